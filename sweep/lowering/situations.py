"""The load combinations of 令82条, under each scenario and method."""

from collections.abc import Sequence
from typing import NamedTuple

from kernels.constants import NO_LATERAL, SEISMIC, WIND, X, Y
from kernels.pipeline import Situation
from kernels.records import forces as r
from kernels.records.frame import Frame
from kernels.records.sections import BeamShear
from kernels.rules import loads
from kernels.runtime.lanes import Cell, cell
from sweep.common.translation import Message
from sweep.lowering.ledger import Input, Ledger
from sweep.lowering.materials import elevations, roof_level
from sweep.model.building import Building
from sweep.model.variables import Delta, Variable, scenario_settings

MAX_CASES = 4096  #: every member holds forces for each, so more would exhaust the memory
METHODS = ("hand", "frame")  #: in the order of the kernels' codes


class Combination(NamedTuple):
    lateral: int
    snow: float
    long_term: bool
    vertical: float = 0.0


def combinations(building: Building, shaken: bool) -> list[Combination]:
    """The first long-term one is reported as `long`. The seismic one comes last.

    `shaken` says that a cantilever is long enough to take the vertical coefficient.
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
    return [*found, Combination(SEISMIC, loads.COMPANION_SNOW * heavy, not heavy)]


def wind_loads(building: Building) -> list[r.StoreyLoad]:
    """The wind on each half of a storey's face goes to the nearer level."""
    study, wind = building.study, building.study.site.wind
    assert wind
    z, ground = [1e-3 * max(z, 0.0) for z in elevations(study)], loads.ROUGHNESS[wind.roughness]
    parapet, roof = 1e-3 * study.site.parapet_height, roof_level(study)
    height = z[roof] + parapet / 2
    pressure = loads.velocity_pressure(wind.speed, height, ground)

    def per_width(low: float, high: float) -> float:  # N for each mm
        force = loads.wind_force_coefficient(low, high, height, ground) if high > low else 0.0
        return 1e-3 * pressure * force * (high - low)

    results = [r.StoreyLoad(shear=[0.0, 0.0], resultant=[0.0, 0.0]) for _ in z[1:]]
    for axis in (X, Y):
        across, positions, shear, moment = 1 - axis, building.lines.positions[1 - axis], 0.0, 0.0
        for index in reversed(range(len(results))):
            strips = {cell[across] for cell in building.plans[index + 1].cells}
            width = sum(positions[k + 1] - positions[k] for k in strips)
            first = sum(positions[k + 1] ** 2 - positions[k] ** 2 for k in strips) / 2
            middle, top = (
                (z[index] + z[index + 1]) / 2,
                z[index + 1] + parapet * (index + 1 == roof),
            )
            upper, lower = per_width(middle, top), per_width(z[index], middle)
            shear, moment = shear + upper * width, moment + upper * first
            results[index].shear[axis], results[index].resultant[across] = shear, moment / shear
            shear, moment = shear + lower * width, moment + lower * first
    return results


def _case_names(combination: Combination, notes: list[str]) -> list[str]:
    """Gravity alone, four ways to sway, and the worst of those."""
    snow = f"{combination.snow:g} snow".removeprefix("1 ") if combination.snow else ""
    cause = "wind" if combination.lateral == WIND else ""
    vertical = {1.0: "shaken down", -1.0: "shaken up"}.get(combination.vertical, "")
    names = [("long" if combination.long_term else "short", vertical)]
    names += [(f"short {way}".strip(), cause) for way in ("+X", "-X", "+Y", "-Y", "")]
    remarks = [", ".join(filter(None, (remark, snow, *notes))) for _, remark in names]
    return [
        f"{name} ({text})" if text else name for (name, _), text in zip(names, remarks, strict=True)
    ]


def _analysis(frame: Frame, loading: r.Loading, method: int, case: float) -> r.Analysis:
    """Gives every member a place for this analysis's forces."""
    long_term, index = loading.long_term, len(frame.columns[0].forces)
    storeys = [r.StoreyResult() for _ in frame.storeys]
    factors = {
        storey: cell(result, "factor")
        for storey, result in zip(frame.storeys, storeys, strict=True)
    }
    on_levels = [cell(storeys[0], "factor"), *(cell(result, "girder_factor") for result in storeys)]
    of_girder = {
        girder: factor
        for level, factor in zip(frame.levels, on_levels, strict=True)
        for girder in level.girders
    }
    for girder in frame.girders:
        shear = BeamShear(
            clear=cell(girder.beam, "clear"),
            axis=girder.axis,
            at=girder.at,
            case=case,
            long_term=long_term,
        )
        along_wall = [r.WallGirderForces()] if girder.in_wall else []
        girder.forces.append(
            r.GirderForces(shear=shear, factor=of_girder[girder], along_wall=along_wall)
        )
        girder.section.shears.append(shear)
    for span in frame.spans:
        span.shears.append(
            BeamShear(
                clear=cell(span, "clear"),
                axis=span.axis,
                at=span.at,
                case=case,
                long_term=long_term,
            )
        )
        span.section.shears.append(span.shears[-1])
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
            r.WallForces(case=case, long_term=long_term, factor=factors[wall.storey])
        )
    return r.Analysis(
        frame=frame, loading=loading, method=method, index=index, case=case, storeys=storeys
    )


def _inputs(building: Building, variable: Variable, ledger: Ledger) -> list[Input]:
    found = [exposed for target in variable.targets for exposed in ledger.inputs.get(target, ())]
    whole = all(target in ledger.inputs for target in variable.targets)
    if not found or not (whole or variable.what.endswith(".bar")):
        cause = Message(
            "{what} does not apply to all that it selects, or another key overrides it",
            what=variable.what,
        )
        raise building.study.error(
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
        tables.setdefault(numbers, []).append(cell(exposed.owner, exposed.field, exposed.position))
    return [r.Binding(choice=choice, values=list(n), targets=cells) for n, cells in tables.items()]


def _scenarios(
    building: Building, frame: Frame, variables: Sequence[Variable], ledger: Ledger
) -> dict[str, r.Scenario]:
    """Each first restores what the others set. The study as written is named "", and is last."""
    varied: list[r.Binding] = []
    owners: dict[object, Variable] = {}
    first = Cell()
    for index, variable in enumerate(variables):
        inputs = _inputs(building, variable, ledger)
        for exposed in inputs:
            if (other := owners.setdefault(exposed.key, variable)) is not variable:
                cause = Message(
                    '"{first}" overlaps "{second}"', first=variable.label, second=other.label
                )
                raise building.study.error(variable.path, cause, "Vary each size in one entry only")
        varied += _bindings(cell(frame, "choices", index), variable, inputs)
    restored, changes = list[r.Binding](), dict[str, list[r.Binding]]()
    for name, settings in scenario_settings(building).items():
        for setting in settings:
            inputs = _inputs(building, setting, ledger)
            changes.setdefault(name, []).extend(_bindings(first, setting, inputs))
            for exposed in inputs:
                target = cell(exposed.owner, exposed.field, exposed.position)
                restored.append(r.Binding(choice=first, values=[exposed.written], targets=[target]))
    changes[""] = []
    return {
        name: r.Scenario(bindings=restored + varied + changed) for name, changed in changes.items()
    }


def build_situations(
    building: Building,
    frame: Frame,
    methods: Sequence[int],
    variables: Sequence[Variable],
    ledger: Ledger,
) -> list[Situation]:
    situations: list[Situation] = []
    for name, scenario in _scenarios(building, frame, variables, ledger).items():
        loadings: list[r.Loading] = []
        analyses: list[r.Analysis] = []
        for combination in combinations(building, any(load.shaken for load in frame.loads)):
            storeys = [r.StoreyLoad() for _ in frame.storeys]
            storeys = wind_loads(building) if combination.lateral == WIND else storeys
            loadings.append(r.Loading(frame=frame, storeys=storeys, **combination._asdict()))
            loadings[-1].first_analysis = sum(len(each.analyses) for each in situations) + len(
                analyses
            )
            for method in methods:
                analyses.append(_analysis(frame, loadings[-1], method, len(ledger.cases)))
                ledger.cases += _case_names(
                    combination, [METHODS[method] * (len(methods) > 1), name]
                )
        situations.append(Situation(scenario, loadings, analyses))
        if len(ledger.cases) > MAX_CASES:
            raise building.study.error(("scenario",), "there are too many", "Keep to about 50")
    return situations
