"""The study: the whole file, and its settings. docs/study-file.md explains each key."""

from typing import Annotated, Any, Literal, Self, TypeVar

from pydantic import (
    BeforeValidator,
    Field,
    PrivateAttr,
    ValidationInfo,
    field_validator,
    model_validator,
)

from sweep.common.errors import BadValueError, Path, Problem, StudyError, shown
from sweep.common.translation import Message
from sweep.model import bounds
from sweep.model import entries as e
from sweep.model import fields as f
from sweep.model.locations import located
from sweep.model.practice import Practice, for_wall_type, with_grades
from sweep.model.prices import Prices
from sweep.model.soil import Profile, Soil, WaterDepth, profile_of
from sweep.model.steel import Grades, ShearGrades
from sweep.model.text import folded

FORMAT = 1
PERIMETER = "perimeter"
T = TypeVar("T")
Entries = Annotated[tuple[T, ...], Field(max_length=bounds.ENTRIES)]
Method = Literal["hand", "frame", "both"]
SlabEffect = Literal["exact", "approximate", "none"]
_AS_TEXT = BeforeValidator(lambda value: str(value) if type(value) is int else value)
Route = Annotated[Literal["none", "1", "2-1", "2-2", "3", "auto"], _AS_TEXT]
NamedRoute = Annotated[Literal["1", "2-1", "2-2", "3"], _AS_TEXT]


Spans = Annotated[tuple[f.SpanLength, ...], Field(min_length=1, max_length=bounds.SPANS)]


class Grid(f.Table):
    x: Spans
    y: Spans
    x_names: f.Names | None = None
    y_names: f.Names | None = None

    @property
    def names(self) -> tuple[tuple[str, ...], tuple[str, ...]]:
        return (
            self.x_names or tuple(f"X{i}" for i in range(len(self.x) + 1)),
            self.y_names or tuple(f"Y{i}" for i in range(len(self.y) + 1)),
        )

    @model_validator(mode="after")
    def _named(self) -> Self:
        x, y = self.names
        if (len(x), len(y)) != (len(self.x) + 1, len(self.y) + 1):
            raise BadValueError("the names do not match the spans", "Give one name more than spans")
        names = {folded(name) for name in x + y} - {PERIMETER}
        if len(names) < len(x + y) or any(set(name) & set("/:") for name in names):
            remedy = 'Give each line a name of its own, without "/" or ":"'
            raise BadValueError("the grid's names are ambiguous", remedy)
        return self


class Snow(f.Table):
    depth: Annotated[float, f.between(50, 10000, "mm")]
    unit_weight: Annotated[float, f.between(20, 100, "N/m2 per cm")] | None = None
    heavy: f.Switch = False


class Wind(f.Table):
    speed: Annotated[float, f.between(30, 80, "m/s")]
    roughness: Annotated[f.Whole, f.between(1, 4)] = 3
    parapet: f.Extra = 0


class Site(f.Table):
    zone_factor: f.ZoneFactor = 1.0
    soil_class: Annotated[f.Whole, f.between(1, 3)] = 2
    base_shear: f.BaseShear = 0.2
    importance: Annotated[float, f.between(1, 2)] = 1.0
    parapet: f.Extra = 0
    period: Annotated[float, f.between(0.02, 5, "s")] | None = None
    ground: Annotated[float, f.between(-60000, 10000, "mm")] | None = None
    bearing: f.Bearing | None = None
    footing_depth: Annotated[float, f.between(200, 30000, "mm")] = 1000
    water_depth: WaterDepth | None = None
    snow: Snow | None = None
    wind: Wind | None = None

    @property
    def parapet_height(self) -> float:
        """The parapet's height above the roof, from whichever key gives it."""
        return max(self.parapet, self.wind.parapet if self.wind else 0.0)


class Materials(f.Table):
    fc: f.Strength = 24
    concrete: Literal["normal", "lightweight-1", "lightweight-2"] = "normal"
    main_bar: Grades = "SD345"
    shear_bar: ShearGrades = "SD295"
    slab_bar: Grades = "SD295"
    cover: f.FrameCover = 40
    aggregate: Annotated[float, f.between(10, 40, "mm")] = 25


class Level(f.Table):
    name: f.Name
    height: f.StoreyHeight | None = None
    structural_height: f.StoreyHeight | None = None
    fc: f.Strength | None = None
    plan: f.Names | None = None
    floors: tuple[f.Names, ...] = ()  #: the regions of each rigid floor (多剛床)
    storey: Literal["normal", "penthouse", "basement"] = "normal"


class Routes(f.Table):
    x: Route
    y: Route


MIN_SPREAD = 45  #: degrees between the first two seismic directions


def _directions(value: Any) -> Any:
    remedy = 'Write two or more angles in degrees, such as [0, 90, 45], or "principal"'
    if isinstance(value, str) and value.lower() == "principal":
        return "principal"
    is_list = isinstance(value, list | tuple) and 2 <= len(value) <= bounds.DIRECTIONS
    if not is_list or not all(type(a) in (int, float) and abs(a) <= 360 for a in value):
        raise BadValueError("{value} are not seismic directions", remedy, value=shown(value))
    if not MIN_SPREAD <= (value[1] - value[0]) % 180 <= 180 - MIN_SPREAD:
        remedy = "Put the two main directions first, at least 45 degrees apart"
        raise BadValueError("the first two directions are too nearly alike", remedy)
    return value


Directions = Annotated[tuple[float, ...] | Literal["principal"], f.Checked(_directions)]


class Analysis(f.Table):
    method: Method | None = None  #: left out, `check` uses "hand" and `optimize` "both"
    slab_effect: SlabEffect = "exact"
    support: Literal["pinned", "fixed"] = "pinned"
    hand_base: Literal["fixed", "girders"] = "fixed"
    rigid_zones: f.Switch = True
    shear_deformation: f.Switch = True
    column_axial: Literal["lateral", "always", "never"] = "lateral"
    design_moments: Literal["node", "face"] = "node"
    added_stiffness: f.Switch = True
    biaxial: Annotated[float, f.between(1, 1.36)] = 1.0
    shear_cracks: f.Switch = False
    live_load_reduction: f.Switch = False
    drift_height: Literal["floor", "structural"] = "floor"
    route: f.PlainOrTable[Route, Routes] = "none"
    directions: Directions = (0, 90)

    @property
    def routes(self) -> tuple[str, str]:
        """The design routes that are asked for, along X and along Y."""
        if isinstance(self.route, Routes):
            return self.route.x, self.route.y
        return self.route, self.route


class Ultimate(f.Table):
    """How route 3 takes Qu."""

    drift: Annotated[str | float, f.Checked(f.checked_ultimate_drift)] | None = None
    distribution: Literal["Ai", "Qun"] = "Ai"
    cracking: f.Switch = True
    p_delta: f.Switch = False
    uplift: f.Switch = False
    remove_brittle: f.Switch = False


class DepthCap(e.Entry):
    along: e.Course | None = None
    D: f.Size


class Limits(f.Table):
    ratio: f.Ratio = 1.0
    drift: f.Drift = "1/200"
    axial_ratio: Annotated[float, f.between(0.1, 0.67)] = 1 / 3
    columns_grow: f.Switch = False
    column_step: Annotated[float, f.between(0, 6000, "mm")] = 100
    girders_wider: f.Switch = False
    beams_deeper: f.Switch = False
    size_step: Annotated[float, f.between(0, 500, "mm")] = 50
    max_depth: tuple[DepthCap, ...] = ()
    equal_depth: Literal["none", "line", "level"] = "none"
    max_sections: Annotated[f.Whole, f.between(2, 10000)] | None = None


class Selection(f.Table):
    what: f.Name
    names: f.Names | None = None
    levels: f.Names | None = None


class Vary(Selection):
    each: Annotated[tuple[Literal["name", "level"], ...], f.ONE_OR_MORE] = ()
    values: Any


class Setting(Selection):
    value: Any


class Scenario(f.Table):
    name: f.Name
    set: tuple[Setting, ...] = ()


def _known_format(value: Any) -> Any:
    if type(value) is not int or value != FORMAT:
        remedy = Message(
            "Write format = {format}, or update rcsweep if a newer release wrote the file",
            format=FORMAT,
        )
        raise BadValueError(
            "format {value} is not one that this release reads", remedy, value=shown(value)
        )
    return value


class Study(f.Table):
    """A building, the assumptions for its design, and what may vary. It is immutable."""

    format: Annotated[int, f.Checked(_known_format, lambda _: {"const": FORMAT})]
    name: Annotated[str, f.Checked(f.text_line)] = ""
    source: f.Name | None = None  #: the ST-Bridge file that it was imported from
    office: f.Name | None = None  #: a file of `[practice]` and `[prices]`; `load` merges it in
    structure: Annotated[Literal["rc-frame", "wall-type"], f.ANY_CASE] = "rc-frame"
    grid: Grid
    site: Site = Site.model_construct()
    soil: Entries[Soil] = ()
    materials: Materials = Materials.model_construct()
    analysis: Analysis = Field(Analysis.model_construct(), validate_default=True)
    ultimate: Ultimate = Ultimate.model_construct()
    limits: Limits = Limits.model_construct()
    practice: Practice | None = None
    prices: Prices = Prices.model_construct()
    level: Annotated[tuple[Level, ...], Field(min_length=2, max_length=bounds.LEVELS)]
    shift: Entries[e.Shift] = ()
    column: Entries[e.Column] = ()
    girder: Entries[e.Girder] = ()
    beam: Entries[e.Beam] = ()
    cantilever: Entries[e.Cantilever] = ()
    slab: Entries[e.Slab] = ()
    cantilever_slab: Entries[e.CantileverSlab] = ()
    wall: Entries[e.Wall] = ()
    stair: Entries[e.Stair] = ()
    shaft: Entries[e.Shaft] = ()
    parapet: Entries[e.Parapet] = ()
    footing: Entries[e.Footing] = ()
    pile: Entries[e.Pile] = ()
    line_load: Entries[e.LineLoad] = ()
    point_load: Entries[e.PointLoad] = ()
    vary: Entries[Vary] = ()
    scenario: Entries[Scenario] = ()

    _file: str | None = PrivateAttr(default=None)

    _with_grades = model_validator(mode="before")(with_grades)

    @field_validator("analysis")
    @classmethod
    def _route_of_structure(cls, analysis: Analysis, known: ValidationInfo) -> Analysis:
        """The law holds a wall-type building to route 1, unless it takes route 3."""
        given = analysis.model_fields_set
        if known.data.get("structure") != "wall-type" or "route" in given:
            return analysis
        return Analysis.model_construct(given, **(dict(analysis) | {"route": "1"}))

    @field_validator("practice")
    @classmethod
    def _practice_of_structure(cls, practice: Practice | None, known: ValidationInfo) -> Any:
        is_wall_type = known.data.get("structure") == "wall-type"
        return for_wall_type(practice) if practice and is_wall_type else practice

    @property
    def is_wall_type(self) -> bool:
        return self.structure == "wall-type"

    @property
    def file(self) -> str | None:
        """The file that it was read from."""
        return self._file

    @property
    def level_names(self) -> list[str]:
        return [level.name for level in self.level]

    @property
    def soil_profile(self) -> Profile | None:
        return profile_of(self.soil, self.site.water_depth)

    def problem(self, path: Path, cause: str, remedy: str) -> Problem:
        indexed = len(path) > 1 and isinstance(path[1], int) and path[1] >= 0
        entry = getattr(self, str(path[0]))[path[1]] if indexed else None
        name = getattr(entry, "name", getattr(entry, "what", None))
        return located(Problem(path, cause, remedy, name), self.file)

    def error(self, path: Path, cause: str, remedy: str) -> StudyError:
        return StudyError([self.problem(path, cause, remedy)], self.file)


#: The lists of members, by their key in the file.
FAMILIES = tuple(e.MEMBERS)
