"""The grades of steel and the covers that a design uses, as the report lists them."""

from collections.abc import Iterator
from typing import NamedTuple

from kernels.records.materials import Steel
from sweep.common.translation import say
from sweep.model.building import Group
from sweep.model.entries import Member
from sweep.model.reinforcement import GradeKey, SizeGrade, covers, grades
from sweep.views.report.document import Grid, merged
from sweep.words import terms
from sweep.workings.replay import Reading

_USES: dict[GradeKey, str] = {
    "main_bar": "Main bars",
    "shear_bar": "Stirrups and hoops",
    "slab_bar": "Slab and wall bars",
}
_FACES = {
    "top": "top face",
    "bottom": "bottom face",
    "side": "side faces",
    "x": "±X faces",
    "y": "±Y faces",
}


class GradeInUse(NamedTuple):
    use: str  #: with the groups, where they have a grade of their own
    grade: str  #: with the sizes, where the grade depends on them
    steel: Steel


def _grade_names(by_size: list[SizeGrade]) -> Iterator[str]:
    for index, own in enumerate(by_size):
        name = own.grade if isinstance(own.grade, str) else say("high-strength")
        least = [f"≥ D{own.smallest}"] * (index > 0)
        bounds = least + [f"< D{larger.smallest}" for larger in by_size[index + 1 : index + 2]]
        yield f"{name} ({', '.join(bounds)})" if bounds else name


def grades_in_use(reading: Reading) -> Iterator[GradeInUse]:
    """Those of `[materials]`, each followed by those that members have in its place."""
    steels, materials = reading.model.groups.steels, reading.study.materials
    for key, use in _USES.items():
        owners: dict[Steel, tuple[Member | None, list[str]]] = {steels.of(None, key)[0]: (None, [])}
        for group, placed in reading.building.groups.items():
            if getattr(placed.entry, key, None):
                first = steels.of(placed.entry, key)[0]
                _, names = owners.setdefault(first, (placed.entry, []))
                names.append(f"{reading.levels[group.level]} {group.name}")
        for entry, names in owners.values():
            label = f"{say(use)}: {', '.join(names)}" if names else say(use)
            named = _grade_names(grades(materials, entry, key))
            for name, steel in zip(named, steels.of(entry, key), strict=True):
                yield GradeInUse(label, name, reading.solution.view(steel))


def _cover_text(by_face: dict[str, float]) -> str:
    if len(set(by_face.values())) == 1:
        return f"{max(by_face.values()):g}"
    return ", ".join(f"{say(_FACES[face])} {cover:g}" for face, cover in by_face.items())


def cover_table(reading: Reading) -> Grid:
    rows = []
    for row in reading.result.sections:
        level = reading.levels.index(row.level)
        entry = reading.building.groups[Group(row.family, level, row.name)].entry
        cover = _cover_text(covers(reading.study.materials, entry, level))
        rows.append([terms.family_name(row.family), row.level, row.name, cover])
    headers = [say("Member"), say("Level"), say("Name"), f"{say('Cover')}\nmm"]
    return Grid(headers, merged(merged(rows, place=2), place=1), labels=4, caption=say("Cover"))
