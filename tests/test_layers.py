"""Imports point one way."""

import ast

from tests.support import ROOT

LAYERS = """errors files gum physics methods xlsx jobs udfs sheets engine addin published books legacy cli"""
NOT_FOR_THE_PACKAGE = {"suncal", "metrolopy", "pycel", "GTC", "pint", "pandas", "tests"}
PACKAGE = ROOT / "pressmet_xl"


def imports():
    """Each module's layer, with each name that it imports, also within functions."""
    for path in PACKAGE.rglob("*.py"):
        layer = path.relative_to(PACKAGE).parts[0].removesuffix(".py")
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                yield from ((path, layer, alias.name.split(".")) for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                assert not node.level, f"{path} has a relative import"
                yield from ((path, layer, f"{node.module}.{alias.name}".split(".")) for alias in node.names)


def test_no_layer_imports_a_later_one():
    rank = {name: number for number, name in enumerate(["__version__", *LAYERS.split(), "__init__", "__main__"])}
    upward = [
        (path, name) for path, layer, name in imports() if name[0] == "pressmet_xl" and rank[name[1]] > rank[layer]
    ]
    assert upward == []


def test_the_arithmetic_knows_nothing_of_files():
    assert [path for path, layer, name in imports() if layer in ("gum", "physics", "methods") and "files" in name] == []


def test_peers_and_oracles_stay_out_of_the_package():
    assert [(path, name) for path, _, name in imports() if name[0] in NOT_FOR_THE_PACKAGE] == []


def test_nothing_is_evaluated_as_code():
    calls = [
        (path, node.func.id)
        for path in PACKAGE.rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.Call)
        and isinstance(node.func, ast.Name)
        and node.func.id in ("eval", "exec", "compile")
    ]
    assert calls == []
