"""The cover and the steel grades of an entry: its own, or else those of `[materials]`."""

from typing import Literal, NamedTuple

from kernels.rules import bars, pile_sections
from sweep.model import entries as e
from sweep.model.steel import ShearBar
from sweep.model.study import Materials

GradeKey = Literal["main_bar", "shear_bar", "slab_bar"]
THINNEST = min(size.db for size in bars.BARS.values())


class SizeGrade(NamedTuple):
    """A grade, and the smallest bar number that has it."""

    smallest: int
    grade: str | ShearBar


def grades(materials: Materials, entry: e.Member | None, key: GradeKey) -> list[SizeGrade]:
    """An entry's grades, from the thinnest bars up.

    Sizes below a table's first keep the grade that they would have without the table.
    """
    found: list[SizeGrade] = []
    layers = Materials.model_fields[key].default, getattr(materials, key), getattr(entry, key, None)
    for given in filter(None, layers):
        if isinstance(given, dict):
            table = sorted(SizeGrade(int(size[1:]), grade) for size, grade in given.items())
            found = [step for step in found if step.smallest < table[0].smallest] + table
        else:
            found = [SizeGrade(THINNEST, given)]
    return found


def grade_of(
    materials: Materials, entry: e.Member | None, key: GradeKey, number: float
) -> str | ShearBar:
    """The grade of a bar, by the number in its name: 25 for D25."""
    first, *others = grades(materials, entry, key)
    return [first, *(step for step in others if step.smallest <= number)][-1].grade


def _by_face(given: object, faces: tuple[str, ...], default: float) -> dict[str, float]:
    if isinstance(given, int | float):
        return dict.fromkeys(faces, given)
    return {face: getattr(given, face, None) or default for face in faces}


def covers(materials: Materials, entry: e.Member, in_soil: bool) -> dict[str, float]:
    """By face, under the keys of the entry's `cover`; a wall or a footing has only `face`.

    None is less than 令79条 allows, where that is more than the key's own range.
    """
    given = getattr(entry, "cover", None)
    if isinstance(entry, e.Column):
        return _by_face(given, ("x", "y"), materials.cover)
    if isinstance(entry, e.Floor | e.Attachment):
        return _by_face(given, ("top", "bottom"), bars.SLAB_COVER)
    if isinstance(entry, e.Wall):
        legal = bars.SHEAR_WALL_COVER if entry.kind in ("shear", "auto") else bars.PARTITION_COVER
        return {"face": max(given or legal, legal)}
    if isinstance(entry, e.Pile):
        return {"face": pile_sections.COVER}
    if isinstance(entry, e.Footing):
        return {"face": given or bars.FOOTING_COVER}
    faces = ("top", "bottom", "side")
    if getattr(entry, "corridor", False):
        return _by_face(given, faces, bars.SLAB_COVER)
    if not in_soil:
        return _by_face(given, faces, materials.cover)
    found = _by_face(given, faces, max(materials.cover, bars.SOIL_COVER))
    return found | {face: max(found[face], bars.LEGAL_SOIL_COVER) for face in ("bottom", "side")}
