"""A group's section and bars, as the elements of version 2.0."""

import math
from collections.abc import Iterable
from typing import Any, NamedTuple
from xml.etree.ElementTree import Element

from kernels.rules.bars import BARS, BarSize
from kernels.rules.materials import STEEL_GRADES
from sweep.exchange.stbridge.read.grades import USUAL_GRADES, sizes_in, steel_key
from sweep.model import notation, reinforcement
from sweep.model.building import Building, Placed
from sweep.model.footing_notation import counted
from sweep.model.reinforcement import GradeKey, grade_of
from sweep.model.study import Study
from sweep.model.syntax import Keys

_ZONES = ("START", "CENTER", "END")
#: The file's faces for each of a study's.
SIDES = {
    "x": ("start_X", "end_X"),
    "y": ("start_Y", "end_Y"),
    "top": ("top",),
    "bottom": ("bottom",),
    "side": ("left", "right"),
    "face": ("outside", "inside"),
}
EDGE = "StbSecBarWall_RC_Edge"
_STRIPS = ("COLUMN", "MID_END", "MID_CENTER")
#: What follows `StbSec` in the name of each family's section.
SECTION_NAMES = {
    "column": "Column",
    **dict.fromkeys(("girder", "beam", "cantilever"), "Beam"),
    **dict.fromkeys(("slab", "cantilever_slab"), "Slab"),
    "wall": "Wall",
    "footing": "Foundation",
}


def text_of(value: object) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    return f"{value + 0.0:.3f}".rstrip("0").rstrip(".") if isinstance(value, float) else str(value)


def element(tag: str, /, *children: Element, **values: object) -> Element:
    """An XML element, without the attributes that are None."""
    made = Element(tag, {key: text_of(v) for key, v in values.items() if v is not None})
    made.extend(children)
    return made


def id_list(tag: str, ids: Iterable[str], **values: object) -> Element:
    made = element(tag, **values)
    made.text = " ".join(ids)
    return made


def list_of(tag: str, rows: Iterable[Element]) -> list[Element]:
    """The element that holds these rows; none if there are none, as the schema requires."""
    holder = element(tag, *rows)
    return [holder] if len(holder) else []


class Shape(NamedTuple):
    figure: Element
    bars: list[Element]
    covers: dict[str, float]


Rows = tuple[Element, list[Element]]  #: a shape's figure and its bars


def section_keys(placed: Placed[Any], building: Building) -> Keys:
    """A group's section and bars, with the `cover` of each face and the `grades` of its bars."""
    entry = placed.entry
    materials = building.study.materials
    unwritten = ("bar", "cover", "pedestal", *USUAL_GRADES)
    given = {key: getattr(entry, key) for key in entry.group_keys if key not in unwritten}
    if placed.family == "footing":
        del given["kind"]
    keys = {key: list(v) if isinstance(v, tuple) else v for key, v in given.items() if v}
    grades = {}
    for key in entry.bar_keys:
        steel = steel_key(placed.family, key)
        for size in sizes_in(keys.get(key)):
            grade = grade_of(materials, entry, steel, BARS[size].db)
            grades[steel, size] = grade if isinstance(grade, str) else None  # a product has none
    covers = reinforcement.covers(materials, entry, building.in_soil(placed.group))
    by_face = {face: float(cover) for face, cover in covers.items()}
    return keys | {"cover": by_face, "grades": dict(sorted(grades.items()))}


def concrete_name(study: Study, placed: Placed[Any] | None = None) -> str:
    """A column or a wall has the concrete of the level above it."""
    level_fc = placed and study.level[placed.level + (placed.family in ("column", "wall"))].fc
    kind = "FC" if study.materials.concrete == "normal" else "LC"
    return f"{kind}{level_fc or study.materials.fc:g}"


def _grade(keys: Keys, steel: GradeKey, size: BarSize) -> str | None:
    if size in notation.STRONG_TIES.values():
        return notation.STRONG_GRADE
    grade: str | None = keys["grades"][steel, f"D{size.db}"]
    return grade


def _covers(placed: Placed[Any], keys: Keys) -> dict[str, float]:
    """The attributes for each face's cover or bar centre; both only if the member gives both."""
    values = {}
    for face, cover in keys["cover"].items():
        centred = "dt" in keys and face != "side"
        if "diameter" in keys:
            cover = max(keys["cover"].values())
        for side in ("bottom",) if placed.family == "footing" else SIDES[face]:
            if centred:
                values[f"center_{side}"] = keys["dt"]
            if not centred or placed.entry.cover:
                values[f"depth_cover_{side}"] = cover
    return values


def _column(keys: Keys) -> Rows:
    cage = notation.cage(keys["bars"], "diameter" in keys)
    x, y = notation.hoops(keys["hoops"])
    total = round(2 * (cage.x + cage.y) - 4)
    shared = {
        "D_main": f"D{cage.size.db}",
        "D_band": notation.size_name(x.size.db),
        "strength_main": _grade(keys, "main_bar", cage.size),
        "strength_band": _grade(keys, "shear_bar", x.size),
        "pitch_band": x.pitch,
    }
    if "diameter" in keys:
        legs = min(x.legs, y.legs)
        bars = element("StbSecBarColumn_RC_CircleSame", **shared, N_main=total, N_band=legs)
        return element("StbSecColumn_RC_Circle", D=keys["diameter"]), [bars]
    bars = element(
        "StbSecBarColumn_RC_RectSame",
        **shared,
        N_main_X_1st=round(cage.y),  # a row along X resists bending in the Y frames
        N_main_Y_1st=round(cage.x),
        N_main_total=total,
        N_band_direction_X=x.legs,
        N_band_direction_Y=y.legs,
    )
    widths = {f"width_{axis.upper()}": keys.get(f"D{axis}", keys.get("size")) for axis in "xy"}
    return element("StbSecColumn_RC_Rect", **widths), [bars]


def _zone(top: notation.Layers, bottom: notation.Layers, keys: Keys) -> Keys:
    """One zone's bars.

    The format has one size, so bottom bars take the top's, with no less area.
    """
    upper, lower = (str(_grade(keys, "main_bar", face.size)) for face in (top, bottom))
    values: Keys = {"D_main": f"D{top.size.db}", "strength_main": upper}
    stronger = max(STEEL_GRADES[lower].short / STEEL_GRADES[upper].short, 1.0)
    share = stronger * bottom.size.area / top.size.area
    first, second = (math.ceil(n * share - 1e-9) for n in bottom[:2])
    bottom = notation.Layers(max(first, 2), second, top.size)
    for name, face in (("main_top", top), ("main_bottom", bottom)):
        values |= {f"N_{name}_1st": face.first, f"N_{name}_2nd": face.second or None}
    return values


def _beam(keys: Keys) -> Rows:
    figure = element("StbSecBeam_RC_Straight", width=keys["b"], depth=keys["D"])
    if "stirrups" not in keys:  # a corridor slab: the format has no main bars without stirrups
        return figure, []
    ties = notation.ties(keys["stirrups"])
    stirrups = {
        "D_stirrup": notation.size_name(ties.size.db),
        "strength_stirrup": _grade(keys, "shear_bar", ties.size),
        "N_stirrup": ties.legs,
        "pitch_stirrup": ties.pitch,
    }
    faces = zip(notation.face_bars(keys["top"]), notation.face_bars(keys["bottom"]), strict=True)
    zones = [_zone(top, bottom, keys) | stirrups for top, bottom in faces]
    bars = [
        element("StbSecBarBeam_RC_ThreeTypes", pos=pos, **zone)
        for pos, zone in zip(_ZONES, zones, strict=True)
    ]
    if zones[0] == zones[1] == zones[2]:
        bars = [element("StbSecBarBeam_RC_Same", **zones[0])]
    return figure, bars


def _mesh(tag: str, pos: str, mesh: notation.MeshBars, keys: Keys) -> Element:
    """The element for a mesh. Alternating bars get the grade of the thinner, as in the checks."""
    sizes = "".join(f"D{size.db}" for size in mesh.sizes)
    grade = _grade(keys, "slab_bar", min(mesh.sizes))
    return element(tag, pos=pos, strength=grade, D=sizes, pitch=mesh.pitch)


def _slab(keys: Keys, cantilever: bool) -> Rows:
    tag = "StbSecBarSlab_RC_" + ("1Way1" if cantilever else "Standard")
    ways = ("MAIN", "TRANSVERSE") if cantilever else ("SHORT", "LONG")
    bars = [
        _mesh(tag, f"{way}_{face.upper()}{strip}", notation.slab_meshes(keys[face])[k], keys)
        for k, way in enumerate(ways)
        for face in ("top", "bottom")
        for strip in ([""] if cantilever else [f"_{strip}" for strip in _STRIPS])
    ]
    return element("StbSecSlab_RC_Straight", depth=keys["t"]), bars


def _wall(keys: Keys) -> Rows:
    mesh = notation.wall_mesh(keys["bars"])
    tag = "StbSecBarWall_RC_" + ("DoubleNet" if mesh.layers == 2 else "Single")
    bars = [_mesh(tag, pos, mesh, keys) for pos in ("VERTICAL", "HORIZONTAL")]
    if "end_bars" in keys:
        count, size = notation.end_bars(keys["end_bars"])
        ends = {"strength": _grade(keys, "slab_bar", size), "D": f"D{size.db}", "N": count}
        bars += [element(EDGE, pos=f"VERTICAL_{end}", **ends) for end in ("START", "END")]
    trimmers = keys.get("opening_bars", {})
    steel = {"strength": keys["grades"].get(("slab_bar", trimmers.get("size")))}
    bars += [
        element(
            "StbSecBarWall_RC_Open", pos=pos.upper(), **steel, D=trimmers["size"], N=trimmers[pos]
        )
        for pos in notation.Trimmers._fields[:3]
        if trimmers.get(pos)
    ]
    return element("StbSecWall_RC_Straight", t=keys["t"]), bars


def _footing(keys: Keys) -> Rows:
    x, y = (keys.get(key) or keys["size"] for key in ("Dx", "Dy"))
    short, long = counted(keys["bars"])
    mat = {"strength": _grade(keys, "main_bar", short.size), "D": f"D{short.size.db}"}
    bars = [
        element("StbSecBarFoundation_RC_Rect", pos=f"{axis}_BOTTOM", **mat, N=way.number)
        for axis, way in zip("XY", (short, long) if x <= y else (long, short), strict=True)
    ]
    return element("StbSecFoundation_RC_Rect", width_X=x, width_Y=y, depth=keys["t"]), bars


def shape_of(placed: Placed[Any], keys: Keys) -> Shape:
    """`keys` are from `section_keys`, with all its bars given."""
    name = SECTION_NAMES[placed.family]
    if name == "Slab":
        figure, bars = _slab(keys, placed.family == "cantilever_slab")
    else:
        writers = {"Column": _column, "Beam": _beam, "Wall": _wall, "Foundation": _footing}
        figure, bars = writers[name](keys)
    return Shape(figure, bars, _covers(placed, keys) if bars else {})
