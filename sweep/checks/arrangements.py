"""Tests of a building's features, which decide what a result lists as not checked.

Each function gives a truth value, or the fields that fill in the text of its omission.
"""

from collections.abc import Sequence
from statistics import fmean
from typing import NamedTuple, TypeVar

from kernels.constants import ROUNDING, X, Y
from kernels.rules.bars import BARS, first_layer_depth
from kernels.rules.footings import THICKENED_GAP
from kernels.rules.loads import LIVE_LOADS
from kernels.rules.storeys import PENTHOUSE_SHARE
from sweep.checks.pushover.results import Ultimate
from sweep.checks.results import RouteRow
from sweep.common.translation import Message, joined
from sweep.lowering.floors import ACROSS
from sweep.lowering.materials import roof_level
from sweep.lowering.model import Model
from sweep.model.building import Building, Run
from sweep.model.edits import design_bar
from sweep.model.entries import Column, Flexural, Floor, Girder, Member
from sweep.model.fields import drift_angle
from sweep.model.panels import beam_direction
from sweep.model.places import Crossing
from sweep.model.plane import cross, width
from sweep.model.reinforcement import grades
from sweep.model.steel import ShearBar
from sweep.model.study import Study

TALL = 60000.0  #: above this, the law asks for time-history analysis
LEGAL_COVER = 30.0  #: of girders and columns, 令79条
UNEQUAL_SPANS = 1.5  #: beyond this ratio, the coefficients for small beams miss the hogging
SHORTEST_HEIGHT = 0.9  #: of the distance between girder axes; less is likely a stale figure
USUAL_DRIFT = 1 / 200  #: more needs finishes that can follow it, 令82条の2

Kind = TypeVar("Kind", bound=Member)
Found = bool | dict[str, str]


class Design(NamedTuple):
    """A building, and what its calculation found."""

    model: Model
    routes: Sequence[RouteRow]
    ultimate: Ultimate | None

    @property
    def building(self) -> Building:
        return self.model.building

    @property
    def study(self) -> Study:
        return self.model.study

    def has(self, *families: str) -> bool:
        return any(group.family in families for group in self.building.groups)

    def has_storey(self, kind: str) -> bool:
        return any(level.storey == kind for level in self.study.level[:-1])

    def pushed_axes(self) -> set[str]:
        pushovers = self.ultimate.pushovers if self.ultimate else ()
        return {row.direction.strip("+-") for row in pushovers}

    def framing(self) -> list[Column | Flexural]:
        return [*self.entries(Column), *self.entries(Flexural)]

    def entries(self, kind: type[Kind]) -> list[Kind]:
        """The entries of the placed members of a kind, and not those that later ones replaced."""
        building = self.building
        placed = [
            *building.columns.values(),
            *building.girders.values(),
            *building.cantilevers.values(),
            *(cantilever_slab.placed for cantilever_slab in building.cantilever_slabs.values()),
            *(member for bay in building.bays for member in (bay.slab, bay.beams) if member),
            *(beam for bay in building.bays for beam in bay.added_beams),
            *building.edge_beams.values(),
        ]
        return [member.entry for member in dict.fromkeys(placed) if isinstance(member.entry, kind)]


# The building as a whole


def no_route(design: Design) -> Found:
    if set(design.study.analysis.routes) != {"none"}:
        return False
    met = [
        row.route
        if row.shape_ok
        else Message("{route} (but not its height or aspect limit)", route=row.route)
        for row in design.routes
        if row.area_ratio <= 1 + ROUNDING
    ]
    if not met:
        return {"areas": Message("no route's area formula")}
    return {"areas": Message("the area formula of route {routes}", routes=joined(", ", met))}


def no_route_in_one_direction(design: Design) -> Found:
    x, y = (route == "none" for route in design.study.analysis.routes)
    return x != y and {"axis": "X" if x else "Y"}


def no_pushover_in_a_direction(design: Design) -> bool:
    is_pushed = len(design.pushed_axes()) == 2 and {*design.study.analysis.routes} <= {"3", "auto"}
    return design.has("column") and not is_pushed


def tall(design: Design) -> bool:
    return design.model.frame.settings.overall_height > TALL


def large_penthouse(design: Design) -> bool:
    areas = design.building.plan_areas()
    roofs = areas[roof_level(design.study) + 1 :]
    return any(area > PENTHOUSE_SHARE * max(areas) for area in roofs)


def relaxed_drift(design: Design) -> bool:
    return drift_angle(design.study.limits.drift) > USUAL_DRIFT


def _axis_depth(building: Building, level: int) -> float:
    """How far a level's mean girder axis lies below its slab top."""
    depths = [placed.entry.D or 0 for run, placed in building.girders.items() if run.level == level]
    return fmean(depths or [0]) / 2


def short_structural_height(design: Design) -> Found:
    building = design.building
    for index, level in enumerate(design.study.level):
        if level.height and level.structural_height:
            axes = level.height + _axis_depth(building, index) - _axis_depth(building, index + 1)
            if level.structural_height < min(SHORTEST_HEIGHT * axes, level.height):
                return {"level": level.name, "height": f"{axes:.0f}"}
    return False


# Loads


def absent_loads(design: Design) -> set[str]:
    return {load for load in ("snow", "wind") if getattr(design.study.site, load) is None}


def snow_beside_a_step(design: Design) -> bool:
    """Whether snow lies on roofs of more than one level."""
    plans = design.building.plans
    stepped = any(plan.cells - plans[-1].cells for plan in plans[1:])
    return design.study.site.snow is not None and stepped


def heavy_live_load(design: Design) -> bool:
    """Whether any slab's live load is at least that of a garage."""
    lives = (entry.live for entry in design.entries(Floor))
    loads = (LIVE_LOADS[live] if isinstance(live, str) else live for live in lives)
    return any(load and load.slab >= LIVE_LOADS["garage"].slab for load in loads)


# Foundations


def column_with_no_footing(design: Design) -> bool:
    building = design.building
    bare = building.supports.keys() - building.footings.keys() - building.piles.keys()
    bare -= building.plate_supports()
    return bool(bare) and (design.study.site.bearing is not None or bool(design.study.soil))


def _girders_on_footing(building: Building, at: Crossing) -> list[Run]:
    return building.ending.get((building.supports[at], at), [])


def fixed_footing(design: Design) -> bool:
    """Whether a footing takes moment: its support is fixed, or it lacks a girder either way."""
    building = design.building
    fixed = design.study.analysis.support == "fixed"
    return any(
        fixed or {run.axis for run in _girders_on_footing(building, at)} != {X, Y}
        for at in building.footings
    )


def pedestal(design: Design) -> bool:
    """Whether a footing lies too far below its girders to reach them."""
    building = design.building
    for at, footing in building.footings.items():
        node = design.model.skeleton.nodes[footing.level, at]
        underside = design.study.site.footing_depth + node.ground
        runs = _girders_on_footing(building, at)
        soffit = max((building.girders[run].entry.D or 0 for run in runs), default=0)
        if underside - soffit > min(footing.entry.t or THICKENED_GAP, THICKENED_GAP):
            return True
    return False


def foundation_girders(design: Design) -> bool:
    """Of a frame."""
    return design.has("column") and any(map(design.building.is_foundation, design.building.girders))


def no_lowest_slab(design: Design) -> bool:
    building = design.building
    floored = {bay.level for bay in building.bays if bay.slab and building.lies_on_ground(bay)}
    return not floored.issuperset(building.supports.values())


# Walls


def shear_walls(design: Design) -> bool:
    """In a frame."""
    kinds = (placed.entry.kind for placed in design.building.walls.values())
    return design.has("column") and "shear" in kinds


def is_wall_type(design: Design) -> bool:
    return design.study.is_wall_type


def spandrels(design: Design) -> bool:
    """Whether a wall-type building has walls beside its bearing walls, or under an opening."""
    return bool(design.building.infills)


def bearing_wall_on_girder(design: Design) -> Found:
    building = design.building
    for run in (run for pier in building.piers for run in pier.panels):
        if run.level and run.below not in building.walls:
            return {"place": building.place(run.level, run.box)}
    return False


def piloti_off_route_3(design: Design) -> bool:
    pushed, walls = design.pushed_axes(), design.model.frame.walls
    return any(wall.transfer and not wall.pier and "XY"[wall.axis] not in pushed for wall in walls)


def other_walls(design: Design) -> bool:
    kinds = {placed.entry.kind for placed in design.building.as_written.walls.values()}
    return bool(kinds & {"slit", "non-structural"})


def cast_walls(design: Design) -> bool:
    frame = design.model.frame
    return bool(frame.cast_columns or frame.cast_girders)


def slits(design: Design) -> bool:
    return any(placed.entry.slits for placed in design.building.walls.values())


def mullions(design: Design) -> bool:
    return any(storey.mullions for storey in design.model.frame.storeys)


def off_frame_walls(design: Design) -> bool:
    return bool(design.building.off_frame_walls)


# Floors


def levels_with_no_slab(design: Design) -> Found:
    building = design.building
    slabs = ((bay.level, bay.sides[0].corner) for bay in building.bays if bay.slab)
    floored = {building.floor_at[spot] for spot in slabs}
    bare = [floor for floor in building.floors if floor.below and floor not in floored]
    names = (f"{design.study.level_names[floor.level]} {floor.name}".strip() for floor in bare)
    return bool(bare) and {"levels": ", ".join(names)}


def unequal_small_beams(design: Design) -> Found:
    building = design.building
    for (run, sign), bay in building.bays_beside.items():
        other = building.bay_beside(run, -sign)
        if sign < 0 and other and bay.beams and other.beams:
            direction = beam_direction(building, bay, bay.beams.entry)
            is_across = abs(cross(direction, building.direction(run))) > ACROSS
            short, long = sorted(width(each.corners, direction) for each in (bay, other))
            if is_across and other.beams.group == bay.beams.group and long > UNEQUAL_SPANS * short:
                return {"place": building.place(bay.level, bay.box)}
    return False


def dropped_slab(design: Design) -> bool:
    return any(girder.slab_drop.left or girder.slab_drop.right for girder in design.entries(Girder))


def corridor_slab(design: Design) -> bool:
    return any(girder.corridor for girder in design.entries(Girder))


def unbacked_cantilever_slab(design: Design) -> bool:
    return any(not cantilever_slab.back for cantilever_slab in design.model.frame.cantilever_slabs)


def cantilever_slab_corner(design: Design) -> bool:
    return any(cantilever_slab.corners for cantilever_slab in design.model.frame.cantilever_slabs)


# Details


def pinned_end(design: Design) -> bool:
    return any(isinstance(entry, Column | Girder) and entry.pinned for entry in design.framing())


def added_concrete(design: Design) -> bool:

    return any(any(dict(entry.added).values()) for entry in design.framing())


def high_strength_ties(design: Design) -> bool:
    materials = design.study.materials

    used = (
        by_size.grade
        for entry in design.framing()
        for by_size in grades(materials, entry, "shear_bar")
    )
    return any(isinstance(grade, ShearBar) for grade in used)


def thin_cover(design: Design) -> Found:
    for entry in design.framing():
        if entry.dt:
            tie = 0 if getattr(entry, "corridor", False) else BARS["D10"].outer
            if entry.dt < first_layer_depth(LEGAL_COVER, tie, BARS[design_bar(entry)].outer):
                return {"name": entry.name or ""}
    return False


def wells(design: Design, *families: str, outside: bool) -> bool:
    """Whether it has such stairs or shafts."""
    found = (well for well in design.building.wells if well.placed.family in families)
    return any(bool(well.beside) == outside for well in found)
