"""Route 3's records for a lowered study."""

from collections.abc import Sequence

from kernels.constants import NORMAL, SEISMIC, X, Y
from kernels.pipeline import Situation
from kernels.pushover import records as r
from kernels.pushover.steps import PushoverCase, Ultimate
from kernels.records.checks import Check
from kernels.rules.storeys import ROUTE_2_ASPECT
from sweep.lowering.pushover_planes import Planes
from sweep.lowering.skeleton import Skeleton
from sweep.model.directions import DIRECTIONS
from sweep.model.fields import ultimate_drift
from sweep.model.variables import scenario_settings

FRAME_DRIFT, WALL_DRIFT = "1/100", "1/200"  #: where practice takes Qu


def _route(skeleton: Skeleton) -> r.Route:
    frame, ledger, keys = skeleton.frame, skeleton.ledger, skeleton.building.study.ultimate
    route = r.Route(
        frame=frame,
        drift=ultimate_drift(keys.drift or FRAME_DRIFT),
        wall_drift=ultimate_drift(keys.drift or WALL_DRIFT),
        Qun_distribution=keys.distribution == "Qun",
        cracking=keys.cracking,
        girder_groups=[r.GirderGroup(section=own) for own in frame.beam_sections if own.girders],
        column_groups=[r.ColumnGroup(section=section) for section in frame.column_sections],
        capacity=[[Check(), Check()] for _ in frame.storeys],
        twist=[[Check(), Check()] for _ in frame.storeys],
        piloti=[[Check(), Check()] for _ in frame.storeys],
    )
    for index, storey in enumerate(frame.storeys):
        if storey.kind == NORMAL:
            ledger.name("storey.capacity", route.capacity[index], index)
            ledger.name("storey.twist", route.twist[index], index)
    ledger.name("storey.pushover", route.convergence, None)
    ledger.name("storey.overturning", route.overturning, None)
    ledger.name("footing.ultimate_bearing", route.bearing, None)
    return route


def _way(plane: r.Plane, back: int, case: float) -> r.Way:
    def push(limited: bool) -> r.Push:
        traces = [r.Trace() for _ in plane.tiers]
        return r.Push(
            plane=plane, index=2 * limited + back, back=back, limited=limited, traces=traces
        )

    storeys = [r.Capacity() for _ in plane.tiers]
    return r.Way(plane=plane, collapse=push(False), limit=push(True), case=case, storeys=storeys)


def is_slender(skeleton: Skeleton) -> bool:
    """Whether the building is, or any part of it."""
    return max(skeleton.frame.settings.aspects) > ROUTE_2_ASPECT


def _name_pilotis(skeleton: Skeleton, planes: Sequence[r.Plane]) -> None:
    ledger, groups = skeleton.ledger, dict[r.ColumnGroup, None]()
    for plane in planes:
        for piloti in plane.pilotis:
            check = plane.route.piloti[piloti.storey][plane.axis]
            ledger.name("storey.piloti", check, piloti.storey)
            groups |= dict.fromkeys(column.strut.group for column in piloti.columns)
    owners = {section: group for group, section in skeleton.groups.sections.items()}
    for group in groups:
        ledger.name("column.piloti_axial", group.piloti_axial, owners[group.section])
        ledger.name("column.piloti_shear", group.piloti_shear, owners[group.section])


def _base(skeleton: Skeleton, plane: r.Plane, case: float) -> r.Base:
    footings = {node: [own] for own in skeleton.frame.footing_sections for node in own.nodes}
    nodes = [node for node in skeleton.frame.nodes if node.supported]
    supports = [r.Support(node=node, footing=footings.get(node, [])) for node in nodes]
    return r.Base(
        route=plane.route,
        analysis=plane.analyses[-1],
        axis=plane.axis,
        case=case,
        supports=supports,
        groups=[
            r.FootingGroup(section=own, supports=[s for s in supports if own in s.footing])
            for own in skeleton.frame.footing_sections
        ],
        on_footings=len(footings) == len(nodes),
    )


def lower_ultimate(skeleton: Skeleton, situations: Sequence[Situation]) -> Ultimate:
    route, cases = _route(skeleton), skeleton.ledger.cases
    pushed = []
    slender = is_slender(skeleton)
    names = [*scenario_settings(skeleton.building), ""]
    for name, situation in zip(names, situations, strict=True):
        seismic = [own for own in situation.analyses if own.loading.lateral == SEISMIC]
        planes, first = [Planes(route, seismic, axis).plane for axis in (X, Y)], len(cases)
        cases += [f"ultimate {way} ({name})" if name else f"ultimate {way}" for way in DIRECTIONS]
        ways = [_way(p, back, first + 2 * p.axis + back) for p in planes for back in (0, 1)]
        bases = [_base(skeleton, p, first + 2 * p.axis) for p in planes if slender]
        pushed.append(PushoverCase(planes, ways, bases))
    _name_pilotis(skeleton, pushed[-1].planes)
    return Ultimate(route, pushed)
