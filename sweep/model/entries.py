"""The entries that put members and loads on the grid. docs/study-file.md explains each key."""

from typing import Annotated, Any, ClassVar, Literal, Self

from pydantic import ValidationInfo, field_validator, model_validator

from kernels.rules import pile_sections
from sweep.common.errors import BadValueError, shown
from sweep.common.translation import Message
from sweep.model import fields as f
from sweep.model import footing_notation, notation, pile_notation
from sweep.model.steel import Grades, ShearGrades

Axis = Annotated[Literal["x", "y"], f.ANY_CASE]
#: Which girders of a place an entry is for.
Course = Annotated[Literal["x", "y", "diagonal"], f.ANY_CASE]
BayPoint = tuple[f.Distance, f.Distance]  #: from a bay's lowest crossing, along the grid's axes


class Entry(f.Table):
    name: f.Name | None = None
    levels: f.Names | None = None
    at: f.Names | None = None


class Shift(f.Table):
    """Moves crossings (節点移動). Shifts add up."""

    levels: f.Names | None = None
    at: f.Names | None = None
    dx: f.Distance = 0
    dy: f.Distance = 0
    dz: Annotated[float, f.between(-30000, 30000, "mm")] = 0


class Member(Entry):
    """`needs` are required unless the entry removes members. All entries of one group must agree
    on `group_keys`; `bar_keys` are those among them that give bars.
    """

    needs: ClassVar[tuple[str, ...]] = ()
    group_keys: ClassVar[tuple[str, ...]] = ()
    bar_keys: ClassVar[tuple[str, ...]] = ()

    absent: f.Switch = False

    @model_validator(mode="after")
    def _complete(self) -> Self:
        missing = [key for key in ("name", *self.needs) if getattr(self, key) is None]
        if missing and not self.absent:
            keys = " and ".join(missing)
            remedy = Message("Add {keys}, or write absent = true", keys=keys)
            raise BadValueError("it has no {keys}", remedy, keys=keys)
        return self


class ColumnCovers(f.Table):
    x: f.FrameCover | None = None  #: of the two faces that X is normal to
    y: f.FrameCover | None = None


class BeamCovers(f.Table):
    top: f.FrameCover | None = None
    bottom: f.FrameCover | None = None
    side: f.FrameCover | None = None


class SlabCovers(f.Table):
    top: f.PlateCover | None = None
    bottom: f.PlateCover | None = None


_FRAME_MATERIALS = ("cover", "main_bar", "shear_bar")


class ColumnAdded(f.Table):
    left: f.Extra = 0  #: towards -X
    right: f.Extra = 0
    front: f.Extra = 0  #: towards -Y
    back: f.Extra = 0


class ColumnOffset(f.Table):
    """From the crossing to the section's centre, along its own axes (寄り)."""

    x: f.Eccentricity = 0
    y: f.Eccentricity = 0


class Column(Member):
    bar_keys = ("bars", "hoops")
    group_keys = ("size", "Dx", "Dy", "diameter", "bar", "dt", *_FRAME_MATERIALS, *bar_keys)

    size: f.Size | None = None
    Dx: f.Size | None = None
    Dy: f.Size | None = None
    diameter: f.Size | None = None
    bar: f.MainBar | None = None
    bars: Annotated[Any, f.Checked(notation.spelled)] = None
    hoops: f.Hoops | None = None
    dt: f.BarDepth | None = None
    cover: f.PlainOrTable[f.FrameCover, ColumnCovers] | None = None
    main_bar: Grades | None = None
    shear_bar: ShearGrades | None = None
    added: ColumnAdded = ColumnAdded.model_construct()
    finish: f.AreaLoad = 0
    pinned: Literal["top", "bottom", "both"] | None = None
    angle: f.Angle = 0
    offset: ColumnOffset = ColumnOffset.model_construct()
    on_ground: f.Switch = False  #: above the lowest level, its foot is a support

    @model_validator(mode="after")
    def _sized(self) -> Self:
        given = {key for key in ("size", "Dx", "Dy", "diameter") if getattr(self, key)}
        if not self.absent and given not in ({"size"}, {"Dx", "Dy"}, {"diameter"}):
            keys = " and ".join(sorted(given)) or Message("nothing")
            cause = "its section is given by {keys}"
            raise BadValueError(cause, "Give size, or both Dx and Dy, or diameter", keys=keys)
        return self

    @field_validator("bars")
    @classmethod
    def _check_bars(cls, bars: Any, known: ValidationInfo) -> Any:
        if bars is not None and "diameter" in known.data:
            notation.cage(bars, known.data["diameter"] is not None)
        return bars

    @property
    def sizes(self) -> tuple[float, float]:
        whole = self.size or self.diameter or 0.0
        return self.Dx or whole, self.Dy or whole


class Added(f.Table):
    """Left and right are as seen from the girder's start."""

    top: f.Extra = 0
    bottom: f.Extra = 0
    left: f.Extra = 0
    right: f.Extra = 0


class SlabDrop(f.Table):
    left: f.Extra = 0
    right: f.Extra = 0
    start: f.Offset = 0
    end: f.Offset | None = None

    @model_validator(mode="after")
    def _ordered(self) -> Self:
        if self.end is not None and self.end <= self.start:
            raise BadValueError("the drop ends before it starts", "Make end larger than start")
        return self


def _both_sides(value: Any) -> Any:
    return value if isinstance(value, dict | SlabDrop) else {"left": value, "right": value}


_ONE_OR_BY_SIDE = f.Checked(_both_sides, f.or_else({"type": "number"}))


class Flexural(Member):
    """What girders, small beams and cantilevers share."""

    needs: ClassVar[tuple[str, ...]] = ("b", "D")
    bar_keys = ("top", "bottom", "stirrups")
    group_keys: ClassVar[tuple[str, ...]] = ("b", "D", "bar", "dt", *_FRAME_MATERIALS, *bar_keys)
    default_bar: ClassVar[str] = "D25"

    b: f.Size | None = None
    D: f.Size | None = None
    bar: f.MainBar | None = None
    top: f.FaceBars | None = None
    bottom: f.FaceBars | None = None
    stirrups: f.Stirrups | None = None
    dt: f.BarDepth | None = None
    cover: f.PlainOrTable[f.FrameCover, BeamCovers] | None = None
    main_bar: Grades | None = None
    shear_bar: ShearGrades | None = None
    added: Added = Added.model_construct()
    finish: f.AreaLoad = 0


class Girder(Flexural):
    group_keys = (*Flexural.group_keys, "corridor")

    along: Course | None = None
    offset: f.Eccentricity = 0  #: of its centre, to the left of its grid line
    flush: Annotated[Literal["left", "right"], f.ANY_CASE] | None = None
    phi: f.Phi | None = None
    slab_drop: Annotated[SlabDrop, _ONE_OR_BY_SIDE] = SlabDrop.model_construct()
    pinned: Literal["start", "end", "both"] | None = None
    corridor: f.Switch = False

    @model_validator(mode="after")
    def _corridor_bars(self) -> Self:
        if self.corridor and not (self.top and self.bottom and not self.stirrups):
            remedy = "Give top and bottom, as the bars within its width b, and no stirrups"
            raise BadValueError("a corridor slab's stiffness depends on its bars", remedy)
        return self

    @model_validator(mode="after")
    def _placed(self) -> Self:
        if self.offset and self.flush:
            raise BadValueError("offset and flush disagree", "Give only one of them")
        return self


class Beam(Flexural):
    default_bar = "D19"

    along: Axis | None = None
    count: f.BeamCount | None = None
    positions: tuple[f.SpanLength, ...] | None = None
    angle: Annotated[float, f.between(-90, 90, "degrees")] = 0  #: anticlockwise from `along`
    through: BayPoint | None = None  #: one more beam, as far as the members that it meets
    edge: f.Switch = False  #: along the edge of a cantilever slab, between two cantilevers' tips

    @model_validator(mode="after")
    def _spaced(self) -> Self:
        in_bay = (
            self.along or self.count is not None or self.positions or self.through or self.angle
        )
        if self.edge and in_bay:
            remedy = "Leave out along, count, positions, angle and through"
            raise BadValueError("an edge beam follows its cantilever slab", remedy)
        if not (self.along or self.edge or self.absent):
            remedy = Message("Add {keys}, or write absent = true", keys="along")
            raise BadValueError("it has no {keys}", remedy, keys="along")
        if self.positions is not None and self.count not in (None, len(self.positions)):
            raise BadValueError("count and positions disagree", "Give only one of them")
        if self.through and (self.positions or self.count is not None or self.absent):
            remedy = "Leave out count, positions and absent, or leave out through"
            raise BadValueError("through adds one beam", remedy)
        return self

    @property
    def number(self) -> int:
        """How many lie in each bay."""
        if self.positions:
            return len(self.positions)
        return 1 if self.count is None else self.count


class Cantilever(Flexural):
    needs = ("b", "D", "length")
    default_bar = "D22"

    towards: Annotated[Literal["+x", "-x", "+y", "-y"], f.ANY_CASE] | None = None
    length: f.SpanLength | None = None
    tip_load: f.Force = 0


class LiveLoads(f.Table):
    slab: f.AreaLoad
    frame: f.AreaLoad
    seismic: f.AreaLoad


def _three_numbers(value: Any) -> Any:
    if isinstance(value, list | tuple) and len(value) == 3:
        return dict(zip(LiveLoads.model_fields, value, strict=True))
    if not isinstance(value, str | dict | LiveLoads):
        remedy = 'Give a use such as "office", or { slab = 2.9, frame = 1.8, seismic = 0.8 }'
        raise BadValueError("{value} is not a live load", remedy, value=shown(value))
    return value


Live = Annotated[
    f.PlainOrTable[f.Use, LiveLoads],
    f.Checked(_three_numbers, f.or_else({"type": "array", "minItems": 3, "maxItems": 3})),
]


class Floor(Member):
    """What slabs and cantilever slabs share."""

    needs: ClassVar[tuple[str, ...]] = ("t", "live")
    bar_keys = ("top", "bottom")
    group_keys = ("t", "cover", "slab_bar", *bar_keys)

    t: f.Thickness | None = None
    finish: f.AreaLoad = 0
    live: Live | None = None
    added: f.Extra = 0
    top: f.SlabBars | None = None
    bottom: f.SlabBars | None = None
    cover: f.PlainOrTable[f.PlateCover, SlabCovers] | None = None
    slab_bar: Grades | None = None


class Slab(Floor):
    one_way: Axis | None = None
    outline: f.Names | None = None  #: crossings round the bays that it is for, in place of `at`
    voids: tuple[BayPoint, ...] = ()  #: a point in each panel that is left open

    @model_validator(mode="after")
    def _placed(self) -> Self:
        if self.at and self.outline:
            raise BadValueError("at and outline disagree", "Give only one of them")
        return self


class CantileverSlab(Floor):
    needs = (*Floor.needs, "length")

    along: Course | None = None
    length: f.SpanLength | None = None
    tip_load: f.LineWeight = 0
    corners: f.Switch = True


class Opening(f.Table):
    width: Annotated[float, f.between(50, 50000, "mm")]
    height: Annotated[float, f.between(50, 30000, "mm")]
    weight: f.AreaLoad = 0.4  #: of the window or door
    x: f.Offset | None = None
    sill: f.Offset | None = None


WALL_ENDS = ("start", "end")
Edge = Literal["start", "end", "top", "bottom"]


class Wall(Member):
    needs = ("t",)
    bar_keys = ("bars", "opening_bars", "end_bars")
    group_keys = ("t", "kind", "cover", "slab_bar", *bar_keys)

    along: Course | None = None
    t: f.Thickness | None = None
    kind: Literal["shear", "slit", "non-structural", "auto"] = "shear"
    slits: tuple[Edge, ...] = ()
    offset: f.Distance = 0  #: off the frames: to the left of its girder
    ends: tuple[f.Offset, f.Offset] | None = None  #: off the frames: from that girder's start
    openings: tuple[Opening, ...] = ()
    finish: f.AreaLoad = 0
    bars: f.WallBars | None = None
    opening_bars: f.OpeningBars | None = None
    end_bars: Annotated[str, f.parsed_by(notation.end_bars)] | None = None
    cover: f.PlateCover | None = None
    slab_bar: Grades | None = None

    @model_validator(mode="after")
    def _cast(self) -> Self:
        if (self.slits or self.offset) and self.kind != "auto":
            raise BadValueError('slits and offset are for kind = "auto"', 'Write kind = "auto"')
        if self.offset and (self.slits or self.openings or self.absent):
            remedy = "Leave out slits, openings and absent; give each solid stretch its own ends"
            raise BadValueError("a wall off the frames is solid", remedy)
        if self.ends and not self.offset:
            remedy = "Add offset; or, in a frame, give the gap as an opening"
            raise BadValueError("only a wall off the frames has ends", remedy)
        if self.ends and self.ends[1] <= self.ends[0]:
            raise BadValueError("it ends before it starts", "Give the nearer end first")
        return self


def _square_cage(bars: Any) -> notation.BarCounts:
    notation.bars(bars)
    return notation.cage(bars, False)


class Pedestal(f.Table):
    size: f.Size
    bars: Annotated[str, f.parsed_by(_square_cage)]
    hoops: f.Stirrups


FootingSide = Annotated[float, f.between(300, 20000, "mm")]
#: The keys that only some kinds of footing have.
_FOOTING_KEYS = {
    "isolated": ("size", "Dx", "Dy", "pedestal"),
    "combined": ("along", "b", "length", "overhang"),
    "strip": ("along", "b"),
    "raft": (),
}


class Footing(Member):
    bar_keys = ("size", "b", "length", "overhang", "t", "bars", "pedestal")
    group_keys = ("kind", "Dx", "Dy", "cover", "main_bar", *bar_keys)

    kind: Annotated[Literal["isolated", "combined", "strip", "raft"], f.ANY_CASE] = "isolated"
    along: Course | None = None
    size: FootingSide | None = None
    Dx: FootingSide | None = None
    Dy: FootingSide | None = None
    b: FootingSide | None = None
    length: Annotated[float, f.between(1000, 100000, "mm")] | None = None
    overhang: Annotated[float, f.between(0, 20000, "mm")] | None = None
    t: Annotated[float, f.between(150, 5000, "mm")] | None = None
    bars: str | tuple[str, ...] | None = None
    pedestal: Pedestal | None = None
    cover: Annotated[float, f.between(60, 200, "mm")] | None = None
    main_bar: Grades | None = None

    @field_validator("bars", mode="before")
    @classmethod
    def _check_bars(cls, bars: Any, known: ValidationInfo) -> Any:
        if bars is not None and "kind" in known.data:
            is_isolated = known.data["kind"] == "isolated"
            (footing_notation.counted if is_isolated else footing_notation.spaced)(bars)
        return bars

    @model_validator(mode="after")
    def _shaped(self) -> Self:
        own = _FOOTING_KEYS[self.kind]
        for key in (key for keys in _FOOTING_KEYS.values() for key in keys if key not in own):
            if getattr(self, key) is not None:
                cause = 'a footing of kind "{kind}" has no {key}'
                raise BadValueError(cause, "Remove it, or change kind", kind=self.kind, key=key)
        if self.size and (self.Dx or self.Dy):
            raise BadValueError("size, Dx and Dy disagree", "Give size, or Dx, or Dy, or both")
        if (self.length is None) != (self.overhang is None):
            raise BadValueError("length and overhang go together", "Give both, or neither")
        return self


class Attachment(Member):
    """What stairs, lift shafts and parapets share."""

    t: f.Thickness | None = None
    finish: f.AreaLoad = 0
    cover: f.PlateCover | None = None
    slab_bar: Grades | None = None


class Enclosure(Attachment):
    """In an opening of the floor above; or, with `size`, outside one of its girders."""

    through: BayPoint | None = None  #: a point in its void
    size: tuple[f.SpanLength, f.SpanLength] | None = None  #: along the girder, and away from it
    offset: f.Distance | None = None  #: from the girder's start

    @model_validator(mode="after")
    def _placed(self) -> Self:
        if self.at is None:
            raise BadValueError("it has no {keys}", "Give its bay, or its girder", keys="at")
        if self.through if self.size else self.offset is not None:
            remedy = "Give through for one in a bay, or size and offset for one outside a girder"
            raise BadValueError("it cannot be both inside and outside", remedy)
        return self


class Stair(Enclosure):
    needs = ("t", "live")
    bar_keys = ("top", "bottom")
    group_keys = ("t", "cover", "slab_bar", *bar_keys)

    live: Live | None = None
    flights: Annotated[f.Whole, f.between(1, 2)] = 2
    towards: Annotated[Literal["+x", "-x", "+y", "-y"], f.ANY_CASE] | None = None
    riser: Annotated[float, f.between(100, 230, "mm")] = 180
    tread: Annotated[float, f.between(150, 600, "mm")] = 260
    handrail: f.LineWeight = 0
    wall: f.Thickness = 200  #: outside: between the flights
    top: f.SlabBars | None = None
    bottom: f.SlabBars | None = None

    @model_validator(mode="after")
    def _directed(self) -> Self:
        if self.size and (self.towards or self.flights == 1):
            cause = "an outside stair has two flights, along its girder"
            raise BadValueError(cause, "Leave out towards and flights")
        if self.flights == 1 and not self.towards:
            raise BadValueError("it has no {keys}", "Say which way it climbs", keys="towards")
        return self


class Shaft(Enclosure):
    needs = ("t",)
    bar_keys = ("bars",)
    group_keys = ("t", "cover", "slab_bar", *bar_keys)

    bars: f.SlabBars | None = None


class Parapet(Attachment):
    needs = ("t", "height", "levels", "at")
    bar_keys = ("bars",)
    group_keys = ("t", "cover", "slab_bar", *bar_keys)

    along: Course | None = None
    height: Annotated[float, f.between(100, 3000, "mm")] | None = None
    bars: f.SlabBars | None = None


class Pile(Member):
    bar_keys = ("bars", "hoops", "grade", "cap_t", "cap_bars")
    group_keys = ("kind", "diameter", "length", "count", "alpha", "main_bar", *bar_keys)

    kind: Annotated[Literal["bored", "precast"], f.ANY_CASE] = "bored"
    diameter: Annotated[float, f.between(300, 3000, "mm")] | None = None
    length: Annotated[float, f.between(2000, 100000, "mm")] | None = None
    count: Annotated[f.Whole, f.between(1, 9)] | None = None
    alpha: Annotated[float, f.between(100, 500)] | None = None
    bars: Annotated[str | tuple[str, ...], f.parsed_by(pile_notation.bars)] | None = None
    hoops: Annotated[str, f.parsed_by(pile_notation.spaced_bars)] | None = None
    grade: Annotated[str | tuple[str, ...], f.parsed_by(pile_notation.grades)] | None = None
    cap_t: Annotated[float, f.between(500, 6000, "mm")] | None = None
    cap_bars: Annotated[str, f.parsed_by(pile_notation.spaced_bars)] | None = None
    main_bar: Grades | None = None

    @model_validator(mode="after")
    def _complete(self) -> Self:
        """It needs no name."""
        is_precast = self.kind == "precast"
        if (self.bars or self.hoops) if is_precast else self.grade:
            remedy = 'Give bars and hoops to a bored pile, and grade with kind = "precast"'
            raise BadValueError("its keys are for the other kind of pile", remedy)
        if is_precast and self.diameter and self.diameter not in pile_sections.WALLS:
            sizes = ", ".join(map(str, pile_sections.WALLS))
            remedy = Message("Give one of {sizes}", sizes=sizes)
            raise BadValueError("no precast pile has this diameter", remedy)
        if self.count and self.count not in pile_sections.LAYOUTS:
            raise BadValueError("no cap is laid out for this count", "Give 6 or 8")
        return self


class LineLoad(Entry):
    along: Course | None = None
    w: f.LineWeight
    corner: f.Extra = 0


class PointLoad(Entry):
    """On a crossing; or, with `offset`, that far from the start of each girder at the place."""

    at: f.Names
    along: Course | None = None
    P: f.Force
    offset: f.Offset | None = None


#: The kind of entry for each list of members, by its key in the file.
MEMBERS: dict[str, type[Member]] = {
    "column": Column,
    "girder": Girder,
    "beam": Beam,
    "cantilever": Cantilever,
    "slab": Slab,
    "cantilever_slab": CantileverSlab,
    "wall": Wall,
    "stair": Stair,
    "shaft": Shaft,
    "parapet": Parapet,
    "footing": Footing,
    "pile": Pile,
}
