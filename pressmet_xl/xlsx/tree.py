"""A formula as a tree. Copies of one formula, wherever they stand, give equal trees."""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from pressmet_xl.xlsx.formula import function_name, sheet_name, tokens
from pressmet_xl.xlsx.reference import Reference

COMPARISONS = ("=", "<>", "<", ">", "<=", ">=")
_LEVELS = {",": 0, **dict.fromkeys(COMPARISONS, 1), "&": 2, "+": 3, "-": 3, "*": 4, "/": 4, "^": 5, " ": 7, ":": 8}
_SIGNED = 6  # a sign binds more tightly than ^, so -A1^2 is (-A1)^2
_STARTS = ("sheet", "reference", "name", "table", "function")


class Node(NamedTuple):
    """`kind` is one of these, with what `text` then holds.

    - number, text, logical, error, array: the constant as written; omitted: nothing
    - reference: nothing; name, table: as written, after its `sheet` if it has one
    - call: the function's name; sign: + or -; percent, brackets: nothing
    - operation: nothing; its `operators`, all of one precedence, stand between its children
    """

    kind: str
    text: str = ""
    children: tuple["Node", ...] = ()
    operators: tuple[str, ...] = ()
    reference: Reference | None = None
    sheet: str = ""

    def walk(self) -> Iterator["Node"]:
        """This node and all below it, from left to right."""
        waiting = [self]
        while waiting:
            node = waiting.pop()
            yield node
            waiting.extend(reversed(node.children))

    def bare(self) -> "Node":
        """Without the brackets and plus signs round it."""
        node = self
        while node.kind == "brackets" or (node.kind == "sign" and node.text == "+"):
            node = node.children[0]
        return node

    def joined(self, parts: list[str]) -> str:
        """Its text, given that of its children."""
        if self.kind == "operation":
            return parts[0] + "".join(map(str.__add__, self.operators, parts[1:]))
        if self.kind in ("call", "brackets"):
            return f"{self.text}({','.join(parts)})"
        if self.kind == "percent":
            return parts[0] + "%"
        return self.text + "".join(parts)

    def spelt(self, row: int, column: int) -> str:
        """The formula as it reads at that row and column.

        >>> parse("sum( B2:B4 ) * -$k$1%", 5, 2).spelt(6, 3)
        'SUM(C3:C5)*-$K$1%'
        """
        if self.reference:
            return self.reference.text(row, column)
        return self.joined([child.spelt(row, column) for child in self.children])


UNREADABLE = Node("unreadable")


@lru_cache(maxsize=8192)
def parse(formula: str, row: int, column: int) -> Node:
    """The tree of a formula that stands at that row and column, or UNREADABLE."""
    parser = _Parser(formula, row, column)
    try:
        tree = parser.expression(0)
        parser.expect("")
    except (ValueError, IndexError, RecursionError):
        return UNREADABLE
    return tree


class _Parser:
    def __init__(self, formula: str, row: int, column: int) -> None:
        self.row, self.column = row, column
        self.rest = [("end", "")]  # last token first
        for kind, text in reversed(list(tokens(formula))):
            if self.rest[-1][0] == "space":
                self.rest.pop()
                if kind in ("reference", "name") and self.rest[-1][0] in _STARTS:
                    self.rest.append(("operator", " "))  # between references, a space is their intersection
            self.rest.append((kind, text))
        if self.rest[-1][0] == "space":
            self.rest.pop()

    def expect(self, text: str) -> None:
        if self.rest.pop()[1] != text:
            raise ValueError(text)

    def expression(self, lowest: int = 1) -> Node:
        node, rest = self.operand(), self.rest
        while True:
            if rest[-1][1] == "%" and lowest <= _SIGNED:
                rest.pop()
                node = Node("percent", "", (node,))
                continue
            level = _LEVELS.get(rest[-1][1], -1)
            if level < lowest:
                return node
            children, operators = [node], []
            while _LEVELS.get(rest[-1][1]) == level:
                operators.append(rest.pop()[1])
                children.append(self.expression(level + 1))
            node = Node("operation", "", tuple(children), tuple(operators))

    def operand(self) -> Node:
        kind, text = self.rest.pop()
        sheet = ""
        if kind == "sheet":
            sheet = sheet_name(text)
            kind, text = self.rest.pop()
        if kind == "reference":
            try:
                return Node(kind, reference=Reference.parse(text, self.row, self.column, sheet))
            except ValueError:
                kind = "name"  # beyond the sheet's edge, as "yes1" is
        if kind == "function":
            return Node("call", function_name(text), self.arguments(), sheet=sheet)
        if kind == "name" and text.upper() in ("TRUE", "FALSE"):
            return Node("logical", text.upper())
        if kind == "error" and self.rest[-1][0] == "reference":
            self.rest.pop()  # #REF!A1 is a cell of a deleted sheet
        if kind in ("number", "text", "error", "name", "table"):
            return Node(kind, text, sheet=sheet)
        return self.punctuated(text)

    def punctuated(self, text: str) -> Node:
        if text in ("+", "-"):
            return Node("sign", text, (self.expression(_SIGNED),))
        if text == "(":
            inner = self.expression(0)
            self.expect(")")
            return Node("brackets", "", (inner,))
        if text != "{":
            raise ValueError(text)
        pieces = [text]
        while pieces[-1] != "}":
            pieces.append(self.rest.pop()[1])
        return Node("array", "".join(pieces))

    def arguments(self) -> tuple[Node, ...]:
        found = []
        while True:
            found.append(Node("omitted") if self.rest[-1][1] in (",", ")") else self.expression())
            if self.rest[-1][1] != ",":
                self.expect(")")
                return () if len(found) == 1 and found[0].kind == "omitted" else tuple(found)
            self.rest.pop()
