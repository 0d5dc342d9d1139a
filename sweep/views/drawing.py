"""Sections of girders and columns with their bars, to scale, as SVG that a page can inline.

Lines and text take the page's text colour. Inside, lengths are mm and y runs down.
"""

import math
from collections.abc import Iterator
from typing import TYPE_CHECKING, NamedTuple
from xml.etree.ElementTree import Element, SubElement, tostring

from kernels.rules import bars as rules
from sweep.common.translation import say
from sweep.model import notation
from sweep.model.building import Group
from sweep.words import terms

if TYPE_CHECKING:
    from sweep.checks.results import SectionRow
    from sweep.checks.solution import Solution

SCALE = 0.1  #: pixels for each mm
_FONT, _LINE, _MARGIN, _GUTTER = 10, 13, 4, 20  # pixels
_MIN_WIDTH = 76  #: pixels: room for the captions
_DRAWN = ("column", "girder", "beam", "cantilever")
Point = tuple[float, float]


class Detailing(NamedTuple):
    """What places the bars, beyond a `SectionRow`."""

    cover: float = 40.0
    aggregate: float = 25.0
    dt: float | None = None
    #: In place of `cover`: a beam's top, bottom and side; or a column's faces normal to X and Y.
    covers: tuple[float, ...] = ()
    #: How much further in a girder's top and bottom bars lie, to pass those that cross them.
    crossing: tuple[float, ...] = (0.0, 0.0)


class Insets(NamedTuple):
    """From the faces of a cut."""

    side: float
    top: float
    bottom: float


class Cut(NamedTuple):
    """One cut through a member."""

    title: str
    width: float
    depth: float
    round: bool
    bars: list[tuple[float, float, float]]  #: x, y and diameter
    tie_inset: Insets | None  #: to the centre line of the outer tie
    legs: list[tuple[Point, Point]]  #: the inner ones
    captions: list[str]


def _spaced(first: float, last: float, count: int) -> list[float]:
    return [first + (last - first) * k / max(count - 1, 1) for k in range(count)]


def _outermost(places: list[float], count: int) -> list[float]:
    """Bars of a second layer stand behind those of the first, from the sides inwards."""
    order = sorted(range(len(places)), key=lambda k: min(k, len(places) - 1 - k))
    return [places[k] for k in order[:count]]


def _inner_legs(places: list[float], legs: int, offset: float) -> list[float]:
    """Each passes beside a bar, if there are bars enough."""
    if legs > len(places):
        return _spaced(places[0], places[-1], legs)[1:-1]
    return [places[round(k)] + offset for k in _spaced(0, len(places) - 1, legs)[1:-1]]


def _beam_cut(row: "SectionRow", zone: int, title: str, detailing: Detailing) -> Cut:
    b, D = row.sizes["b"], row.sizes["D"]
    ties = notation.ties(row.bars["stirrups"]) if row.bars.get("stirrups") else None
    tie = ties.size.outer if ties else 0.0
    faces = [notation.face_bars(row.bars[key])[zone] for key in ("top", "bottom")]
    bars, rows = list[tuple[float, float, float]](), []
    top, bottom, sides = detailing.covers or [detailing.cover] * 3
    edges = detailing.crossing[0], D - detailing.crossing[1]
    for face, cover, edge, inwards in zip(faces, (top, bottom), edges, (1, -1), strict=True):
        side = rules.first_layer_depth(sides, tie, face.size.outer)
        dt = detailing.dt or rules.first_layer_depth(cover, tie, face.size.outer)
        spacing = face.size.outer + rules.clear_gap(face.size.db, detailing.aggregate)
        rows.append(_spaced(side, b - side, face.first))
        for layer, places in enumerate((rows[-1], _outermost(rows[-1], face.second))):
            y = edge + inwards * (dt + layer * spacing)
            bars += [(x, y, face.size.outer) for x in places]
    inset = Insets(sides + tie / 2, top + tie / 2, bottom + tie / 2)
    offset = (faces[0].size.outer + tie) / 2
    inner = _inner_legs(min(rows, key=len), ties.legs, offset) if ties else []
    legs = [((x, inset.top), (x, D - inset.bottom)) for x in inner]
    captions = [f"{say('top')} {faces[0]}", f"{say('btm')} {faces[1]}", *[str(ties)] * bool(ties)]
    return Cut(title, b, D, False, bars, inset if ties else None, legs, captions)


def _beam_cuts(row: "SectionRow", detailing: Detailing) -> list[Cut]:
    """As on a section list: one cut where the bars run through, two where the ends are alike."""
    faces = [notation.face_bars(row.bars[key]) for key in ("top", "bottom")]
    start, middle, end = zip(*faces, strict=True)
    titles = [say("Start"), say("Middle"), say("End")]
    if start == end:
        titles = [say("Throughout")] if start == middle else [say("Ends"), say("Middle")]
    return [_beam_cut(row, zone, title, detailing) for zone, title in enumerate(titles)]


def _column_cut(row: "SectionRow", detailing: Detailing) -> Cut:
    circular = "diameter" in row.sizes
    Dx, Dy = (row.sizes["diameter" if circular else key] for key in ("Dx", "Dy"))
    cage = notation.cage(row.bars["bars"], circular)
    hoops = notation.hoops(row.bars["hoops"]) if row.bars.get("hoops") else None
    tie, outer = hoops[0].size.outer if hoops else 0.0, cage.size.outer
    covers = detailing.covers or [detailing.cover] * 2
    covers = [max(covers)] * 2 if circular else covers
    dt_x, dt_y = (detailing.dt or rules.first_layer_depth(cover, tie, outer) for cover in covers)
    inset_x, inset_y = (max(dt - (outer + tie) / 2, tie / 2) for dt in (dt_x, dt_y))
    count = round(2 * (cage.x + cage.y) - 4)
    if circular:
        angles = (2 * math.pi * k / count for k in range(count))
        radius = Dx / 2 - dt_x
        places = {(Dx / 2 + radius * math.cos(a), Dy / 2 + radius * math.sin(a)) for a in angles}
        xs, ys = [dt_x, Dx - dt_x], [dt_y, Dy - dt_y]
    else:  # the faces that resist bending along X run along Y
        xs, ys = _spaced(dt_x, Dx - dt_x, int(cage.y)), _spaced(dt_y, Dy - dt_y, int(cage.x))
        places = {(x, y) for x in xs for y in ys if x in (xs[0], xs[-1]) or y in (ys[0], ys[-1])}

    def ends(across: float, width: float, length: float, inset: float) -> tuple[float, float]:
        if not circular:
            return inset, length - inset
        half = math.sqrt(max((width / 2 - inset) ** 2 - (across - width / 2) ** 2, 0.0))
        return length / 2 - half, length / 2 + half

    legs = list[tuple[Point, Point]]()
    if hoops:
        for y in _inner_legs(ys, hoops[0].legs, (outer + tie) / 2):
            left, right = ends(y, Dy, Dx, inset_x)
            legs.append(((left, y), (right, y)))
        for x in _inner_legs(xs, hoops[1].legs, (outer + tie) / 2):
            top, bottom = ends(x, Dx, Dy, inset_y)
            legs.append(((x, top), (x, bottom)))
    captions = [f"{count}-D{cage.size.db}"]
    if hoops and hoops[0] != hoops[1]:
        captions += [f"X {hoops[0]}", f"Y {hoops[1]}"]
    elif hoops:
        captions.append(str(hoops[0]))
    bars = [(x, y, outer) for x, y in sorted(places)]
    inset = Insets(inset_x, inset_y, inset_y) if hoops else None
    return Cut("X→ Y↑", Dx, Dy, circular, bars, inset, legs, captions)


def cuts(row: "SectionRow", detailing: Detailing | None = None) -> list[Cut]:
    """Empty for slabs, walls and footings."""
    detailing = detailing or Detailing()
    if row.family == "column":
        return [_column_cut(row, detailing)]
    return _beam_cuts(row, detailing) if row.family in _DRAWN else []


def element(parent: Element, tag: str, text: str | None = None, **given: object) -> Element:
    """`stroke_width` becomes `stroke-width`; numbers keep two decimals."""
    attributes = {
        key.rstrip("_").replace("_", "-"): f"{round(v, 2):g}" if isinstance(v, float) else str(v)
        for key, v in given.items()
    }
    made = SubElement(parent, tag, attributes)
    made.text = text
    return made


def canvas(width: float, height: float, label: str) -> Element:
    size = {"width": f"{width:.0f}", "height": f"{height:.0f}"}
    return element(
        Element(""),
        "svg",
        xmlns="http://www.w3.org/2000/svg",
        viewBox="0 0 {width} {height}".format(**size),
        **size,
        role="img",
        aria_label=label,
        font_size=_FONT,
        text_anchor="middle",
        fill="currentColor",
    )


def markup(svg: Element) -> str:
    return tostring(svg, encoding="unicode")


def _outline(parent: Element, cut: Cut, inset: Insets, scale: float, **style: object) -> None:
    width = scale * max(cut.width - 2 * inset.side, 0.0)
    depth = scale * max(cut.depth - inset.top - inset.bottom, 0.0)
    corner = width / 2 if cut.round else 20 * scale * any(inset)
    x, y = scale * inset.side, scale * inset.top
    element(parent, "rect", None, x=x, y=y, width=width, height=depth, rx=corner, **style)


def _dimension_lines(width: float, depth: float) -> Iterator[str]:
    yield f"M0 {depth + 3:.1f}v6m0 -3H{width:.1f}m0 -3v6"
    yield f"M-3 0h-6m3 0V{depth:.1f}m-3 0h6"


def _draw(parent: Element, cut: Cut, scale: float) -> None:
    width, depth = cut.width * scale, cut.depth * scale
    lines = element(parent, "g", stroke="currentColor", fill="none", stroke_width=0.7)
    _outline(
        lines,
        cut,
        Insets(0.0, 0.0, 0.0),
        scale,
        fill="currentColor",
        fill_opacity=0.07,
        stroke_width=1,
    )
    if cut.tie_inset is not None:
        _outline(lines, cut, cut.tie_inset, scale, class_="tie")
    for (x1, y1), (x2, y2) in cut.legs:
        ends = {"x1": x1 * scale, "y1": y1 * scale, "x2": x2 * scale, "y2": y2 * scale}
        element(lines, "line", None, class_="tie", **ends)
    element(lines, "path", d="".join(_dimension_lines(width, depth)), stroke_width=0.4)
    for x, y, diameter in cut.bars:
        radius = max(diameter * scale / 2, 1.2)
        element(parent, "circle", class_="bar", cx=x * scale, cy=y * scale, r=radius)
    element(parent, "text", cut.title, x=width / 2, y=-4)
    element(parent, "text", f"{'φ' * cut.round}{cut.width:g}", x=width / 2, y=depth + 17)
    turned = f"translate(-9 {depth / 2:.1f}) rotate(-90)"
    element(parent, "text", f"{cut.depth:g}", transform=turned)
    for line, caption in enumerate(cut.captions, 1):
        element(parent, "text", caption, x=width / 2, y=depth + 17 + line * _LINE)


def section_svg(row: "SectionRow", detailing: Detailing | None = None, scale: float = SCALE) -> str:
    """One `<svg>`, with a girder's zones side by side; "" for a slab, a wall or a footing.

    Only `family`, `name`, `sizes` and `bars` are read, so the row needs no building.
    """
    drawn = cuts(row, detailing)
    if not drawn:
        return ""
    first, top = drawn[0], _LINE + _MARGIN
    pitch = max(first.width * scale + 2 * _GUTTER, _MIN_WIDTH)
    height = top + first.depth * scale + 17 + len(first.captions) * _LINE + _MARGIN
    svg = canvas(pitch * len(drawn), height, f"{row.name} {terms.size_text(row)}")
    for index, cut in enumerate(drawn):
        left = (index + 0.5) * pitch - cut.width * scale / 2
        _draw(element(svg, "g", transform=f"translate({left:.1f} {top})"), cut, scale)
    return markup(svg)


def detailing_of(solution: "Solution", row: "SectionRow") -> Detailing:
    """For a row of a building's section list."""
    if row.family not in _DRAWN:
        return Detailing()
    study = solution.model.building.study
    section = solution.section(Group(row.family, study.level_names.index(row.level), row.name))
    aggregate, covers = study.materials.aggregate, tuple(section.covers)
    crossing = (0.0, 0.0) if row.family == "column" else tuple(section.inset)
    return Detailing(max(covers), aggregate, section.dt or None, covers, crossing)
