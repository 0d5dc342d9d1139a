"""What `check` returns. Each field is also the key in the JSON; docs/output.md explains them."""

import dataclasses
import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Generic, TypeVar

from kernels.constants import CO2, CONCRETE, FIGURES
from sweep.common.files import JsonObject
from sweep.model.check_kinds import CHECKS
from sweep.model.study import Method, Study

if TYPE_CHECKING:
    import pandas as pd

    from sweep.checks.pushover.results import Ultimate
    from sweep.checks.solution import Solution

FORMAT = 1
Row = TypeVar("Row", covariant=True)
Pair = tuple[float, float]
NOT_IN_JSON = {"json": False}  #: the metadata of a field that only Python sees


def jsonable(value: Any) -> Any:
    """Plain types for strict JSON: a number that is not finite becomes null."""
    if dataclasses.is_dataclass(value):
        shown = (f.name for f in dataclasses.fields(value) if f.metadata.get("json", True))
        return {name: jsonable(getattr(value, name)) for name in shown}
    if isinstance(value, dict):
        return {key: jsonable(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [jsonable(item) for item in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value


class Table(tuple[Row, ...], Generic[Row]):
    """Rows of one type."""

    def to_frame(self) -> "pd.DataFrame":
        """As a pandas data frame. A nested key becomes a column such as `N_kN.long`."""
        import pandas as pd

        return pd.json_normalize(jsonable(self))


@dataclass(frozen=True)
class Quantities:
    concrete_m3: float
    rebar_t: float
    formwork_m2: float
    cost_jpy: float
    co2_t: float
    #: Only a checked building has one, and a run that an earlier release stored has none.
    floor_area_m2: float | None = field(default=None, compare=False)


#: The fields of `Quantities` that are figures of the kernels, in their order.
MEASURED = FIGURES[CONCRETE : CO2 + 1]


def quantities_of(figures: Mapping[str, float], floor_area_m2: float | None = None) -> Quantities:
    return Quantities(**{key: figures[key] for key in MEASURED}, floor_area_m2=floor_area_m2)


def measured(quantities: Quantities) -> list[float]:
    return [getattr(quantities, key) for key in MEASURED]


@dataclass(frozen=True)
class PerFloorArea:
    """The quantities for each m² of floor (歩掛)."""

    concrete_m3: float
    rebar_kg: float
    formwork_m2: float
    cost_jpy: float
    co2_kg: float


@dataclass(frozen=True)
class TakeOffRow:
    """One family on one level. "earthwork" and "allowance" count as families."""

    family: str
    level: str
    concrete_m3: float
    rebar_t: float
    formwork_m2: float
    laps: float
    gas_welds: float
    cost_jpy: float
    co2_t: float


@dataclass(frozen=True)
class BarSizeRow:
    size: str
    grade: str
    rebar_t: float
    laps: float
    gas_welds: float


@dataclass(frozen=True)
class BillRow:
    """One item at one price (内訳). `size` and `grade` are empty where it has none."""

    item: str
    size: str
    grade: str
    quantity: float
    unit: str
    price_jpy: float
    cost_jpy: float
    co2_t: float


@dataclass(frozen=True)
class Cases(Generic[Row]):
    """Gravity, and each seismic case alone in the positive direction."""

    long: Row
    x: Row
    y: Row


@dataclass(frozen=True)
class StoreyRow:
    level: str
    structural_height_mm: float
    weight_kN: float
    Ai: float
    shear_kN: float
    load_centre_mm: Pair
    rigidity_centre_mm: Pair
    drift_x: float
    drift_y: float
    max_drift_x: float
    max_drift_y: float
    Rs_x: float
    Rs_y: float
    Re_x: float
    Re_y: float
    #: The place of the rigid floor at its top, where its level has several.
    floor: str = field(default="", kw_only=True)


@dataclass(frozen=True)
class UltimateStoreyRow(StoreyRow):
    """A storey under route 3. Each axis shows the sign with the larger Qun/Qu."""

    Qud_kN: float
    Ds_x: float
    Ds_y: float
    Fes_x: float
    Fes_y: float
    Qun_x_kN: float
    Qun_y_kN: float
    Qu_x_kN: float
    Qu_y_kN: float


@dataclass(frozen=True)
class ColumnRow:
    level: str
    at: str
    name: str
    k_x: float
    k_y: float
    N_kN: Cases[float]
    Mx_kNm: Cases[Pair]
    My_kNm: Cases[Pair]


@dataclass(frozen=True)
class GirderRow:
    level: str
    at: str
    name: str
    phi: float
    k: float
    C_kNm: Pair
    M0_kNm: float
    Q0_kN: Pair
    M_kNm: Cases[Pair]


@dataclass(frozen=True)
class WallRow:
    level: str
    at: str
    name: str
    Q_kN: Cases[float]
    N_kN: Cases[float] | None = None  #: of a wall-type building's bearing wall
    M_kNm: Cases[Pair] | None = None  #: at its foot and its head


@dataclass(frozen=True)
class PileRow:
    """The piles under one column. Capacities and forces are those of one pile, at its head."""

    level: str
    at: str
    name: str
    count: int
    kind: str
    diameter_mm: float
    length_mm: float
    head_length_mm: float  #: of the part that has the head's bars or grade
    tip_mm: float  #: below the ground
    cap_mm: Pair
    Ra_kN: float  #: long-term
    tRa_kN: float  #: in pull-out, short-term
    beta_per_m: float
    N_kN: Cases[float]  #: long-term, with the cap's weight
    Q_kN: Cases[float]  #: a magnitude, as are the next two
    M_kNm: Cases[float]
    sway_mm: Cases[float]


@dataclass(frozen=True)
class LiquefactionRow:
    """A slice of soil, at 2.0 m/s² and, as "ultimate", at 3.5 m/s². The site's PL is their sum."""

    top_mm: float
    bottom_mm: float
    N: float
    Na: float
    FL: float
    PL: float
    kh_factor: float
    FL_ultimate: float
    PL_ultimate: float


@dataclass(frozen=True)
class WallPieceRow:
    """A wall of the kind "auto", or one of the pieces that its openings leave."""

    level: str
    at: str
    name: str
    kind: str
    length_mm: float
    height_mm: float
    area_mm2: float  #: that it adds to Aw; or to Ac, for a mullion or a wall off the frames
    slits: tuple[str, ...]


@dataclass(frozen=True)
class ShortColumnRow:
    """A column that walls leave with h0/D under 2.5, along one of its axes."""

    level: str
    at: str
    name: str
    axis: str
    h0_mm: float
    h0_over_D: float
    slit_h0_over_D: float  #: if it were slit from them


@dataclass(frozen=True)
class CheckRow:
    """The worst member and case of one check in one group."""

    check: str
    level: str
    name: str
    at: str
    part: str
    case: str
    demand: float
    capacity: float
    unit: str
    ratio: float
    passed: bool


def is_met_rule(row: CheckRow) -> bool:
    """Such a row is listed apart, and never governs."""
    return CHECKS[row.check].rule and row.passed


@dataclass(frozen=True)
class CutOff:
    """Where some of a face's bars stop, near one end of the span."""

    face: str  #: "top" or "bottom"
    end: str  #: "start" or "end"
    added_at: str  #: "end" for bars that come from the support, "middle" for those of mid-span
    bars: int
    from_face_mm: float  #: from that end's support


@dataclass(frozen=True)
class SectionRow:
    """One line of the section list (断面リスト). `sizes` and `bars` use the study file's keys."""

    family: str
    level: str
    name: str
    members: int
    sizes: dict[str, float]
    bars: dict[str, Any]
    cut_off_mm: Pair | None  #: of the top and the bottom bars, in short; 0 if none is cut off
    governing: CheckRow | None
    cut_offs: tuple[CutOff, ...] = ()


@dataclass(frozen=True)
class RouteRow:
    route: str
    area_ratio: float  #: what its area formula asks for over what there is, at the worst storey
    shape_ok: bool  #: height and aspect


@dataclass(frozen=True)
class Disagreement:
    what: str
    level: str
    name: str
    at: str
    case: str
    hand: float
    frame: float
    unit: str
    difference: float  #: hand less frame, over the larger of the two


@dataclass(frozen=True)
class NotChecked:
    what: str
    why: str


@dataclass(frozen=True)
class CheckResult:
    method: Method
    passed: bool
    max_ratio: float
    route: str  #: such as "2-1", or "X 3, Y 1" where the two directions differ
    route_x: str
    route_y: str
    #: Of the seismic force, anticlockwise from X: the cases x and y, and then any further ones.
    directions_deg: tuple[float, ...]
    quantities: Quantities
    per_m2: PerFloorArea
    takeoff: Table[TakeOffRow]
    bar_sizes: Table[BarSizeRow]
    bill: Table[BillRow]
    storeys: Table[StoreyRow]
    columns: Table[ColumnRow]
    girders: Table[GirderRow]
    walls: Table[WallRow]
    wall_pieces: Table[WallPieceRow]
    short_columns: Table[ShortColumnRow]
    piles: Table[PileRow]
    liquefaction: Table[LiquefactionRow]
    sections: Table[SectionRow]
    checks: Table[CheckRow]
    rules_met: Table[CheckRow]
    advice: Table[CheckRow]  #: the rules of `[practice]` that it breaks; no part of the verdict
    routes: Table[RouteRow]
    ultimate: "Ultimate | None"  #: None unless route 3 is in force
    disagreements: Table[Disagreement]
    not_checked: Table[NotChecked]
    notes: tuple[str, ...]
    _solution: "Solution" = field(repr=False, compare=False, metadata=NOT_IN_JSON)

    @property
    def study(self) -> Study:
        """The study that was checked."""
        return self._solution.model.study

    def with_bars(self) -> Study:
        """That study, with every bar and footing written out."""
        return self._solution.with_bars()

    def to_dict(self) -> JsonObject:
        """The JSON document."""
        return {"format": FORMAT, **jsonable(self)}


def failing(checks: Iterable[CheckRow]) -> list[CheckRow]:
    """The checks that fail, worst first."""
    return sorted((row for row in checks if not row.passed), key=lambda row: -row.ratio)
