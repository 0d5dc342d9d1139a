"""The stiffness method's unknowns, their order, and the pattern of the factored matrix.

A node's rise is no unknown where plumb columns hold it rigidly.
"""

from bisect import bisect_left
from collections.abc import Iterable, Iterator
from itertools import accumulate, chain, product
from typing import Any

from kernels.constants import END, FRAME, START, TWIST, X, Y
from kernels.records import system as r
from kernels.records.frame import Storey
from kernels.records.members import Column, Flexure, Girder, Node
from kernels.records.system import BUNDLE, Element, Link, System
from sweep.common.translation import Message
from sweep.lowering.elimination import bundles_of, factor_pattern
from sweep.lowering.motions import Motions, Terms, scaled, summed
from sweep.lowering.ties import is_held, stretching
from sweep.model.places import Box
from sweep.model.plane import hull

#: A flexure with its two rotations and its sway, and whether it resists storey shear.
Part = tuple[Flexure, Terms, Terms, Terms, bool]
_LOCAL = ((0, 1, 3), (1, 2, 4), (3, 4, 5))  #: which of an element's six stiffnesses joins two
#: With axial strain off, a column whose head can move has its strain counted this many times, so
#: that it is stiffer by the square of that.
RIGID = 100.0


def standing_columns(motions: Motions) -> list[Column]:
    """Those on girders. One that frames a shear wall is cast with its girder, so it is not one."""
    frame = motions.skeleton.frame
    framing = {column for wall in frame.walls for column in wall.columns}
    return [c for c in frame.columns if not c.nodes[START].column and c not in framing]


def _springs(motions: Motions, folds: bool) -> dict[Girder, Flexure]:
    stretched = {motions.skeleton.girders[run] for run in stretching(motions, folds=folds)}
    axial = motions.skeleton.frame.axial_girders
    return {each.girder: each.spring for each in axial if each.girder in stretched}


def _unknowns(motions: Motions, axial: bool, folds: bool = False) -> dict[Any, str]:
    """Each with what it means if nothing resists it. The twists come last."""
    building = motions.building
    names = building.study.level_names
    found = dict[Any, str]()
    places = {
        node: building.place(level, Box(at, at)) for node, (level, at) in motions.spots.items()
    }
    for node, place in places.items():
        for axis, joint in enumerate(node.joints):
            if not joint.fixed:
                turns = "the joint at {place} turns freely in the {axis} frame"
                found[joint] = Message(turns, place=place, axis="XY"[axis])
        if not (node.supported if axial else is_held(node)):
            found[node] = Message("nothing holds up the girders at {place}", place=place)
    for node, number, _ in motions.free_sways():
        found[node, number] = Message("the column at {place} sways freely", place=places[node])
    for run in stretching(motions, folds=folds):
        if not building.joins_floors(run):
            floor = building.floor_at[run.level, run.ends[START]]
            spreads = Message("the floor on {level} spreads freely", level=names[run.level])
            found |= dict.fromkeys(motions.stretch_keys[floor], spreads)
    sways = "the storey on {level} sways freely along {axis}"
    twists = "the storey on {level} twists freely"
    for motion, text, axis_name in ((X, sways, "X"), (Y, sways, "Y"), (TWIST, twists, "")):
        for floor, storey in motions.skeleton.storeys.under.items():
            name = f"{names[storey.level]} {floor.name}".strip()
            found[storey, motion] = Message(text, level=name, axis=axis_name)
    return found


def _elements(motions: Motions, axial: bool, folds: bool = False) -> Iterator[Part]:
    frame = motions.skeleton.frame
    springs = _springs(motions, folds)
    for girder in frame.girders:
        start, end, sway = motions.girder(girder)
        if girder in springs:
            stretch = motions.stretch(girder)
            sway = summed(sway, scaled(stretch, motions.slope(girder)))
            yield springs[girder], [], [], stretch, False
        yield girder.flexure[FRAME], start, end, sway, False
    for column in frame.columns:
        for axis in (X, Y):
            yield column.flexure[FRAME][axis], *motions.column(column, axis), True
        if axial or not is_held(column.nodes[END]):
            stretch = scaled(motions.spring(column).sway, 1.0 if axial else RIGID)
            yield column.spring, [], [], stretch, False
    for storey in frame.storeys:
        for wall in storey.walls:
            yield wall.flexure, *motions.wall(wall), True
            if axial:
                yield wall.spring, *motions.wall_spring(wall), False


def system_of(
    unknowns: Iterable[Any], given: Iterable[Part], last: int
) -> tuple[System, dict[Any, int]]:
    """The system, and each unknown's place in it, in that order. The `last` unknowns stay at the
    end, and a displacement that is no unknown is held at zero.
    """
    keys = list(unknowns)
    number = {key: index for index, key in enumerate(keys)}
    size = len(number)
    neighbours = [0] * size
    parts = []
    for flexure, *displacements, lateral in given:
        motions = [
            [(number[k], f) for k, f in terms if k in number and f] for terms in displacements
        ]
        parts.append((flexure, motions, lateral))
        joined = {unknown for terms in motions for unknown, _ in terms}
        clique = sum(1 << unknown for unknown in joined)
        for unknown in joined:
            neighbours[unknown] |= clique & ~(1 << unknown)
    rank, patterns = factor_pattern(tuple(neighbours), size - last)
    starts = list(accumulate(map(len, patterns), initial=0))
    elements = []
    lateral_elements = []
    for flexure, motions, lateral in parts:
        links = [[Link(unknown=rank[u], factor=f) for u, f in terms] for terms in motions]
        *turns, sway = links
        element = Element(flexure=flexure, rotations=turns, sway=sway)
        flat = [(motion, link) for motion, terms in enumerate(links) for link in terms]
        for (a, row_link), (b, column_link) in product(flat, flat):
            if row_link.unknown >= column_link.unknown:
                depth = bisect_left(patterns[column_link.unknown], row_link.unknown)
                element.entries.append(starts[column_link.unknown] + depth)
                element.kinds.append(_LOCAL[a][b])
                element.factors.append(row_link.factor * column_link.factor)
        elements.append(element)
        lateral_elements += [element] * lateral
    system = System(
        elements=elements,
        lateral_elements=lateral_elements,
        nodes=[],
        joints=[],
        storeys=[],
        first_twist=size - last,
        starts=starts,
        rows=list(chain(*patterns)),
        bundles=bundles_of(patterns),
        matrix=[0.0] * starts[-1],
        flexibility=[0.0] * size,
        work=[[0.0] * size for _ in range(BUNDLE)],
        column=[0.0] * size,
        loads=[0.0] * size,
        displacements=[0.0] * size,
    )
    return system, {keys[unknown]: place for unknown, place in rank.items()}


def links_of(terms: Terms, placed: dict[Any, int]) -> list[Link]:
    return [Link(unknown=placed[key], factor=factor) for key, factor in terms if key in placed]


def _drifting_most(motions: Motions, storey: Storey) -> list[Column]:
    """Of columns that follow the same two floors, only those at the corners can."""
    alike: dict[Any, dict[complex, Column]] = {}
    for column in storey.columns:
        departs = any(node in motions.departures for node in column.nodes)
        key = column if departs else (column.height, *motions.storeys_between(column))
        alike.setdefault(key, {})[complex(*column.nodes[END].position)] = column
    return [columns[corner] for columns in alike.values() for corner in hull(list(columns))]


def _thrusts(motions: Motions, parts: list[Part], folds: bool = False) -> Iterator[r.Thrust]:
    """Plumb columns and walls pass their axial forces down by statics, and girders their shears."""
    leaning = {column.spring for column in motions.skeleton.frame.columns if column.leans}
    for flexure, _, _, sway, is_lateral in parts:
        for key, factor in sway if is_lateral or flexure in leaning else ():
            if isinstance(key, Node):
                yield r.Thrust(flexure=flexure, node=key, factor=factor)
    for girder, spring in _springs(motions, folds).items():
        for key, factor in motions.stretch(girder):
            if isinstance(key, Node):
                yield r.Thrust(flexure=spring, node=key, factor=factor)
                bending = girder.flexure[FRAME]
                yield r.Thrust(flexure=bending, node=key, factor=factor * motions.slope(girder))


def _release_feet(motions: Motions, parts: list[Part]) -> list[tuple[Column, float]]:
    """Take each standing column's foot out of its axial strain. Returns the foot's factors."""
    standing = {column.spring: column for column in standing_columns(motions)}
    factors = []
    for index, (flexure, start, end, sway, is_lateral) in enumerate(parts):
        if column := standing.get(flexure):
            terms = dict(sway)
            factors.append((column, terms.pop(column.nodes[START])))
            parts[index] = flexure, start, end, list(terms.items()), is_lateral
    return factors


def deviations_of(motions: Motions, placed: dict[Any, int]) -> Iterator[r.Deviation]:
    for node, departures in motions.departures.items():
        for key, move in departures:
            if key not in placed and not isinstance(key, Node):
                continue
            yield r.Deviation(
                node=node,
                storey=motions.storey_under(node).index,
                factors=[move.real, move.imag],
                unknown=[placed[key]] if key in placed else [],
                lifted=[key] if isinstance(key, Node) else [],
            )


def build_system(
    motions: Motions, axial: bool, folds: bool = False, staged: bool = False
) -> tuple[System, list[str]]:
    """The system, and for each unknown what a mechanism there means.

    `axial` gives columns their axial strain, and `folds` the girders of folded floors. With
    `staged`, the frame above does not follow a girder that carries a column down.
    """
    meanings = _unknowns(motions, axial, folds)
    frame = motions.skeleton.frame
    parts = list(_elements(motions, axial, folds))
    thrusts = list(_thrusts(motions, parts, folds))
    feet = _release_feet(motions, parts) if staged else []
    system, placed = system_of(meanings, parts, len(frame.storeys))
    system.standing = [
        r.StandingColumn(spring=column.spring, unknown=placed[column.nodes[START]], factor=factor)
        for column, factor in feet
    ]
    system.nodes = [r.NodeUnknown(node=n, unknown=placed[n]) for n in frame.nodes if n in placed]
    turning = [joint for node in frame.nodes for joint in node.joints if joint in placed]
    system.joints = [r.JointUnknown(joint=joint, unknown=placed[joint]) for joint in turning]
    system.storeys = [
        [placed[storey, motion] for motion in (X, Y, TWIST)] for storey in frame.storeys
    ]
    system.drifts = [
        [
            r.Drift(
                links=[links_of(motions.drift(column, way), placed) for way in (1, 1j)],
                height=column.height,
            )
            for column in _drifting_most(motions, storey)
        ]
        for storey in frame.storeys
    ]
    system.deviations = list(deviations_of(motions, placed))
    system.thrusts = thrusts
    system.leaning = [
        r.LeaningColumn(column=column, factor=1.0 if axial else RIGID)
        for column in frame.columns
        if column.leans
    ]
    return system, [meanings[key] for key in placed]


def build_systems(motions: Motions) -> list[tuple[System, list[str]]]:
    """For GRAVITY, for LATERAL load, and STAGED if it is needed. Those that are alike are one."""
    study = motions.building.study
    strain = "always" if study.is_wall_type else study.analysis.column_axial
    folds = stretching(motions, folds=True) != stretching(motions, folds=False)
    wanted = [(strain == "always", folds, False), (strain != "never", False, False)]
    if standing_columns(motions):
        wanted.append((strain == "always", folds, True))
    built = {options: build_system(motions, *options) for options in dict.fromkeys(wanted)}
    return [built[options] for options in wanted]
