"""Joins footings of every kind, and basement walls, to the ground and to each analysis."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from kernels.constants import NO_LATERAL
from kernels.pipeline import Situation
from kernels.records import foundations as r
from kernels.records.forces import Analysis
from kernels.records.subsoil import SoilLayer, SpacedBars, Subsoil
from kernels.rules import soil
from kernels.rules.bars import BARS
from sweep.common.translation import Message
from sweep.lowering.clearances import clearances
from sweep.lowering.grillages import Grillages
from sweep.lowering.materials import bar_record, elevations
from sweep.lowering.skeleton import Skeleton
from sweep.model import basements
from sweep.model.building import Building, Group, Spot
from sweep.model.plane import width
from sweep.model.study import Study

ENDLESS = 1e7  #: a depth below all that matters
PLATE_BARS, PLATE_PITCHES = ("D13", "D16", "D19", "D22", "D25"), (200.0, 150.0, 100.0)
MIN_PAIR = 2000.0  #: supports that are closer settle as one


def uses_ground(building: Building) -> bool:
    """Square footings on `[site] bearing` need none of this."""
    if building.rafts or building.strips:
        return True
    if any(placed.entry.Dx or placed.entry.Dy for placed in building.footings.values()):
        return True
    has_basement = building.study.level[0].storey == "basement"
    return basements.knows_ground(building.study) and (has_basement or bool(building.footings))


def subsoil_of(study: Study) -> Subsoil:
    profile, water = study.soil_profile, basements.water_depth(study)
    layers = []
    for layer in profile.between(0.0, ENDLESS) if profile else ():
        is_clay = layer.kind == "clay"
        phi = 0.0 if is_clay else soil.friction_angle(layer.N)
        layers.append(
            SoilLayer(
                top=layer.top,
                bottom=layer.bottom,
                unit_weight=layer.unit_weight,
                c=layer.qu / 2,
                phi=phi,
                E=soil.deformation_modulus(is_clay, layer.N, layer.qu),
                friction=soil.base_friction(phi),
                **soil.bearing_factors(phi)._asdict(),
            )
        )
    return Subsoil(layers=layers, water_depth=ENDLESS if water is None else water)


def _retaining_walls(skeleton: Skeleton) -> Iterator[r.RetainingWalls]:
    building, study = skeleton.building, skeleton.building.study
    heights = elevations(study)
    panels = defaultdict[Group, list[r.RetainingPanel]](list)
    for run in basements.retaining_walls(building):
        placed = building.walls[run]
        if heights[run.level] >= 0:
            continue
        if run not in skeleton.walls or placed.entry.kind in ("slit", "non-structural"):
            cause = Message(
                "the wall at {place} has soil behind it, but is not cast with the frame",
                place=building.place(run.level, run.box),
            )
            raise study.error(placed.path, cause, Message('Write kind = "shear"'))
        top, bottom = (basements.wall_pressure(study, -heights[run.level + k]) for k in (1, 0))
        panel = r.RetainingPanel(wall=skeleton.walls[run], top=top, bottom=bottom)
        panels[placed.group].append(panel)
    for group, own in panels.items():
        walls = r.RetainingWalls(section=skeleton.groups.sections[group], panels=own)
        skeleton.ledger.name("soil.wall_bending", walls.bending, group)
        skeleton.ledger.name("soil.wall_shear", walls.shear, group)
        yield walls


def _beds(skeleton: Skeleton, feet: dict[Spot, r.Foot]) -> list[r.Bed]:
    """A node where several groups meet is counted with the first."""
    building, ledger = skeleton.building, skeleton.ledger
    beds = {}
    for group, placed in building.groups.items():
        if group.family == "footing":
            section = skeleton.groups.sections[group]
            _, largest = soil.SETTLEMENTS[getattr(placed.entry, "kind", "")]
            bed = beds[group] = r.Bed(section=section, max_settlement=largest)
            ledger.name("soil.settlement", bed.settlement, group)
            ledger.name("soil.foundation_type", bed.foundation_type, group)
            ledger.name("soil.lift_off", [plate.lift_off for plate in section.plate], group)
    for at, footing in building.footings.items():
        feet[footing.level, at].bed = [beds[footing.group]]
    for run, footing in building.plate_girders().items():
        for at in run.ends:
            feet[run.level, at].bed = feet[run.level, at].bed or [beds[footing.group]]
    return list(beds.values())


def _pairs(skeleton: Skeleton, feet: dict[Spot, r.Foot]) -> Iterator[r.FootPair]:
    """The ends of the foundation girders, or else of those on the floor above."""
    building = skeleton.building
    for run, girder in skeleton.girders.items():
        level = run.level if building.is_foundation(run) else run.level - 1
        first, second = (feet.get((level, at)) for at in run.ends)
        is_twice = level < run.level and run.below in building.girders
        if first and second and first.bed and second.bed and not is_twice:
            distance = max(building.length(run), MIN_PAIR)
            yield r.FootPair(first=first, second=second, distance=distance, at=girder.at)


def _analysis(substructure: r.Substructure, analysis: Analysis) -> r.FootingAnalysis:
    members = (member for grillage in substructure.grillages for member in grillage.girders)
    return r.FootingAnalysis(
        substructure=substructure,
        analysis=analysis,
        combinations=1 if analysis.loading.lateral == NO_LATERAL else 5,
        feet=[r.Reactions() for _ in substructure.feet],
        simple_moments=[[0.0] * len(member.moments) for member in members],
    )


def _catalogue() -> list[SpacedBars]:
    every = (
        SpacedBars(bar=bar_record(BARS[size]), pitch=pitch)
        for size in PLATE_BARS
        for pitch in PLATE_PITCHES
    )
    return sorted(every, key=lambda bars: bars.bar.area / bars.pitch)


def lower_substructure(
    skeleton: Skeleton, situations: Sequence[Situation]
) -> r.Substructure | None:
    building, frame = skeleton.building, skeleton.frame
    if not uses_ground(building):
        return None
    subsoil = subsoil_of(building.study)
    frame.subsoil = [subsoil]
    spots = [(level, at) for at, level in building.supports.items()]
    feet = {s: r.Foot(index=k, node=skeleton.nodes[s], bed=[]) for k, s in enumerate(spots)}
    points = [building.point(*spot) for spot in spots]
    areas = building.plan_areas()
    floor_depth = -elevations(building.study)[0]
    substructure = r.Substructure(
        frame=frame,
        subsoil=subsoil,
        plan_area=max(areas[level] for level, _ in spots),
        plan_length=max(1.0, *(width(points, building.bearing * way) for way in (1, 1j))),
        basement_uplift=areas[0] * float(soil.water_pressure(floor_depth, subsoil.water_depth)),
        grillages=Grillages(skeleton, feet).all,
        clearances=list(clearances(skeleton)),
        walls=list(_retaining_walls(skeleton)),
        catalogue=_catalogue(),
    )
    substructure.beds = _beds(skeleton, feet)
    substructure.feet = list(feet.values())
    substructure.pairs = list(_pairs(skeleton, feet))
    analyses = (analysis for situation in situations for analysis in situation.analyses)
    substructure.analyses = [_analysis(substructure, analysis) for analysis in analyses]
    for check in ("sliding", "buoyancy", "overall_bearing", "distortion"):
        skeleton.ledger.name(f"soil.{check}", getattr(substructure, check), None)
    return substructure
