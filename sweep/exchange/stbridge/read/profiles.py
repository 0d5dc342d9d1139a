"""The sizes of each kind of section, whatever the version."""

from dataclasses import dataclass, field
from functools import cached_property

from sweep.exchange.stbridge.document import Item
from sweep.exchange.stbridge.read.bars import Bars, in_order
from sweep.model.syntax import Keys

HAUNCHED = "Haunches and tapers are left out, with their stiffness and their weight."


@dataclass(eq=False)
class Profile:
    """`sizes` is empty if the section gives none that can be used."""

    sizes: Keys
    bars: Bars
    area: float = 0.0  #: of a line member's cross-section
    details: Keys = field(default_factory=dict)  #: `cover` by face, `dt` and grades

    @cached_property
    def detailed(self) -> bool:
        """Whether it says where bars lie or stop, in ways that a study does not."""
        spacings = ("interval", "center_interval", "interval_reinforcement")
        lengths = [f"{n}_{end}" for n in ("length_bar", "bar_length") for end in ("start", "end")]
        rows = (self.bars.section, *self.bars.section.all("secbar.*"))
        return any(
            any(map(row.number, (*spacings, *lengths)))
            or row.word("kind_corner", "kind_reinforcement_corner") not in ("", "NONE")
            for row in rows
        )

    @cached_property
    def other_bars(self) -> bool:
        """Whether it has bars of a kind that a study has not."""
        counts = ("N_web", "count_web", "N_axial", "count_axial")
        return any(
            any(map(row.count, counts)) or row.kind.endswith(("xreinforced", "additional", "edge"))
            for row in self.bars.section.all("sec.*")
        )

    @property
    def keys(self) -> Keys:
        return self.sizes | self.bars.keys | self.details


def _column(section: Item) -> Profile:
    profile = Profile({}, Bars(section))
    for shape in section.all("sec(column(rc)?)?(rect|circle)"):
        x, y = shape.number("width_X", "DX", "D"), shape.number("width_Y", "DY", "D")
        circle = shape.kind.endswith("circle")
        profile.sizes = {"diameter": x} if circle else {"size": x} if x == y else {"Dx": x, "Dy": y}
        profile.area = x * y * (0.785 if circle else 1)
    return profile


def beam_shapes(section: Item) -> list[tuple[float, float]]:
    """Width and depth, from its start to its end."""
    shapes = []
    for row in in_order(section, "sec(beam(rc)?)?(straight|taper|haunch)"):
        for place in ("", "start", "center", "end"):
            b, D = (row.number(f"{key}_{place}", f"{place}_{key}") for key in ("width", "depth"))
            shapes += [(b, D)] * (b > 0 and D > 0)
    return shapes


def _beam(section: Item) -> Profile:
    if not (shapes := beam_shapes(section)):
        return Profile({}, Bars(section))
    b, D = min(shapes, key=lambda shape: shape[0] * shape[1] ** 2)
    remarks = [HAUNCHED] * (len(set(shapes)) > 1)
    return Profile({"b": b, "D": D}, Bars(section, remarks=remarks), b * D)


def _depth(row: Item) -> float:
    """A tapered slab counts at its root, a haunched one at its middle, and a wall at its least."""
    if row.kind.endswith("haunch"):
        return row.number("depth", "depth_center", "tip_depth")
    straight = ("depth", "t", "depth_concrete", "depth_top_concrete", "top_concrete", "thickness")
    uniform = row.number(*straight, "depth_base", "base_depth")
    return uniform or min(row.number("t_bottom"), row.number("t_top"))


def _plate(section: Item) -> Profile:
    rows = section.all(r"sec\w*(straight|taper|haunch)|secslab(deck|rctruss)product")
    rows = [row for row in rows if row.word("pos") != "HAUNCH"]  # that one is a length
    pick = max if any("taper" in row.kind for row in rows) else min
    precast = sum(row.number("depth") for row in section.all("secproductslabprecast"))
    plate = Profile({"t": pick(map(_depth, rows or [section])) + precast}, Bars(section))
    if any(row.kind.endswith(("taper", "haunch")) for row in rows):
        plate.bars.remarks.append("Tapered and haunched slabs and walls have one thickness.")
    return plate


def _footing(section: Item) -> Profile:
    for shape in section.all("sec(foundationrc)?rect"):
        x, y = shape.number("width_X", "DX"), shape.number("width_Y", "DY")
        if min(x, y) >= 300 and shape.number("depth") >= 150:
            plan = {"size": x} if x == y else {"Dx": x, "Dy": y}
            return Profile(plan | {"t": shape.number("depth")}, Bars(section))
    return Profile({}, Bars(section))


def _parapet(section: Item) -> Profile:
    shapes = section.all(r"sec\w*type[lit]") or [section]
    t = shapes[0].number("t_T", "depth_T", "t")
    height = shapes[0].number("depth_H", "height")
    lip = max(shapes[0].number("t_T1", "depth_T1") - t, 0) * shapes[0].number("depth_H1")
    return Profile({"t": t, "height": height}, Bars(section), t * height + lip)


READERS = {
    **dict.fromkeys(("column", "post"), (_column, Bars.column)),
    **dict.fromkeys(("girder", "beam"), (_beam, Bars.beam)),
    "slab": (_plate, Bars.slab),
    "wall": (_plate, Bars.wall),
    "footing": (_footing, Bars.footing),
    "parapet": (_parapet, Bars.parapet),
}


def read_profile(section: Item, kind: str) -> Profile:
    read_sizes, read_bars = READERS[kind]
    profile = read_sizes(section)
    if min(profile.sizes.values(), default=0) <= 0:
        return Profile({}, profile.bars)
    read_bars(profile.bars, profile.sizes)
    return profile
