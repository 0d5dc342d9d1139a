"""Reads a solution's take-off (数量積算) into tables, whose costs add up to the kernels' total."""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator
from typing import Any, NamedTuple, TypeVar

from kernels.records.take_off import ADDED_LOT, TIE_LOT
from kernels.rules.bars import BARS
from kernels.rules.materials import STEEL_GRADES
from sweep.checks.results import BarSizeRow, BillRow, PerFloorArea, Table, TakeOffRow
from sweep.checks.solution import Solution
from sweep.lowering.families.piles import GRADES
from sweep.model.building import Building, Group
from sweep.model.notation import TIE_SIZES, size_name
from sweep.model.panels import corners_of, divide
from sweep.model.plane import area_of
from sweep.model.study import FAMILIES

#: The items of a bill in their order, with their units.
UNITS = {
    "excavation": "m3",
    "backfill": "m3",
    "disposal": "m3",
    "blinding": "m2",
    "concrete": "m3",
    "formwork": "m2",
    "rebar": "t",
    "gas_weld": "each",
    "boring": "m",
    "precast_pile": "m",
    "slit": "m",
    "allowance": "JPY",
}
HIGH_STRENGTH = "high-strength"  #: the grade of ties that are given by their stresses
_FAMILIES = (*FAMILIES, "earthwork", "allowance")
_GRADE_BY_YIELD = {grade.short: name for name, grade in STEEL_GRADES.items()}
_SIZE_BY_OUTER = {bar.outer: bar for bar in BARS.values()}
Key = TypeVar("Key", bound=Hashable)


class Entry(NamedTuple):
    """One item in one group."""

    family: str
    level: int
    item: str
    quantity: float
    price: float
    carbon: float = 0.0
    size: str = ""
    grade: str = ""
    laps: float = 0.0

    @property
    def cost(self) -> float:
        return self.quantity * self.price


class Estimate(NamedTuple):
    floor_area_m2: float
    per_m2: PerFloorArea
    takeoff: Table[TakeOffRow]
    bar_sizes: Table[BarSizeRow]
    bill: Table[BillRow]


def _covered_area(building: Building, level: int) -> float:
    """What a level roofs of the storey under it: its bays, or its whole plan if it has none."""
    bays = [bay for bay in building.bays if bay.level == level]
    if not bays:
        return building.plan_areas()[level]
    raised = [bay for bay in bays if not building.lies_on_ground(bay)]
    opened = (bay for bay in raised if bay.slab and bay.slab.entry.voids)
    voids = [corners_of(void) for bay in opened for void in divide(building, bay).voids]
    return sum(area_of(bay.corners) for bay in raised) - sum(map(area_of, voids))


def floor_area(building: Building) -> float:
    """延べ面積 between the girders' centre lines, in m²."""
    levels = range(1, len(building.plans))
    covered = sum(_covered_area(building, level) for level in levels)
    return 1e-6 * (covered or sum(building.plan_areas()[1:]))


def _grade(group: Group, section: Any, index: int, db: float) -> str:
    """Of one of a group's lots."""
    grades = section.steel
    if group.family == "footing":
        grades = section.pedestal.tie_steel if index == TIE_LOT else grades
    elif index in (TIE_LOT, ADDED_LOT):
        grades = getattr(section, "tie_steel", grades)
    reached = [grades[0], *(grade for grade in grades if grade.smallest <= db)]
    return _GRADE_BY_YIELD.get(reached[-1].short, HIGH_STRENGTH)


def _sizes(section: Any, index: int, db: float) -> dict[str, float]:
    """Each size in a lot, with its share of the mass. A mesh may alternate two."""
    meshes = [mesh for way in getattr(section, "meshes", ()) for mesh in way]
    meshes = meshes or ([section.mesh] if hasattr(section, "mesh") else [])
    size = size_name(db)
    thicker = _SIZE_BY_OUTER.get(meshes[index].outer) if index < len(meshes) else None
    if thicker is None or thicker.db == db:
        return {size: 1.0}
    share = thicker.area / (thicker.area + BARS[size].area)
    return {size: 1 - share, f"D{thicker.db}": share}


def _group_entries(solution: Solution, group: Group) -> Iterator[Entry]:
    prices = solution.frame.prices
    section = solution.section(group)
    concrete, take_off = section.concrete, section.take_off
    place = group.family, group.level
    volume, price = 1e-9 * take_off.volume, prices.concrete + concrete.premium
    yield Entry(*place, "concrete", volume, price, prices.concrete_co2, grade=f"Fc{concrete.Fc:g}")
    yield Entry(*place, "formwork", 1e-6 * take_off.formwork, prices.formwork, prices.formwork_co2)
    for index, lot in enumerate(take_off.lots):
        if not (lot.mass or lot.laps or lot.welds):
            continue
        grade = _grade(group, section, index, lot.db)
        sizes = _sizes(section, index, lot.db)
        rates = prices.rebar + lot.premium, prices.rebar_co2
        for size, share in sizes.items():
            mass = 1e-3 * lot.mass * share
            yield Entry(*place, "rebar", mass, *rates, size, grade, laps=lot.laps / len(sizes))
            if lot.welds:
                price = prices.gas_weld[int(lot.db)]
                yield Entry(*place, "gas_weld", lot.welds, price, size=size, grade=grade)


def _pile_entries(solution: Solution, group: Group) -> Iterator[Entry]:
    """What piles cost beyond their concrete and their bars, by length."""
    section, piling = solution.section(group), solution.model.piling
    assert piling
    place, D = (group.family, group.level), section.piles.body.D
    size = f"φ{D:g}"
    yield Entry(
        *place, "boring", 1e-3 * section.bored / D, 1e3 * D * piling.boring_price, size=size
    )
    for length, body in zip(
        section.precast_length, (section.piles.body, section.shaft), strict=True
    ):
        if length:
            carbon = 1e-6 * body.volume * solution.frame.prices.concrete_co2
            rates = 1e3 * body.price, carbon
            yield Entry(
                *place, "precast_pile", 1e-3 * length, *rates, size, GRADES[int(body.grade)]
            )


def _slit_entries(solution: Solution) -> Iterator[Entry]:
    for cast in solution.frame.cast_walls:
        length = 1e-3 * cast.slit_length
        yield Entry("wall", cast.wall.storey.level, "slit", length, solution.frame.prices.slit)


def _earthwork_entries(solution: Solution) -> Iterator[Entry]:
    """A basement's excavation is the lowest level's. Pits and trenches are shared among the levels
    in proportion to their supports.
    """
    earthwork = solution.frame.prices.earthwork
    supports = Counter(solution.model.building.supports.values())
    for level in sorted({0, *supports}):
        share, is_lowest = supports[level] / supports.total(), level == 0
        dug = share * (earthwork.excavation - earthwork.bulk) + is_lowest * earthwork.bulk
        spoil = share * (earthwork.disposal - earthwork.basement) + is_lowest * earthwork.basement
        for item, quantity, price in (
            ("excavation", 1e-9 * dug, earthwork.excavation_price),
            ("backfill", 1e-9 * (dug - spoil), earthwork.backfill_price),
            ("disposal", 1e-9 * spoil, earthwork.disposal_price),
            ("blinding", 1e-6 * share * earthwork.blinding, earthwork.blinding_price),
        ):
            yield Entry("earthwork", level, item, quantity, price)


def _entries(solution: Solution) -> list[Entry]:
    groups = solution.model.building.groups
    entries = [entry for group in groups for entry in _group_entries(solution, group)]
    piles = (group for group in groups if group.family == "pile")
    entries += [entry for group in piles for entry in _pile_entries(solution, group)]
    entries += _slit_entries(solution)
    entries += _earthwork_entries(solution)
    if share := solution.frame.prices.allowance:
        entries += [
            Entry("allowance", entry.level, "allowance", entry.cost, share) for entry in entries
        ]
    return [entry for entry in entries if entry.quantity or entry.laps]


def _grouped(entries: Iterable[Entry], key: Callable[[Entry], Key]) -> dict[Key, list[Entry]]:
    groups = defaultdict(list)
    for entry in entries:
        groups[key(entry)].append(entry)
    return groups


def _amount(entries: Iterable[Entry], item: str) -> float:
    return sum((entry.quantity for entry in entries if entry.item == item), 0.0)


def _by_family_and_level(entries: list[Entry], levels: list[str]) -> Iterator[TakeOffRow]:
    """In the order of the section list."""
    ordered = sorted(entries, key=lambda entry: (_FAMILIES.index(entry.family), -entry.level))
    for (family, level), own in _grouped(ordered, lambda e: (e.family, e.level)).items():
        yield TakeOffRow(
            family=family,
            level=levels[level],
            concrete_m3=_amount(own, "concrete"),
            rebar_t=_amount(own, "rebar"),
            formwork_m2=_amount(own, "formwork"),
            laps=sum(entry.laps for entry in own),
            gas_welds=_amount(own, "gas_weld"),
            cost_jpy=sum(entry.cost for entry in own),
            co2_t=sum(entry.quantity * entry.carbon for entry in own),
        )


def _by_bar_size(entries: list[Entry]) -> Iterator[BarSizeRow]:
    groups = _grouped(
        (entry for entry in entries if entry.size in TIE_SIZES), lambda e: (e.size, e.grade)
    )
    for (size, grade), own in sorted(groups.items()):
        laps = sum(entry.laps for entry in own)
        yield BarSizeRow(size, grade, _amount(own, "rebar"), laps, _amount(own, "gas_weld"))


def _by_item(entries: list[Entry]) -> Iterator[BillRow]:
    ordered = sorted(entries, key=lambda e: (list(UNITS).index(e.item), e.size, e.grade, e.price))
    groups = _grouped(ordered, lambda e: (e.item, e.size, e.grade, e.price))
    for (item, size, grade, price), own in groups.items():
        quantity = _amount(own, item)
        carbon = quantity * own[0].carbon
        yield BillRow(item, size, grade, quantity, UNITS[item], price, quantity * price, carbon)


def estimate_of(solution: Solution) -> Estimate:
    building, figures = solution.model.building, solution.figures
    area = floor_area(building)
    entries = _entries(solution)
    return Estimate(
        floor_area_m2=area,
        per_m2=PerFloorArea(
            concrete_m3=figures["concrete_m3"] / area,
            rebar_kg=1e3 * figures["rebar_t"] / area,
            formwork_m2=figures["formwork_m2"] / area,
            cost_jpy=figures["cost_jpy"] / area,
            co2_kg=1e3 * figures["co2_t"] / area,
        ),
        takeoff=Table(_by_family_and_level(entries, building.study.level_names)),
        bar_sizes=Table(_by_bar_size(entries)),
        bill=Table(_by_item(entries)),
    )
