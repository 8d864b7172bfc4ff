"""Every worksheet function, found by importing the modules of this package."""

import functools
import importlib
import pkgutil

import pressmet_xl.udfs
from pressmet_xl.udfs.declare import DECLARED, Udf

XLWINGS_MODULE = "pressmet_xl.udfs.excel"  # declares nothing, and loads xlwings


@functools.cache
def all_udfs() -> dict[str, Udf]:
    """The declared functions by name, in alphabetical order."""
    for module in pkgutil.iter_modules(pressmet_xl.udfs.__path__, "pressmet_xl.udfs."):
        if module.name != XLWINGS_MODULE:
            importlib.import_module(module.name)
    ours = {name: udf for name, udf in DECLARED.items() if udf.function.__module__.startswith("pressmet_xl.udfs.")}
    return dict(sorted(ours.items()))
