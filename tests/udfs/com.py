"""Calls the PM_* functions as Excel does: through xlwings' own COM server class, call path and converters.

Only Windows' own modules are stood in for, and only while xlwings' Windows half is imported.

    call("PM_TYPE_A", [[1], [None], [3]])      cell values in, and what the cells would show out
    call_com("PM_TYPE_A", ((1.0,), (3.0,)))    COM's values in, and COM's answer out
    Engine(book, udfs=excel_udfs())            a whole workbook by this path
"""

import ctypes
import datetime as dt
import functools
import importlib
import re
import sys
from contextlib import ExitStack
from unittest import mock

from pressmet_xl.udfs.registry import XLWINGS_MODULE, all_udfs
from pressmet_xl.xlsx.values import CellError, serial_number
from tests.support import ROOT

MISSING = -2147352572  # DISP_E_PARAMNOTFOUND: an omitted argument
COM_ERRORS = {
    "#NULL!": -2146826288,
    "#DIV/0!": -2146826281,
    "#VALUE!": -2146826273,
    "#REF!": -2146826265,
    "#NAME?": -2146826259,
    "#NUM!": -2146826252,
    "#N/A": -2146826246,
    "#SPILL!": -2146826243,
    "#CALC!": -2146826238,
}

# What the VBA sends and understands is read from the VBA, so that the two ends cannot drift apart unnoticed.
_CALLS = (ROOT / "vba" / "PressmetCalls.bas").read_text(encoding="ascii")
ORIGINS_MARK = re.search(r'ORIGINS_MARK As String = "(.*)"', _CALLS)[1]
VBA_ERRORS = re.findall(r'Case "(#.*)": ErrorNumber', _CALLS)

_WINDOWS_MODULES = """pythoncom pywintypes win32api win32con win32event win32gui win32process win32timezone win32com
    win32com.client win32com.server win32com.server.dispatcher win32com.server.policy win32com.server.util"""


def _stand_ins():
    modules = {name: mock.MagicMock(name=name) for name in _WINDOWS_MODULES.split()}
    for name, module in modules.items():
        parent, _, child = name.rpartition(".")
        if parent:
            setattr(modules[parent], child, module)
    modules["pywintypes"].TimeType = dt.datetime
    modules["pythoncom"].__file__ = "pythoncom.dll"
    modules["win32com.server.util"].unwrap = _not_wrapped
    for name in ("CDispatch", "CoClassBaseClass", "DispatchBaseClass"):
        setattr(modules["win32com.client"], name, type(name, (), {}))
    return modules


@functools.cache
def server():
    """xlwings' XLPython object, with the UDF module imported under the real decorators."""
    import xlwings

    if not xlwings.has_pywin32:
        with ExitStack() as stack:
            for name, module in _stand_ins().items():
                sys.modules[name] = module
                stack.callback(sys.modules.pop, name)
            for name in ("PyDLL", "oledll", "windll"):
                stack.enter_context(mock.patch.object(ctypes, name, mock.MagicMock(), create=True))
            importlib.import_module("xlwings._xlwindows")
            importlib.import_module("xlwings.com_server")
        xlwings.engines.add(xlwings.Engine(impl=xlwings._xlwindows.engine))
        xlwings.engines.active = xlwings.engines["excel"]
        with mock.patch.multiple(xlwings, func=xlwings.udfs.xlfunc, arg=xlwings.udfs.xlarg):
            importlib.reload(importlib.import_module(XLWINGS_MODULE))
    return xlwings.com_server.XLPython()


def _not_wrapped(value):
    raise ValueError("not a Python object wrapped for COM")


def call_com(name, *values):
    """`XLPy.CallUDF`, with values exactly as COM delivers them."""
    return server().CallUDF(XLWINGS_MODULE, name, values)


def to_com(value):
    """A cell value or range as Range.Value2 reaches Python. A flat list is a column; one cell is a scalar."""
    if isinstance(value, list | tuple):
        rows = tuple(tuple(map(to_com, row if isinstance(row, list | tuple) else [row])) for row in value)
        return rows[0][0] if len(rows) == len(rows[0]) == 1 else rows
    if isinstance(value, CellError):
        return COM_ERRORS[value.code]
    if isinstance(value, dt.date):
        return serial_number(value)
    return value if value is None or isinstance(value, bool | str) else float(value)


def call(name, *cells, origins=()):
    """What vba/PressmetCalls.bas makes of a call: a value, a list of rows or a CellError.

    `origins` are those of the first arguments, each as "sheet/row/column", or "" for one that is no range.
    """
    count = len(all_udfs()[name].arguments)
    values = [*map(to_com, cells), *[MISSING] * (count - len(cells))]
    places = "".join(f"{origin}:" for origin in [*origins, *[""] * (count - len(origins))])
    answer = call_com(name, *values, ORIGINS_MARK + places)
    if isinstance(answer, str) and answer.partition(" ")[0] in VBA_ERRORS:
        return CellError(*answer.split(" ", 1))
    return [answer] if isinstance(answer, list) and not isinstance(answer[0], list) else answer


def excel_udfs():
    """Every function by this path, for `Engine(book, udfs=...)`."""
    return {name: functools.partial(call, name) for name in all_udfs()}
