import ast
import re
import sys
import tomllib
from importlib.metadata import packages_distributions

from tests.support import ROOT


def imported(file):
    for node in ast.walk(ast.parse(file.read_bytes())):
        if isinstance(node, ast.Import):
            yield from (alias.name.partition(".")[0] for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and not node.level:
            yield node.module.partition(".")[0]


def plain(name):
    return re.match(r"[\w-]+", name)[0].lower().replace("_", "-")


def test_the_libraries_that_are_declared_are_those_that_are_imported():
    files = [*(ROOT / "sweep").rglob("*.py"), *(ROOT / "kernels").rglob("*.py")]
    modules = {module for file in files for module in imported(file)}
    modules -= {*sys.stdlib_module_names, "sweep", "kernels", "distributed"}  # the last is an extra
    homes = packages_distributions()
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    assert {plain(homes[module][0]) for module in modules} == {*map(plain, project["dependencies"])}
