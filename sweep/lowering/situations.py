"""The load combinations of 令82条, under each scenario and method."""

from collections.abc import Sequence
from typing import NamedTuple

from kernels.constants import NO_LATERAL, OBLIQUE, SEISMIC, STAGED, START, WIND
from kernels.pipeline import Situation
from kernels.records import forces as r
from kernels.records.frame import Frame
from kernels.records.geometry import Heading
from kernels.records.members import Girder, Node, SimpleBeam, SmallBeam
from kernels.records.sections import BeamShear
from kernels.rules import loads
from kernels.runtime.lanes import Cell, cell
from sweep.common.translation import Message
from sweep.lowering.groups import Groups
from sweep.lowering.ledger import Input
from sweep.lowering.seats import plane_through
from sweep.lowering.skeleton import Skeleton
from sweep.lowering.wind import wind_loads
from sweep.model.axes import main_directions
from sweep.model.building import Building
from sweep.model.plane import Direction, degrees_of
from sweep.model.seismic_directions import (
    angle_of,
    further_pairs,
    lies_along,
    misses_grid,
    route_axis,
)
from sweep.model.variables import Delta, Variable, scenario_settings

MAX_CASES = 4096  #: every member holds forces for each, so more would exhaust the memory
METHODS = ("hand", "frame")  #: in the order of the kernels' codes


class Combination(NamedTuple):
    lateral: int
    snow: float
    long_term: bool
    vertical: float = 0.0
    directions: tuple[Direction, ...] = ()  #: of the two cases of an OBLIQUE one
    rates_areas: bool = False
    staged: bool = False


def combinations(building: Building, shaken: bool, staged: bool = False) -> list[Combination]:
    """The first long-term one is reported as `long`. The seismic one comes last.

    `shaken` says that a cantilever is long enough to take the vertical coefficient, and `staged`
    that a column stands on girders, so that each is also taken in stages.
    """
    site = building.study.site
    heavy = bool(site.snow and site.snow.heavy)
    found = [Combination(NO_LATERAL, share, True) for share in (loads.LONG_TERM_SNOW, 0.0) if heavy]
    if site.snow:
        found.append(Combination(NO_LATERAL, 1.0, False))
    if site.wind:
        found += [
            Combination(WIND, share, False) for share in [0.0] + [loads.COMPANION_SNOW] * heavy
        ]
    if shaken:
        snow = loads.COMPANION_SNOW * heavy
        found += [Combination(NO_LATERAL, snow, False, sign) for sign in (1.0, -1.0)]
    for index, pair in enumerate(further_pairs(building)):
        on_grid = index == 0 and misses_grid(building)
        ways = tuple(_as_named(building, way) for way in pair)
        found.append(Combination(OBLIQUE, loads.COMPANION_SNOW * heavy, False, 0.0, ways, on_grid))
    seismic = Combination(SEISMIC, loads.COMPANION_SNOW * heavy, not heavy, rates_areas=True)
    if staged:
        copies = [each._replace(staged=True, rates_areas=False) for each in (*found, seismic)]
        found = [*[Combination(NO_LATERAL, 0.0, True)] * (not heavy), *found, *copies]
    return [*found, seismic]


def _as_named(building: Building, way: Direction) -> Direction:
    """A further case points between 0 and 180°."""
    is_main = way in (main_directions(building) or ())
    return way if is_main or round(degrees_of(way), 1) % 360 < 180 else -way


def _loading(
    frame: Frame, building: Building, combination: Combination, storeys: list[r.StoreyLoad]
) -> r.Loading:
    directions = combination.directions or (building.bearing, 1j * building.bearing)
    if combination.lateral == SEISMIC:
        directions = main_directions(building) or directions
    return r.Loading(
        frame=frame,
        lateral=combination.lateral,
        long_term=combination.long_term,
        snow=combination.snow,
        vertical=combination.vertical,
        storeys=storeys,
        headings=[Heading(cos=way.real, sin=way.imag) for way in directions],
        principal=combination.lateral == SEISMIC and not main_directions(building),
        staged=combination.staged,
        rates_areas=combination.rates_areas,
    )


def _case_names(building: Building, combination: Combination, notes: list[str]) -> list[str]:
    """Gravity alone, four ways to sway, and the worst of those."""
    snow = f"{combination.snow:g} snow".removeprefix("1 ") if combination.snow else ""
    cause = "wind" if combination.lateral == WIND else ""
    vertical = {1.0: "shaken down", -1.0: "shaken up"}.get(combination.vertical, "")

    def named(name: str, remark: str) -> str:
        remarks = ", ".join(filter(None, (remark, snow, "in stages" * combination.staged, *notes)))
        return f"{name} ({remarks})" if remarks else name

    main = dict(zip(main_directions(building) or (), "XY", strict=False))  # as a lone one's mate
    axes = [main.get(way, f"{angle_of(way):g}°") for way in combination.directions] or "XY"
    ways = [sign + axis for axis in axes for sign in "+-"]
    swayed = [named(f"short {way}".strip(), cause) for way in (*ways, "")]
    return [named("long" if combination.long_term else "short", vertical), *swayed]


class _Girders:
    """What each analysis needs to know of the girders' directions and axial forces."""

    def __init__(self, skeleton: Skeleton) -> None:
        building = skeleton.building
        ways = {girder: building.direction(run) for run, girder in skeleton.girders.items()}
        further = [way for pair in further_pairs(building) for way in pair]
        loaded = [*(main_directions(building) or ()), *further]
        self.route_axes = {girder: route_axis(building, way) for girder, way in ways.items()}
        self.skew = {girder: way for girder, way in ways.items() if not lies_along(way, loaded)}
        self.axial = {axial.girder for axial in skeleton.frame.axial_girders}


def _analysis(girders: _Girders, loading: r.Loading, method: int, case: float) -> r.Analysis:
    """Gives every member a place for this analysis's forces."""
    frame = loading.frame
    long_term = loading.long_term
    index = len(frame.columns[0].forces)
    storeys = [r.StoreyResult() for _ in frame.storeys]
    factors = {
        storey: cell(result, "factor")
        for storey, result in zip(frame.storeys, storeys, strict=True)
    }
    on_nodes: dict[Node, Cell] = {}  # a floor on the ground takes the factor of a storey on it
    for storey, result in zip(frame.storeys, storeys, strict=True):
        on_nodes |= dict.fromkeys(storey.floor.nodes, cell(result, "girder_factor"))
        feet = (column.nodes[START] for column in storey.columns)
        on_nodes |= {foot: factors[storey] for foot in feet if foot not in on_nodes}

    def add_shear(member: Girder | SmallBeam, span: SimpleBeam | SmallBeam, axis: int) -> BeamShear:
        cast = span.cast if isinstance(span, SimpleBeam) else []
        shear = BeamShear(
            clear=cell(cast[0], "hinge_span") if cast else cell(span, "clear"),
            route_axis=axis,
            at=member.at,
            case=case,
            long_term=long_term,
        )
        member.section.shears.append(shear)
        return shear

    skew = []
    for level in frame.levels:
        for girder in level.girders:
            known = (on_nodes[node] for node in girder.nodes if node in on_nodes)
            factor = next(known, factors[frame.storeys[0]])
            if loading.lateral == SEISMIC and girder in girders.skew:
                plane = plane_through(0j, girders.skew[girder])
                skew.append(r.SkewGirder(girder=girder, plane=plane, storey_factor=factor))
                factor = cell(skew[-1], "factor")
            forces = r.GirderForces(
                shear=add_shear(girder, girder.beam, girders.route_axes[girder]),
                factor=factor,
                along_wall=[r.WallGirderForces()] if girder.in_wall else [],
                axial=[r.AxialForces()] if girder in girders.axial else [],
            )
            girder.forces.append(forces)
    for span in frame.spans:
        span.shears.append(add_shear(span, span, span.axis))
    for column in frame.columns:
        nodal = r.ColumnMoments()
        apart = frame.settings.at_faces or bool(column.storey.walls)
        column.forces.append(
            r.ColumnForces(
                case=case,
                long_term=long_term,
                combinations=1 if loading.lateral == NO_LATERAL else 5,
                nodal=nodal,
                design=r.ColumnMoments() if apart else nodal,
                apart=apart,
                factor=factors[column.storey],
            )
        )
    for wall in frame.walls:
        wall.forces.append(
            r.WallForces(
                loading=loading, case=case, long_term=long_term, factor=factors[wall.storey]
            )
        )
    return r.Analysis(
        frame=frame,
        loading=loading,
        method=method,
        index=index,
        case=case,
        storeys=storeys,
        skew_girders=skew,
    )


def _inputs(groups: Groups, variable: Variable) -> list[Input]:
    inputs = groups.ledger.inputs
    found = [exposed for target in variable.targets for exposed in inputs.get(target, ())]
    whole = all(target in inputs for target in variable.targets)
    if not found or not (whole or variable.what.endswith(".bar")):
        cause = Message(
            "{what} does not apply to all that it selects, or another key overrides it",
            what=variable.what,
        )
        raise groups.building.study.error(
            variable.path, cause, "Narrow its names and levels, or remove that key"
        )
    return found


def _bindings(choice: Cell, variable: Variable, inputs: list[Input]) -> list[r.Binding]:
    """One for each distinct table of numbers."""
    tables: dict[tuple[float, ...], list[Cell]] = {}
    for exposed in inputs:
        numbers = tuple(
            exposed.written + value if isinstance(value, Delta) else exposed.convert(value)
            for value in variable.values
        )
        tables.setdefault(numbers, []).append(exposed.cell)
    return [r.Binding(choice=choice, values=list(n), targets=cells) for n, cells in tables.items()]


def _scenarios(groups: Groups, variables: Sequence[Variable]) -> dict[str, r.Scenario]:
    """Each first restores what the others set. The study as written is named "", and is last."""
    building = groups.building
    varied: list[r.Binding] = []
    owners: dict[object, Variable] = {}
    first = Cell()
    for index, variable in enumerate(variables):
        inputs = _inputs(groups, variable)
        for exposed in inputs:
            if (other := owners.setdefault(exposed.key, variable)) is not variable:
                cause = Message(
                    '"{first}" overlaps "{second}"', first=variable.label, second=other.label
                )
                raise building.study.error(variable.path, cause, "Vary each size in one entry only")
        varied += _bindings(cell(groups.frame, "choices", index), variable, inputs)
    restored = list[r.Binding]()
    changes = dict[str, list[r.Binding]]()
    for name, settings in scenario_settings(building).items():
        for setting in settings:
            inputs = _inputs(groups, setting)
            changes.setdefault(name, []).extend(_bindings(first, setting, inputs))
            for exposed in inputs:
                restored.append(
                    r.Binding(choice=first, values=[exposed.written], targets=[exposed.cell])
                )
    changes[""] = []
    return {
        name: r.Scenario(bindings=restored + varied + changed) for name, changed in changes.items()
    }


def build_situations(
    groups: Groups,
    methods: Sequence[int],
    variables: Sequence[Variable],
    skeleton: Skeleton | None = None,
) -> list[Situation]:
    building = groups.building
    frame = groups.frame
    cases = groups.ledger.cases
    girders = _Girders(skeleton) if skeleton else None
    is_shaken = any(load.shaken for load in frame.loads)
    every = combinations(building, is_shaken, len(frame.systems) > STAGED)
    situations: list[Situation] = []
    for name, scenario in _scenarios(groups, variables).items():
        loadings: list[r.Loading] = []
        analyses: list[r.Analysis] = []
        situations.append(Situation(scenario, loadings, analyses))
        for combination in every:
            if skeleton and combination.lateral == WIND:
                storey_loads = wind_loads(skeleton.storeys)
            else:
                storey_loads = [r.StoreyLoad() for _ in frame.storeys]
            loading = _loading(frame, building, combination, storey_loads)
            loading.first_analysis = sum(len(each.analyses) for each in situations)
            loadings.append(loading)
            for method in methods:
                assert girders
                analyses.append(_analysis(girders, loading, method, len(cases)))
                notes = [METHODS[method] * (len(methods) > 1), name]
                cases += _case_names(building, combination, notes)
        if len(cases) > MAX_CASES:
            raise building.study.error(("scenario",), "there are too many", "Keep to about 50")
    return situations
