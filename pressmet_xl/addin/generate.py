"""The files that are generated from the declarations. `python -m pressmet_xl.addin.generate` rewrites them."""

import re
import textwrap
from collections.abc import Iterable
from pathlib import Path

from pressmet_xl.files import write_atomically
from pressmet_xl.udfs.declare import Argument, Udf
from pressmet_xl.udfs.registry import XLWINGS_MODULE, all_udfs
from pressmet_xl.xlsx.values import CellError

_NOTICE = 'Generated from pressmet_xl/udfs by "python -m pressmet_xl.addin.generate". Edit it there.'
_REFERENCE_HEAD = f"""\
<!-- {_NOTICE} -->
# Worksheet functions

These work in Excel with [the add-in](excel.md), in workbooks of the `udf` edition, and in `pressmet recalc`. That page
also says how blanks, text and errors are treated. An argument in brackets is optional: left out or blank, it takes its
default. A row or table of results spills in Excel 365; in older versions, select the cells and press Ctrl+Shift+Enter.
"""


def generated_files() -> dict[str, str]:
    """The text of each generated file, by its path in the repository."""
    udfs = all_udfs().values()
    return {
        "vba/PressmetFunctions.bas": _module("PressmetFunctions", ["Option Explicit"], map(_wrapper, udfs)),
        "vba/PressmetCatalogue.bas": _catalogue(list(udfs)),
        "docs/functions.md": _reference(list(udfs)),
    }


def signature(udf: Udf) -> str:
    """The call as the help shows it, with optional arguments in brackets."""
    return f"{udf.name}({', '.join(f'[{each.name}]' if each.optional else each.name for each in udf.arguments)})"


def _help(argument: Argument) -> str:
    if argument.default is None:
        return argument.help
    shown = f"{argument.default:g}" if isinstance(argument.default, float) else str(argument.default)
    return f"{argument.help} (default {shown.upper() if isinstance(argument.default, bool) else shown})"


def _module(name: str, options: list[str], procedures: Iterable[str]) -> str:
    head = "\n".join([f'Attribute VB_Name = "{name}"', f"' {_NOTICE}", *options])
    return "\n\n".join([head, *procedures]) + "\n"


def _continued(statement: str) -> str:
    """A long statement, broken after commas."""
    lines = textwrap.wrap(statement.replace(" ", "\0").replace(",\0", ", "), 110, break_long_words=False)
    return " _\n        ".join(lines).replace("\0", " ")


def _wrapper(udf: Udf) -> str:
    parameters = ", ".join(f"{'Optional ' * each.optional}ByVal {each.name} As Variant" for each in udf.arguments)
    names = ", ".join(each.name for each in udf.arguments)
    if udf.arguments[0].kind is CellError:  # only VBA knows which cell an error value came from
        call = f"ReasonFor({names})"
    else:
        call = f'CallUDF("{XLWINGS_MODULE}", "{udf.name}", Array({names}))'
    head = _continued(f"Public Function {udf.name}({parameters}) As Variant")
    return f"{head}\n    {_continued(f'{udf.name} = {call}')}\nEnd Function"


def _literal(text: str) -> str:
    """A VBA expression for any text, in ASCII, since VBA source has no Unicode.

    >>> print(_literal('"g" in m/s²'))
    \"""g"" in m/s" & ChrW(178)
    """
    pieces = re.findall(r"[ -~]+|.", text, re.DOTALL)
    quoted = ('"' + p.replace('"', '""') + '"' if " " <= p[0] <= "~" else f"ChrW({ord(p)})" for p in pieces)
    return " & ".join(quoted)


def _catalogue(udfs: list[Udf]) -> str:
    listing = [
        "' For each function a Collection of pairs: (name, description), (call, result), then (argument, help).",
        "Public Function FunctionCatalogue() As Collection",
        "    Dim found As New Collection",
        *(f"    found.Add About_{udf.name}()" for udf in udfs),
        "    Set FunctionCatalogue = found",
        "End Function",
    ]
    return _module(
        "PressmetCatalogue", ["Option Explicit", "Option Private Module"], ["\n".join(listing), *map(_entry, udfs)]
    )


def _entry(udf: Udf) -> str:
    pairs = [(udf.name, udf.description), (signature(udf), f"Returns {udf.returns}")]
    pairs += [(each.name, _help(each)[:255]) for each in udf.arguments]
    lines = [f"Private Function About_{udf.name}() As Collection", "    Dim pairs As New Collection"]
    lines += [f"    pairs.Add Array({_literal(label)}, {_literal(text)})" for label, text in pairs]
    return "\n".join([*lines, f"    Set About_{udf.name} = pairs", "End Function"])


def _markdown(text: str) -> str:
    return re.sub(r"[|*<]", r"\\\g<0>", text)


def _reference(udfs: list[Udf]) -> str:
    lines = [_REFERENCE_HEAD, "| Function | Returns |", "| --- | --- |"]
    lines += [f"| [`{udf.name}`](#{udf.name.lower()}) | {_markdown(udf.returns)} |" for udf in udfs]
    for udf in udfs:
        lines += ["", f"## {udf.name}", "", f"`={signature(udf)}`", "", _markdown(udf.description), ""]
        lines += [f"Returns {_markdown(udf.returns)}.", "", "| Argument | Meaning |", "| --- | --- |"]
        lines += [f"| `{each.name}` | {_markdown(_help(each))} |" for each in udf.arguments]
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    root = Path(__file__).resolve().parents[2]
    for path, content in generated_files().items():
        write_atomically(root / path, content.encode(), force=True)
        print(f"wrote {path}")
