"""Combined uncertainties outside a budget table: a column of them beside their terms, or a labelled cell."""

import math
import re
from collections.abc import Iterator
from itertools import takewhile

from pressmet_xl.engine.formulas import Formula
from pressmet_xl.legacy import wordings
from pressmet_xl.legacy.budget_apart import FARTHEST, below, beside, in_one_unit, is_term, total_role
from pressmet_xl.legacy.figures import PLAIN_FUNCTIONS, Figure, figure, root_sum_of_squares
from pressmet_xl.legacy.findings import Finding, shown
from pressmet_xl.legacy.labels import full_heading, row_label
from pressmet_xl.legacy.study import Study
from pressmet_xl.xlsx.address import Address
from pressmet_xl.xlsx.tree import Node

_MOST_TERMS = 60
_OF_A_CURVE = r"[ck]onstant|proportional|quadrati"  # u = a + b·p is a sum on purpose


def check(study: Study, judged: set[Address]) -> Iterator[Finding]:
    """`judged` are the totals of the budget tables."""
    for name, texts in study.texts.items():
        labels = {Address(name, *at): role for at, text in texts.items() if (role := total_role(text))}
        if not labels or any(map(wordings.claims_correlation, set(texts.values()))):
            continue
        for label, role in labels.items():
            in_row = beside(study, label)
            figures = [at for at in in_row or below(study, label) if at not in judged and at not in study.unchecked]
            for at in figures:
                yield from _linear(study, at, role)
            if figures and not in_row and len(columns := _term_columns(study, figures[0])) > 1:
                yield from _left_out(study, figures, columns)
                yield from _typed(study, figures, columns) if role == "combined" else ()


def _adds(node: Node) -> bool:
    node = node.bare()
    adding = node.text in ("SUM", "ABS") or set(node.operators) == {"+"}
    return bool(node.reference) or (adding and all(map(_adds, node.children)))


def _sum_in(formula: Formula, role: str) -> Node | None:
    """The plain sum that the formula is, but for its rounding and its coverage factor."""
    node = formula.tree.bare()
    if node.text in ("ROUND", "ROUNDUP") and node.children:
        node = node.children[0].bare()
    if role == "expanded":
        factors = [child.bare() for child in node.children] if node.operators == ("*",) else []
        sums = [factor for factor in factors if factor.children]
        if len(sums) != 1:
            return None
        node = sums[0]
    return node if node.children and _adds(node) else None


def _linear(study: Study, at: Address, role: str) -> Iterator[Finding]:
    formula, book = study.formula(at), study.current
    if not formula or not (added := _sum_in(formula, role)):
        return
    references = (node.reference for node in added.walk() if node.reference)
    cells = [cell for r in references for cell in study.filled(r.sheet or at.sheet, r.area(at.row, at.column))]
    terms = {cell: value for cell in cells[:_MOST_TERMS] if isinstance(value := book.value(cell), float)}
    names = [full_heading(book, cell) if cell.row == at.row else row_label(book, cell) for cell in terms]
    if sum(map(bool, terms.values())) < 2 or any(_is_square(study, cell) for cell in terms) or _rooted(study, at):
        return
    if any(wordings.mentions(_OF_A_CURVE, name) for name in names):
        return
    if all(map(is_term, names)) or (role == "combined" and len(terms) > 2 and not any(map(total_role, names))):
        value, total = book.value(at), sum(map(abs, terms.values()))
        if isinstance(value, float):
            right = math.hypot(*terms.values()) * (value / total if role == "expanded" else 1.0)
            message = f"adds the contributions linearly, to {shown(value)}; independent ones add as squares"
            yield Finding(at, "linear-sum", "error", f"{message}, to {shown(right)}", right)


def _is_square(study: Study, at: Address) -> bool:
    formula = study.formula_of(at)
    if formula and (product := formula.tree.bare()).operators == ("*",) and len(set(product.children)) == 1:
        return True
    if (
        formula
        and "SQRT" not in formula.functions
        and ("^" in formula.operators or formula.functions & {"SUMSQ", "POWER"})
    ):
        return True
    return bool(re.search(r"(?i)²|\^2|varian", f"{full_heading(study.current, at)} {row_label(study.current, at)}"))


def _rooted(study: Study, at: Address) -> bool:
    """Whether a cell next to it takes its root, so that it is a variance whatever it is called."""
    near = (at._replace(row=at.row + down, column=at.column + right) for down in (0, 1, 2) for right in (0, 1, 2))
    return any(
        (formula := study.formula(cell)) and "SQRT" in formula.functions and list(study.reads(cell)) == [at]
        for cell in near
    )


def _term_columns(study: Study, first: Address) -> list[int]:
    """The columns of standard uncertainties in one unit that stand directly before a column of totals."""
    headed = ((c, full_heading(study.current, first._replace(column=c))) for c in range(first.column - 1, 0, -1))
    headings = dict(takewhile(lambda item: is_term(item[1]), headed))
    return list(headings) if in_one_unit([*headings.values()]) else []


def _left_out(study: Study, totals: list[Address], columns: list[int]) -> Iterator[Finding]:
    """A term that every row leaves out; where only some do, those are odd formulas."""
    first, formula = totals[0], study.formula(totals[0])
    if not formula or "SQRT" not in formula.functions or not formula.functions <= PLAIN_FUNCTIONS:
        return
    read = {area_column for _, area in formula.areas(first) for area_column in range(area.left, area.right + 1)}
    if len(read & set(columns)) < 2 or any(study.formula(at) is not formula for at in totals):
        return
    row = [first._replace(column=column) for column in range(min(columns), first.column + FARTHEST)]
    used = {cell.column for at in row for cell in study.reads(at)}
    unused = [
        c
        for c in columns
        if c not in used and not any(at.column in columns for at in study.reads(first._replace(column=c)))
    ]
    for at in totals if unused else ():
        taken, missed = (_terms(study, at, some) for some in (sorted(read & set(columns)), unused))
        value, part = study.current.value(at), root_sum_of_squares(taken).size
        if isinstance(value, float) and part and any(term.size for term in missed):
            right = value / part * root_sum_of_squares([*taken, *missed]).size
            names = ", ".join(at._replace(column=column).cell for column in sorted(unused))
            message = f"leaves out the uncertainty in {names}; with it, "
            message += f"it is {shown(right, value)} and not {shown(value, right)}"
            yield Finding(at, "budget-total", "warning", message, right)


def _terms(study: Study, at: Address, columns: list[int]) -> list[Figure]:
    return [term for column in columns if (term := figure(study, at._replace(column=column)))]


def _typed(study: Study, totals: list[Address], columns: list[int]) -> Iterator[Finding]:
    """Typed totals that are all plain sums, or one that its terms do not give where the others' do."""
    if any(map(study.formula_of, totals)):
        return
    cases = [(at, stated, _terms(study, at, columns)) for at in totals if (stated := figure(study, at))]
    wrong = [(at, stated, terms) for at, stated, terms in cases if not stated.fits(root_sum_of_squares(terms))]
    linear = all(
        math.isclose(stated.size, sum(t.size for t in terms), abs_tol=stated.slack) for _, stated, terms in cases
    )
    for at, stated, terms in wrong if linear or 2 * len(wrong) < len(cases) else ():
        right = root_sum_of_squares(terms).size
        message = f"holds {shown(stated.size, right)}, {'the plain sum of its terms, ' * linear}but the root sum of "
        message += f"squares of the terms beside it is {shown(right, stated.size)}"
        yield Finding(at, "linear-sum" if linear else "budget-total", "error" if linear else "warning", message, right)
