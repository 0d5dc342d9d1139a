"""Study files for the page to hand out: one template serves every design."""

import re
import secrets
from dataclasses import dataclass

import tomlkit

from sweep.model.edits import table_with_values, with_settings
from sweep.model.study import Method, Study
from sweep.model.writer import as_toml, table_as_toml
from sweep.space.variants import Space

_HEADING = (
    "A design from a run's dashboard. `rcsweep check` designs its bars and gives its figures."
)


@dataclass(frozen=True)
class StudyFiles:
    template: list[str | int]  #: text, then the index of a variable, and so on by turns
    literals: list[list[str]]  #: each variable's values, in TOML
    baseline: str


def study_files(study: Study, space: Space, method: Method) -> StudyFiles:
    mark = secrets.token_hex(16)  # so that no name in the study can pass for a placeholder
    placeholders = {variable: f"{mark}-{k}" for k, variable in enumerate(space.variables)}
    table = table_with_values(space.building, placeholders)
    table["analysis"] = table.get("analysis", {}) | {"method": method}
    pieces = re.split(rf'"{mark}-(\d+)"', table_as_toml(table, _HEADING))
    return StudyFiles(
        [int(piece) if k % 2 else piece for k, piece in enumerate(pieces)],
        [[tomlkit.item(value).as_string() for value in v.values] for v in space.variables],
        as_toml(with_settings(study, analysis={"method": method})),
    )
