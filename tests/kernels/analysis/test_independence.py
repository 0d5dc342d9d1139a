"""The analysis knows a member only by the properties that its family supplies."""

import ast
from pathlib import Path

import pytest

from kernels import analysis

MODULES = sorted(Path(analysis.__file__).parent.glob("*.py"))
RC_MODULES = ("kernels.records.sections", "kernels.records.materials", "kernels.records.grades")
RC_FIELDS = {"section", "concrete", "steels", "catalogue", "footing", "stops"}


def rc_reads(source):
    found = []
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Attribute):
            if node.attr in RC_FIELDS or node.attr.endswith("_sections"):
                found.append(node.attr)
        elif isinstance(node, ast.Import | ast.ImportFrom):
            prefix = f"{node.module}." if isinstance(node, ast.ImportFrom) else ""
            names = [prefix + alias.name for alias in node.names]
            found += [name for name in names if name.startswith(RC_MODULES)]
    return found


@pytest.mark.parametrize("module", MODULES, ids=lambda module: module.stem)
def test_the_analysis_reads_no_rc_record(module):
    assert rc_reads(module.read_text(encoding="utf-8")) == []


@pytest.mark.parametrize(
    "source",
    [
        "wall.section.t",
        "frame.beam_sections",
        "from kernels.records import materials",
        "from kernels.records.sections import BeamSection",
    ],
)
def test_a_read_of_an_rc_record_is_found(source):
    assert rc_reads(source)
