"""Materials, settings and catalogues: the frame before it has members."""

from collections.abc import Callable
from functools import partial
from operator import attrgetter
from statistics import fmean
from typing import Any

import numpy as np

from kernels.records.frame import Frame, Level, Settings
from kernels.records.materials import Bar, Catalogue, Concrete, Mesh
from kernels.rules import bars, loads, provisions, shear
from kernels.rules.storeys import PENTHOUSE_HEIGHT, PENTHOUSE_SHARE
from sweep.lowering.grades import Steels
from sweep.lowering.ledger import Ledger
from sweep.lowering.prices import lower_prices
from sweep.lowering.slenderness import slenderest_parts
from sweep.model import study as schema
from sweep.model.building import Building
from sweep.model.fields import drift_angle
from sweep.model.notation import MeshBars
from sweep.model.prices import Prices as PriceTable
from sweep.model.variables import Target

KILOPASCAL = 1e-3  #: kN/m² in N/mm²
CONCRETES = ("normal", "lightweight-1", "lightweight-2")
SLAB_EFFECTS = ("exact", "approximate", "none")
ROUTES = ("none", "1", "2-1", "2-2", "3", "auto")  #: in the order of the kernels' codes
MESHES = sorted(
    (
        MeshBars(tuple(bars.BARS[size] for size in sizes), pitch)
        for sizes in bars.MESH_SIZES
        for pitch in bars.MESH_PITCHES
    ),
    key=lambda mesh: mesh.area,
)


def bar_record(size: bars.BarSize) -> Bar:
    return Bar(**size._asdict())


def bar_field(field: str, name: str) -> float:
    return float(getattr(bars.BARS[name], field))


def mesh_record(mesh: MeshBars | None, entry: int | None = None) -> Mesh:
    """A catalogue's entry, a given mesh, or a blank to be designed."""
    if mesh is None:
        return Mesh()
    outer = max(size.outer for size in mesh.sizes)
    return Mesh(
        area=mesh.area,
        pitch=mesh.pitch,
        outer=outer,
        db=min(size.db for size in mesh.sizes),
        entry=entry or 0,
        given=entry is None,
    )


def concrete_premium(prices: PriceTable, fc: float) -> float:
    """Between the table's grades in proportion; above them at its last rate."""
    table = sorted((int(grade), premium) for grade, premium in prices.concrete_premium.items())
    if not table:
        return 0.0
    grades, premiums = zip(*table, strict=True)
    if len(table) > 1 and fc > grades[-1]:
        (low, cheap), (high, dear) = table[-2:]
        return dear + (fc - high) * (dear - cheap) / (high - low)
    return float(np.interp(fc, grades, premiums))


def _concrete(study: schema.Study, index: int, ledger: Ledger) -> Concrete:
    given = study.level[index].fc
    premium = partial(concrete_premium, study.prices)
    fc = given or study.materials.fc
    concrete = Concrete(Fc=fc, premium=premium(fc), kind=CONCRETES.index(study.materials.concrete))
    for target in [Target("level.fc", index)] + [Target("materials.fc")] * (given is None):
        ledger.expose(target, concrete, "Fc")
        ledger.expose(target, concrete, "premium", convert=premium)
    return concrete


def elevations(study: schema.Study) -> list[float]:
    """Each level's height above ground. By default the lowest normal storey stands on it."""
    buried = sum(level.height or 0 for level in study.level if level.storey == "basement")
    heights = [-buried if study.site.ground is None else study.site.ground]
    for level in study.level[:-1]:
        heights.append(heights[-1] + (level.height or 0))
    return heights


def roof_level(study: schema.Study) -> int:
    """The top of the highest storey that is no penthouse."""
    return sum(level.storey != "penthouse" for level in study.level[:-1])


def _overall_height(building: Building) -> float:
    """To the top of the parapet, or of a penthouse that is too large to be left out (令2条)."""
    study = building.study
    roof = roof_level(building.study)
    heights = elevations(study)
    areas = building.plan_areas()
    largest = PENTHOUSE_SHARE * building.building_area()
    counted = [k for k in range(roof + 1, len(areas)) if areas[k] > largest]
    heights = [height + max(building.rises_on(k)) for k, height in enumerate(heights)]
    top = max(heights[max([roof, *counted])], heights[-1] - PENTHOUSE_HEIGHT)
    return top + building.parapet_height()


def from_kilopascals(value: float) -> float:
    return KILOPASCAL * value


#: The settings that a variable may set, and how the study's value becomes the kernels' number.
_INPUTS: dict[str, Callable[[Any], float]] = {
    "site.zone_factor": float,
    "site.base_shear": float,
    "site.bearing": from_kilopascals,
    "analysis.slab_effect": SLAB_EFFECTS.index,
    "analysis.added_stiffness": float,
    "analysis.rigid_zones": float,
    "analysis.shear_deformation": float,
    "limits.ratio": float,
    "limits.drift": drift_angle,
}


def _settings(building: Building, ledger: Ledger) -> Settings:
    study = building.study
    site = study.site
    analysis = study.analysis
    height = elevations(study)[roof_level(study)] + fmean(building.rises_on(roof_level(study)))
    if height <= 0:
        raise study.error(("site", "ground"), "the roof lies below ground", "Raise ground")
    overall = _overall_height(building)
    storeys = sum(level.storey == "normal" for level in study.level[:-1])
    inputs: dict[str, Any] = {
        what.partition(".")[2]: convert(attrgetter(what)(study) or 0.0)
        for what, convert in _INPUTS.items()
    }
    settings = Settings(
        **inputs,
        period=site.period or loads.design_period(height),
        corner_period=loads.CORNER_PERIODS[site.soil_class],
        ground=elevations(study)[0],
        footing_depth=site.footing_depth,
        aggregate=study.materials.aggregate,
        at_faces=analysis.design_moments == "face",
        biaxial=analysis.biaxial,
        long_tie_cap=shear.LONG_TIE_CAP if analysis.shear_cracks else shear.MIN_TIE_RATIO,
        axial_ratio=study.limits.axial_ratio,
        importance=site.importance,
        structural_drift=analysis.drift_height == "structural",
        routes=[ROUTES.index(route) for route in analysis.routes],
        one_route=isinstance(analysis.route, str),
        bearing_of_grid=[building.bearing.real, building.bearing.imag],
        height=height,
        overall_height=overall,
        tall=storeys >= provisions.TALL_STOREYS or overall > provisions.TALL_HEIGHT,
        aspects=[part.aspect(axis) for axis, part in enumerate(slenderest_parts(building, height))],
    )
    for what, convert in _INPUTS.items():
        if what != "site.bearing" or site.bearing:
            ledger.expose(Target(what), settings, what.partition(".")[2], convert=convert)
    return settings


def empty_frame(building: Building, variables: int, steels: Steels, ledger: Ledger) -> Frame:
    study = building.study
    prices = lower_prices(building, elevations(study)[0], ledger)

    def sizes(names: tuple[str, ...]) -> list[Bar]:
        return [bar_record(bars.BARS[name]) for name in names]

    return Frame(
        settings=_settings(building, ledger),
        prices=prices,
        catalogue=Catalogue(
            ties=sizes(bars.TIE_SIZES),
            pitches=list(bars.STIRRUP_PITCHES),
            meshes=[mesh_record(mesh, entry) for entry, mesh in enumerate(MESHES)],
            footing_bars=sizes(bars.FOOTING_SIZES),
            trimmers=sizes(bars.TRIMMER_SIZES),
        ),
        steels=steels.records,
        choices=[0.0] * variables,
        levels=[Level(concrete=_concrete(study, k, ledger)) for k in range(len(study.level))],
    )
