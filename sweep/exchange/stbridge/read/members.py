"""The members of a file, each with its points and its section, whatever the version."""

import math
from collections import Counter
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain, product
from xml.etree.ElementTree import Element

from sweep.common.translation import Message
from sweep.exchange.stbridge.document import Document, Item
from sweep.exchange.stbridge.notes import Notes, Subject
from sweep.exchange.stbridge.read.openings import Opening, Openings
from sweep.exchange.stbridge.read.profiles import Profile, read_profile
from sweep.exchange.stbridge.shapes import Flat, Point, raised, turned
from sweep.model import bounds
from sweep.model.plane import Direction, unit
from sweep.model.syntax import Keys

APPLICATION = "rcsweep"  #: `app_name` in the files that we write
NOISE = 10.0  #: a difference that is not worth a note
FAR_OFFSET = 1000.0  #: more than takes a member to the face of another
MAX_CORNERS = 200  #: of a slab or a wall

_NOT_RC = {
    "column": "it is not an RC frame, since these columns are steel or composite",
    "girder": "it is not an RC frame, since these girders are steel or composite",
}
#: For each kind of member that is read: its ends, and how its section's element begins.
_KINDS = {
    "column": (("bottom", "top"), "seccolumn"),
    "post": (("bottom", "top"), "seccolumn"),
    "girder": (("start", "end"), "secbeam"),
    "beam": (("start", "end"), "secbeam"),
    "slab": ((), "secslab"),
    "wall": ((), "secwall"),
    "parapet": (("start", "end"), "secparapet"),
    "footing": (("",), "secfoundation"),
}
_RESISTING = ("brace", "isolatingdevice", "dampingdevice", "framedampingdevice")


@dataclass(eq=False)
class Member(Subject):
    section: Item
    nodes: list[str]
    points: list[Point]
    offsets: list[Point]
    #: Shared by the file's members. Default covers depend on a member as well as its section.
    profiles: dict[tuple[Element, str, bool], Profile]
    openings: list[Opening] = field(default_factory=list)
    conditions: Item | None = None  #: of its ends, where `StbCalData` gives them

    @property
    def kind(self) -> str:
        return self.item.kind

    @property
    def mark(self) -> str:
        """The member's mark (符号): its section's name, which has no floor in front."""
        if self.section.name().startswith(f"{self.name}("):  # B1(2F) is B1 on that level
            return self.name
        return self.section.name() or self.name

    @property
    def shifted(self) -> list[Point]:
        pairs = zip(self.points, self.offsets, strict=True)
        return [Point(p.x + d.x, p.y + d.y, p.z + d.z) for p, d in pairs]

    @property
    def plan(self) -> list[Flat]:
        return [complex(x, y) for x, y, _ in self.points]

    @cached_property
    def length(self) -> float:
        """Of a line member, in plan."""
        start, end = self.plan
        return abs(end - start)

    @cached_property
    def direction(self) -> Direction:
        """Likewise. It is not to be read before the model has been turned."""
        start, end = self.plan
        return unit(end - start or 1)

    @cached_property
    def profile(self) -> Profile:
        key = self.section.element, self.kind, self.flag("isFoundation")
        if key not in self.profiles:
            self.profiles[key] = read_profile(self.section, self.kind)
        return self.profiles[key]

    @property
    def keys(self) -> Keys:
        """Its name and its section, as a study gives them."""
        return {"name": self.mark} | self.profile.keys

    def fixities(self, end: str) -> set[str]:
        """`FIX`, `PIN` or `SPRING`. A column may have one for each direction."""
        names = (end, f"{end}_X", f"{end}_Y")
        given = {self.conditions.word(name) for name in names} if self.conditions else set()
        return given - {""} or {self.item.word(f"condition_{end}")}

    def is_pinned(self, end: str) -> bool:
        return "PIN" in self.fixities(end)

    def flag(self, name: str) -> bool:
        """A true-or-false attribute, which programs set on the member or on its section."""
        return self.item.flag(name) or self.section.flag(name)

    def added(self, side: str, *others: str) -> float:
        """The thickness of added concrete (ふかし) on one side."""
        names = (f"thickness_{word}_{each}" for each in (side, *others) for word in ("add", "ex"))
        return max(self.item.number(*names), 0.0)


def node_ids(item: Item) -> list[str]:
    """The ids of the nodes of a panel's outline, an axis or a storey."""
    ordered = [word for order in item.all("nodeidorder") for word in order.words()]
    return [node.id() for node in item.all("nodeid")] + ordered


def _end_conditions(root: Item) -> dict[tuple[str, str], Item]:
    """End conditions, by kind and id of member. From version 2.1 they are given nowhere else."""
    found: dict[tuple[str, str], Item] = {}
    blocks = (child for child in root.children() if child.kind == "caldata")
    for data, kind in product(blocks, ("column", "girder")):
        stem = f"cal{kind}condition"
        conditions = {row.id(): row for row in data.all(stem)}
        for arrangement in data.all(f"{stem}arr"):
            ids = {part.kind.removeprefix(stem): part.words() for part in arrangement.children()}
            for listed_id in filter(conditions.__contains__, ids.get("list", [])[:1]):
                found |= {
                    (kind, member): conditions[listed_id] for member in ids.get("memlist", ())
                }
    return found


def _offset(item: Item, end: str) -> Point:
    """The offset of one end. In version 1 it defaults to that of the whole member."""
    x, y, z = (item.number(f"offset_{end}_{a}") or item.number(f"offset_{a}") for a in "XYZ")
    return Point(x, y, z or item.number("level"))


class Members:
    """`of[kind]` lists those that are concrete. `angle` is how far they were turned.

    `ours` is whether this program wrote the file, so that nothing in it is rough.
    """

    def __init__(self, document: Document, notes: Notes) -> None:
        self.root = document.root
        self.notes = notes
        self.angle = 0.0
        commons = (item for item in self.root.children() if item.kind == "common")
        self.common = next(commons, self.root)
        self.ours = self.common.text("app_name") == APPLICATION
        self.of: dict[str, list[Member]] = {kind: [] for kind in _KINDS}
        self.strips: list[tuple[Item, Item]] = []  #: strip footings, with their sections
        self.rafts: list[Member] = []  #: the foundation slabs that are read as rafts
        self._nodes = {node.id(): node for node in self.root.inside("model", "nodes")}
        self._sections = {(s.kind, s.id()): s for s in self.root.inside("model", "sections")}
        self._profiles: dict[tuple[Element, str, bool], Profile] = {}
        self._openings = Openings(self.root, notes)
        self._conditions = _end_conditions(self.root)
        items = [item for each in self.root.inside("model", "members") for item in each.children()]
        if len(items) > bounds.MODEL_MEMBERS:
            cause = Message(
                "it has more than the limit of {most} members", most=bounds.MODEL_MEMBERS
            )
            raise self.root.error(cause, "Export a part of the building")
        for item in items:
            if item.kind not in ("open", "openarrangement", "pile"):
                self._take(item)
        self._openings.note_unclaimed()
        notes.raise_refusals()
        remedy = "Only frames of reinforced-concrete columns and girders can be imported"
        self.is_wall_type = not self.of["column"]
        if not self.uprights:
            raise self.root.error("it has no reinforced-concrete column, and no wall", remedy)
        if not self.of["girder"]:
            raise self.root.error("it has no reinforced-concrete girder", remedy)
        self._square_up()

    @property
    def uprights(self) -> list[Member]:
        """The columns; or else the walls, in a wall-type building."""
        return self.of["wall" if self.is_wall_type else "column"]

    def _take(self, item: Item) -> None:
        subject = Subject(item)
        structure = item.word("kind_structure") or "RC"
        if structure == "UNDEFINED":
            self.notes.add("dropped", "Dummy members, which have no section.", subject)
        elif item.kind in _KINDS and structure in ("RC", "DECK", "PRECAST", "LOAD"):
            self._add(item, structure.lower())
        elif item.kind == "stripfooting" and (section := self._strip_section(item)):
            self.strips.append((item, section))
        elif self._is_secondary(item, structure):
            text = (
                "Steel posts, small beams, cantilevers and floor braces are left out. "
                "Add their weight as a load."
            )
            self.notes.add("warning", text, subject)
        elif item.kind in _RESISTING:
            remedy = "Only frames of columns, girders and walls can be imported"
            self.notes.refuse(subject, "braces, dampers and isolators are not modelled", remedy)
        elif item.kind in _KINDS:
            other = "it is not an RC frame, since these {kind}s are steel or composite"
            remedy = "Only reinforced-concrete frames can be imported"
            self.notes.refuse(subject, _NOT_RC.get(item.kind, other), remedy, kind=item.kind)
        elif item.kind == "foundationcolumn":
            text = "Foundation columns are not checked. With --bearing, pedestals are designed."
            self.notes.add("warning", text, subject)
        else:
            text = "Members of a kind that is not modelled: {kind}."
            self.notes.add("dropped", text, subject, kind=item.element.tag)

    def _strip_section(self, item: Item) -> Item | None:
        is_placed = all(item.id(f"id_node_{end}") in self._nodes for end in ("start", "end"))
        return self._sections.get(("secfoundationrc", item.id("id_section"))) if is_placed else None

    def take_rafts(self) -> None:
        """Foundation slabs bear on the ground, and are no floors."""
        self.rafts = [slab for slab in self.of["slab"] if slab.flag("isFoundation")]
        self.of["slab"] = [slab for slab in self.of["slab"] if slab not in self.rafts]

    def _is_secondary(self, item: Item, structure: str) -> bool:
        """Whether the frame resists earthquakes as well without it."""
        if item.kind == "brace":
            ends = [self._nodes.get(item.id(f"id_node_{end}")) for end in ("start", "end")]
            heights = [node.number("Z") for node in ends if node]
            return len(heights) == 2 and abs(heights[0] - heights[1]) <= NOISE
        if item.kind == "girder":
            section = self._sections.get(("secbeam" + structure.lower(), item.id("id_section")))
            return section is not None and section.flag("isCanti")
        return item.kind in _KINDS and item.kind != "column"

    def _add(self, item: Item, structure: str) -> None:
        ends, prefix = _KINDS[item.kind]
        nodes = [item.id(f"id_node_{end}") for end in ends] or node_ids(item)
        section = self._sections.get((prefix + structure, item.id("id_section")))
        shaped = ends or 3 <= len(nodes) <= MAX_CORNERS
        if not (section and shaped and all(node in self._nodes for node in nodes)):
            if item.kind in ("column", "girder"):
                cause = "these members refer to a node or a section that is not in the file"
                self.notes.refuse(Subject(item), cause, "Export the model again as ST-Bridge")
            text = (
                "Members with a missing node or section are left out. Add their weight as a load."
            )
            self.notes.add("warning", text, Subject(item))
            return
        by_node = {offset.id("id_node"): offset for offset in item.all(f"{item.kind}offset")}
        offsets = [_offset(item, end) for end in ends]
        offsets = offsets or [_offset(by_node.get(node, item), "") for node in nodes]
        points = [self.point(node) for node in nodes]
        member = Member(item, section, nodes, points, offsets, self._profiles)
        member.conditions = self._conditions.get((item.kind, item.id()))
        if not ends:
            member.openings = self._openings.of(item)
        if member.flag("isEarthen"):
            self.notes.add("dropped", "Slabs on the ground, which load no member.", member)
            return
        self._note_placing(member)
        self._note_conditions(member)
        self.of[item.kind].append(member)

    def _note_placing(self, member: Member) -> None:
        item = member.item
        if abs(item.number("offset")) > NOISE:
            text = "Sideways offsets of version 1 are left out, since their sign is not settled."
            self.notes.add("simplified", text, member)
        if item.all(".*vianode"):
            self.notes.add("simplified", "Bent members are taken as straight.", member)
        if item.kind in ("girder", "beam") and item.count("rotate") % 360:
            self.notes.add(
                "warning", "Girders and beams turned about their axis are set upright.", member
            )

    def _note_conditions(self, member: Member) -> None:
        fixities = [member.fixities(end) for end in _KINDS[member.kind][0]]
        if any(len(at_end) > 1 or "SPRING" in at_end for at_end in fixities):
            text = "Ends pinned one way are pinned both ways, and ends on springs are fixed."
            self.notes.add("warning", text, member)
        pressed = member.item.flag("isPress") or member.item.word("type_press") not in ("", "NONE")
        if pressed or (member.kind == "slab" and member.flag("isFoundation")):
            text = "Pressure on walls needs [site] water_depth, and on foundation slabs --bearing."
            self.notes.add("warning", text, member)

    def point(self, node: str) -> Point:
        """As the file has it, before the model is turned."""
        return Point(*(self._nodes[node].number(axis, required=True) for axis in "XYZ"))

    def move(self, by: Flat) -> None:
        for member in chain(*self.of.values()):
            member.points = [raised(point.plan + by, point.z) for point in member.points]

    def _square_up(self) -> None:
        """A BIM model often stands at an angle: turn it until its girders lie along X and Y."""
        lengths = Counter[float]()
        sums = Counter[float]()
        for (x0, y0, _), (x1, y1, _) in (girder.points for girder in self.of["girder"]):
            angle = (math.degrees(math.atan2(y1 - y0, x1 - x0)) + 45) % 90 - 45
            length = round(math.hypot(x1 - x0, y1 - y0))
            lengths.update({round(angle, 1): length})
            sums.update({round(angle, 1): round(1e9 * angle) * length})
        ((usual, length),) = lengths.most_common(1)
        if 4 * lengths[0.0] >= lengths.total():
            return
        self.angle = -1e-9 * sums[usual] / length
        for group in self.root.inside("model", "axes"):  # so that its Y axes run along X
            turns = (group.number("angle") + self.angle) / 90
            if group.word("group_name")[:1] == "Y" and abs(turns - round(turns)) < 0.01:
                self.angle = (self.angle - 90 * round(turns) + 180) % 360 - 180
                break
        text = "The model is turned by {angle}° so that its frames run along X and Y."
        self.notes.add("simplified", text, angle=f"{self.angle:.2f}")
        for member in chain(*self.of.values()):
            member.points = [turned(point, self.angle) for point in member.points]
            member.offsets = [turned(point, self.angle) for point in member.offsets]
