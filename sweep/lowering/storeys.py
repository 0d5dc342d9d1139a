"""Rigid floors and the storeys under them, which form a tree."""

from collections.abc import Iterator
from statistics import fmean

from kernels import constants as c
from kernels.records.frame import Block, Carried, Floor, Storey
from kernels.records.geometry import Height
from kernels.rules.storeys import PENTHOUSE_HEIGHT, PENTHOUSE_SHARE
from sweep.lowering.groups import Groups
from sweep.lowering.materials import elevations, roof_level
from sweep.model.building import Building, RigidFloor
from sweep.model.places import Crossing

STOREY_KINDS = {"normal": c.NORMAL, "penthouse": c.PENTHOUSE, "basement": c.BASEMENT}


def _projections(building: Building) -> list[int]:
    """The top storeys that are as small as a penthouse, unless they form a tower."""
    areas = building.plan_areas()
    largest = PENTHOUSE_SHARE * building.building_area()
    heights = elevations(building.study)
    small = [k for k in range(len(areas) - 1) if max(areas[k + 1 :]) <= largest]
    return small if small and heights[-1] - heights[small[0]] <= PENTHOUSE_HEIGHT else []


class Storeys:
    def __init__(self, groups: Groups) -> None:
        self.building = building = groups.building
        self.frame = groups.frame
        self.ledger = groups.ledger
        self.floors = {floor: Floor() for floor in building.floors}
        self.frame.floors = list(self.floors.values())
        self.under: dict[RigidFloor, Storey] = {}  #: none under a floor that lies on the ground
        self._heights: dict[tuple[Storey, float, float], Height] = {}
        projections = _projections(building)
        for floor in building.floors:
            if floor.below:
                self._add(floor, floor.level - 1 in projections)
        self._add_stacks_and_blocks()

    def at(self, level: int, at: Crossing) -> Storey:
        """That which stands on a level at a crossing; or the level's first, if none does."""
        floor = self.building.floor_at.get((level + 1, at))
        if floor in self.under:
            return self.under[floor]
        return next(storey for storey in self.frame.storeys if storey.level == level)

    def height(self, storey: Storey, rise: float, secant: float = 1.0) -> Height:
        key = storey, round(rise, 9), round(secant, 12)
        if key not in self._heights:
            self._heights[key] = Height(storey=storey, rise=rise, secant=secant)
            self.frame.heights.append(self._heights[key])
        return self._heights[key]

    def _add(self, floor: RigidFloor, projects: bool) -> None:
        building = self.building
        frame = self.frame
        index = floor.level - 1
        level = building.study.level[index]
        feet = [at for at in floor.crossings if (index, at) in building.uprights]
        storey = self.under[floor] = Storey(
            index=len(frame.storeys),
            level=index,
            at=self.ledger.place_index(floor.name),
            floor=self.floors[floor],
            levels=frame.levels[index : index + 2],
            kind=STOREY_KINDS[level.storey],
            floor_height=level.height or 0.0,
            given_height=level.structural_height or 0.0,
            depth=max(-elevations(building.study)[index + 1], 0.0),
            projection=projects,
            rise=fmean(building.rise(index + 1, at) - building.rise(index, at) for at in feet),
        )
        frame.storeys.append(storey)
        for lower, share in floor.below.items():
            if lower in self.under:
                self.under[lower].upper.append(Carried(storey=storey.index, share=share))
        for check in ("drift", "stiffness_ratio", "eccentricity"):
            self.ledger.name(f"storey.{check}", getattr(storey, check), index)
        self.ledger.name("route.area", storey.areas[c.NO_ROUTE], index)
        frame.advice += [check for route in storey.areas[c.ROUTE_1 :] for check in route]

    def _add_stacks_and_blocks(self) -> None:
        storeys = self.frame.storeys
        over: dict[int, set[int]] = {}  # each storey, and all that stand on it
        for storey in reversed(storeys):
            over[storey.index] = {storey.index}.union(*(over[up.storey] for up in storey.upper))
        for storey in storeys:
            own = over[storey.index]
            stack = own | {lower for lower, carried in over.items() if storey.index in carried}
            storey.stack = sorted(k for k in stack if storeys[k].kind == c.NORMAL) or [storey.index]
        basements = {storey.index for storey in storeys if storey.kind == c.BASEMENT}
        blocks: list[set[int]] = []
        for own in (*(over[k] for k in over if k not in basements), *self._joined_by_girders()):
            joined = own.union(*(block for block in blocks if block & own))
            blocks = [block for block in blocks if not block & own] + [joined]
        for block in blocks:
            roofs = {k: max(self._normal_levels(over[k]), default=0) for k in block}
            for k in block:
                storeys[k].is_minor = roofs[k] < max(roofs.values())
        raised = set[int]().union(*(over[k] for k in basements))
        blocks.sort(key=lambda block: (bool(block & raised), min(block)))
        blocks[-1] |= basements
        self.frame.blocks = [self._block([storeys[k] for k in sorted(block)]) for block in blocks]

    def _normal_levels(self, indices: set[int]) -> list[int]:
        storeys = (self.frame.storeys[k] for k in indices)
        return [storey.level for storey in storeys if storey.kind == c.NORMAL]

    def _joined_by_girders(self) -> Iterator[set[int]]:
        """Pairs of storeys above the ground."""
        building = self.building
        for run in filter(building.joins_floors, building.girders):
            storeys = (self.under.get(building.floor_at[run.level, at]) for at in run.ends)
            if pair := {each.index for each in storeys if each and each.kind != c.BASEMENT}:
                yield pair

    def _block(self, storeys: list[Storey]) -> Block:
        """A lower block's period is less in proportion to its height."""
        study = self.building.study
        settings = self.frame.settings
        levels = sorted({storey.level for storey in storeys}, reverse=True)
        height = settings.height
        if levels[0] + 1 < roof_level(study):
            height = max(elevations(study)[levels[0] + 1], 0.0)
        return Block(
            levels=[[storey for storey in storeys if storey.level == k] for k in levels],
            period=settings.period * (height / settings.height),
            height=height,
        )
