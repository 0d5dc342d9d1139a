"""Route 3's records for a lowered study."""

from collections.abc import Iterator, Sequence

from kernels.constants import NORMAL, SEISMIC, START, X, Y
from kernels.pipeline import Situation
from kernels.pushover import records as r
from kernels.pushover.steps import PushoverCase, Ultimate
from kernels.records.checks import Check
from kernels.records.frame import Block
from kernels.records.geometry import Plane
from kernels.rules.storeys import ROUTE_2_ASPECT
from sweep.lowering.motions import Motions
from sweep.lowering.pushover_structure import StructureBuilder
from sweep.lowering.seats import plane_through
from sweep.lowering.skeleton import Skeleton
from sweep.model.directions import DIRECTIONS
from sweep.model.fields import ultimate_drift
from sweep.model.plane import Point, around, hull, unit
from sweep.model.variables import scenario_settings

FRAME_DRIFT, WALL_DRIFT = "1/100", "1/200"  #: where practice takes Qu


def _design(skeleton: Skeleton) -> r.UltimateDesign:
    frame = skeleton.frame
    ledger = skeleton.ledger
    keys = skeleton.building.study.ultimate

    def by_storey_and_axis() -> list[list[Check]]:
        return [[Check(), Check()] for _ in frame.storeys]

    design = r.UltimateDesign(
        frame=frame,
        drift=ultimate_drift(keys.drift or FRAME_DRIFT),
        wall_drift=ultimate_drift(keys.drift or WALL_DRIFT),
        Qun_distribution=keys.distribution == "Qun",
        cracking=keys.cracking,
        p_delta=keys.p_delta,
        uplift=keys.uplift,
        girder_groups=[r.GirderGroup(section=beam) for beam in frame.beam_sections if beam.girders],
        column_groups=[r.ColumnGroup(section=section) for section in frame.column_sections],
        capacity=by_storey_and_axis(),
        piloti=by_storey_and_axis(),
    )
    for index, storey in enumerate(frame.storeys):
        if storey.kind == NORMAL:
            ledger.name("storey.capacity", design.capacity[index], storey.level)
    ledger.name("storey.pushover", design.convergence, None)
    ledger.name("storey.overturning", design.overturning, None)
    ledger.name("footing.ultimate_bearing", design.bearing, None)
    return design


def _pushover(structure: r.Structure, sense: int, case: float) -> r.Pushover:
    design = structure.design

    def push(limited: bool, by_Qun: bool = False) -> r.Push:
        return r.Push(
            structure=structure,
            index=2 * limited + sense,
            sense=sense,
            limited=limited,
            histories=[r.StoreyHistory() for _ in structure.storeys],
            by_Qun=by_Qun,
            own_curve=limited and (by_Qun or design.p_delta or design.uplift),
        )

    return r.Pushover(
        structure=structure,
        collapse=push(False),
        limit=push(True),
        Qun_push=push(True, by_Qun=True),
        case=case,
        capacities=[r.Capacity() for _ in structure.storeys],
    )


def _second_pushover(motions: Motions, first: r.Pushover) -> r.SecondPushover:
    own = first.structure
    builder = StructureBuilder(motions, own.design, own.analyses, own.axis, reduced=True)
    return r.SecondPushover(
        first=first,
        second=_pushover(builder.structure, first.collapse.sense, first.case),
        columns=list(builder.removable_columns()),
        walls_above=[[builder.walls[upper] for upper in wall.above] for wall in builder.walls],
    )


def is_slender(skeleton: Skeleton) -> bool:
    """Whether the building is, or any part of it."""
    return max(skeleton.frame.settings.aspects) > ROUTE_2_ASPECT


def _name_pilotis(skeleton: Skeleton, structures: Sequence[r.Structure]) -> None:
    ledger = skeleton.ledger
    groups = dict[r.ColumnGroup, None]()
    storeys = dict[tuple[int, int], None]()
    for structure in structures:
        for piloti in structure.pilotis:
            storeys[piloti.storey, structure.axis] = None
            groups |= dict.fromkeys(column.spring.group for column in piloti.columns)
    for index, axis in storeys:
        check = structures[axis].design.piloti[index][axis]
        ledger.name("storey.piloti", check, skeleton.frame.storeys[index].level)
    owners = {section: group for group, section in skeleton.groups.sections.items()}
    for group in groups:
        ledger.name("column.piloti_axial", group.piloti_axial, owners[group.section])
        ledger.name("column.piloti_shear", group.piloti_shear, owners[group.section])


def _edges(points: list[Point]) -> Iterator[Plane]:
    """Round the supports. A single row of them may also tip about either of its ends."""
    corners = hull(points)
    for start, end in around(corners) if len(corners) > 1 else ():
        yield plane_through(start, unit(end - start))
        if len(corners) == 2:
            yield plane_through(end, 1j * unit(end - start))
    if len(corners) < 2:
        yield from (plane_through(points[0], way) for way in (1, 1j, -1, -1j))


def _foundation(structure: r.Structure, block: Block, case: float) -> r.Foundation:
    frame = structure.design.frame
    storeys = [storey for level in reversed(block.levels) for storey in level]
    carried = {upper.storey for storey in storeys for upper in storey.upper}
    feet = {column.nodes[START] for storey in storeys for column in storey.columns}
    footings = {node: [footing] for footing in frame.footing_sections for node in footing.nodes}
    supported = [node for node in frame.nodes if node.supported]
    nodes = [node for node in supported if node in feet]
    supports = [r.Support(node=node, footing=footings.get(node, [])) for node in nodes]
    groups = [
        r.FootingGroup(section=footing, supports=[s for s in supports if footing in s.footing])
        for footing in frame.footing_sections
    ]
    return r.Foundation(
        design=structure.design,
        analysis=structure.analyses[-1],
        axis=structure.axis,
        case=case,
        storeys=[storey.index for storey in storeys],
        lowest=[storey.index for storey in storeys if storey.index not in carried],
        share=len(nodes) / len(supported),
        supports=supports,
        edges=list(_edges([complex(*node.position) for node in nodes])),
        groups=[group for group in groups if group.supports],
        on_footings=all(node in footings for node in nodes),
    )


def lower_ultimate(motions: Motions, situations: Sequence[Situation]) -> Ultimate:
    skeleton = motions.skeleton
    design = _design(skeleton)
    cases = skeleton.ledger.cases
    pushed = []
    on_piles = bool(skeleton.building.piles)  # their own checks hold it against overturning
    slender_blocks = skeleton.frame.blocks if is_slender(skeleton) and not on_piles else []
    removes = skeleton.building.study.ultimate.remove_brittle and not skeleton.frame.wall_type
    names = [*scenario_settings(skeleton.building), ""]
    for name, situation in zip(names, situations, strict=True):
        seismic = [each for each in situation.analyses if each.loading.lateral == SEISMIC]
        structures = [StructureBuilder(motions, design, seismic, axis).structure for axis in (X, Y)]
        first = len(cases)
        cases += [
            f"ultimate {label} ({name})" if name else f"ultimate {label}" for label in DIRECTIONS
        ]
        pushovers = [
            _pushover(s, sense, first + 2 * s.axis + sense) for s in structures for sense in (0, 1)
        ]
        foundations = [
            _foundation(structure, block, first + 2 * structure.axis)
            for structure in structures
            for block in slender_blocks
        ]
        seconds = [_second_pushover(motions, pushover) for pushover in pushovers if removes]
        pushed.append(PushoverCase(structures, pushovers, foundations, seconds))
    _name_pilotis(skeleton, pushed[-1].structures)
    return Ultimate(design, pushed)
