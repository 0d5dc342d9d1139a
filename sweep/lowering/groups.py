"""Design groups, and the details that each entry adds to its group."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any

from kernels.constants import END, MIDDLE, START
from kernels.records.checks import Peak
from kernels.records.frame import Frame
from kernels.records.materials import Bar
from kernels.records.members import BeamDetail, ColumnDetail, SlabDetail
from kernels.records.sections import (
    BeamBars,
    BeamSection,
    ColumnBars,
    ColumnSection,
    FootingSection,
    Pedestal,
    SlabSection,
    Trimming,
    WallSection,
)
from kernels.rules.bars import BARS, DEFAULT_SIZES, HOOP_PITCH, BarSize
from sweep.lowering.grades import Steels
from sweep.lowering.ledger import Ledger, target_of
from sweep.lowering.materials import bar_field, bar_record, mesh_record
from sweep.model import entries as e
from sweep.model import notation
from sweep.model.building import Building, Group, Placed
from sweep.model.edits import design_bar
from sweep.model.reinforcement import covers
from sweep.model.variables import Variable

MIN_COLUMN_BAR = 19  #: that is chosen for a column that names no size
KILOPASCAL = 1e-3  #: kN/m² in N/mm²

#: A check's name in its id, and the field that holds it where that differs.
_BEAM_CHECKS = (
    "bending shear bond deflection min_steel:least_steel bar_fit:fit "
    "stirrup_ratio:tie_ratio stirrup_pitch:tie_pitch stirrup_legs:tie_legs"
)
_JOINED_CHECKS = {
    "girder": " splitting anchorage through_bars",
    "cantilever": " anchorage through_bars",
}
_COLUMN_CHECKS = (
    "axial axial_ratio:axial_stress shear bond anchorage min_steel:least_steel slenderness "
    "bar_fit:fit hoop_ratio:tie_ratio hoop_pitch:tie_pitch hoop_legs:tie_legs through_bars"
)
_SLAB_CHECKS = (
    "bending shear deflection thickness min_steel:least_steel bar_pitch:pitch bar_fit:fit"
)
_WALL_CHECKS = (
    "shear bending opening transfer thickness min_steel:least_steel bar_pitch:pitch "
    "layers:two_layers"
)
_FOOTING_CHECKS = "bearing bending shear punching bond uplift bar_pitch:spacing overlap"


def _peaks(value: Any) -> Iterator[Peak]:
    if isinstance(value, Peak):
        yield value
    elif isinstance(value, list):
        for item in value:
            yield from _peaks(item)


def _in_newtons(kilopascals: float) -> float:
    return KILOPASCAL * kilopascals


class Groups:
    """The section record of every group, and detail records made as members ask for them."""

    def __init__(self, building: Building, frame: Frame, steels: Steels, ledger: Ledger) -> None:
        self.steels = steels
        self.building, self.frame, self.ledger = building, frame, ledger
        self.sections: dict[Group, Any] = {}
        self._details: dict[Placed[Any], Any] = {}
        makers: dict[str, Any] = {
            "column": self._column,
            "wall": self._wall,
            "footing": self._footing,
            **dict.fromkeys(("girder", "beam", "cantilever"), self._beam),
            **dict.fromkeys(("slab", "cantilever_slab"), self._slab),
        }
        for group, placed in building.groups.items():
            self.sections[group] = section = makers[group.family](group, placed.entry)
            frame.peaks += _peaks(list(vars(section).values()))

    def _name_checks(self, family: str, checks: str, section: Any, group: Group) -> None:
        for check in checks.split():
            name, _, field = check.partition(":")
            self.ledger.name(f"{family}.{name}", getattr(section, field or name), group)

    def _bar(self, group: Group, entry: e.Column | e.Flexural, given: BarSize | None) -> Bar:
        bar = bar_record(given or BARS[design_bar(entry)])
        for field in () if given else BarSize._fields:
            self.ledger.expose(target_of(group, "bar"), bar, field, None, partial(bar_field, field))
        return bar

    def _covers(self, group: Group, entry: e.Member) -> list[float]:
        return list(covers(self.building.study.materials, entry, group.level).values())

    def _column(self, group: Group, entry: e.Column) -> ColumnSection:
        circular, bars = entry.diameter is not None, ColumnBars()
        cage = notation.cage(entry.bars, circular) if entry.bars else None
        if cage:
            bars.count = [cage.x, cage.y]
        if entry.hoops:
            x, y = notation.hoops(entry.hoops)
            bars.tie, bars.legs, bars.pitch = bar_record(x.size), [x.legs, y.legs], x.pitch
        by_axis = self._covers(group, entry)
        section = ColumnSection(
            steel=self.steels.of(entry, "main_bar"),
            tie_steel=self.steels.of(entry, "shear_bar"),
            concrete=self.frame.levels[group.level + 1].concrete,
            size=list(entry.sizes),
            round=circular,
            bar=self._bar(group, entry, cage.size if cage else None),
            covers=[max(by_axis)] * 2 if circular else by_axis,
            dt=entry.dt or 0.0,
            given=cage is not None,
            ties_given=entry.hoops is not None,
            bars=bars,
        )
        for axis, own in enumerate(("Dx", "Dy")):
            for key in ("size", "diameter" if circular else own):
                self.ledger.expose(target_of(group, key), section, "size", axis)
        self.ledger.name("column.bending", bars.bending, group)
        self._name_checks("column", _COLUMN_CHECKS, section, group)
        self.ledger.name("joint.shear", section.joint, group)
        self.frame.column_sections.append(section)
        return section

    def _beam(self, group: Group, entry: e.Flexural) -> BeamSection:
        faces = [notation.face_bars(face) if face else None for face in (entry.top, entry.bottom)]
        bars = BeamBars(count=[[0.0] * 3, [0.0] * 3], per_layer=[[0.0] * 3, [0.0] * 3])
        for face, given in enumerate(faces):
            for zone, layers in zip((START, MIDDLE, END), given or (), strict=False):
                bars.count[face][zone] = layers.first + layers.second
                bars.per_layer[face][zone] = layers.first
        if entry.stirrups:
            ties = notation.ties(entry.stirrups)
            bars.tie, bars.legs, bars.pitch = bar_record(ties.size), ties.legs, ties.pitch
        strip = getattr(entry, "corridor", False)
        section = BeamSection(
            steel=self.steels.of(entry, "main_bar"),
            tie_steel=self.steels.of(entry, "shear_bar"),
            concrete=self.frame.levels[group.level].concrete,
            b=entry.b or 0.0,
            D=entry.D or 0.0,
            bar=[self._bar(group, entry, given[0].size if given else None) for given in faces],
            covers=self._covers(group, entry),
            dt=entry.dt or 0.0,
            given=[given is not None for given in faces],
            ties_given=strip or entry.stirrups is not None,
            bars=bars,
            unreinforced_web=strip,
        )
        for key in ("b", "D"):
            self.ledger.expose(target_of(group, key), section, key)
        checks = _BEAM_CHECKS + _JOINED_CHECKS.get(group.family, "")
        self._name_checks("beam" if group.family == "beam" else "girder", checks, section, group)
        self.frame.beam_sections.append(section)
        return section

    def _slab(self, group: Group, entry: e.Floor) -> SlabSection:
        faces = [notation.slab_meshes(face) if face else None for face in (entry.top, entry.bottom)]
        section = SlabSection(
            steel=self.steels.of(entry, "slab_bar"),
            covers=self._covers(group, entry),
            concrete=self.frame.levels[group.level].concrete,
            t=entry.t or 0.0,
            meshes=[[mesh_record(face[way] if face else None) for face in faces] for way in (0, 1)],
        )
        self.ledger.expose(target_of(group, "t"), section, "t")
        self._name_checks("slab", _SLAB_CHECKS, section, group)
        self.frame.slab_sections.append(section)
        return section

    def _wall(self, group: Group, entry: e.Wall) -> WallSection:
        mesh, trimming = notation.wall_mesh(entry.bars) if entry.bars else None, Trimming()
        if entry.opening_bars:
            counts = notation.trimmers(entry.opening_bars)._asdict()
            trimming = Trimming(bar=bar_record(counts.pop("size")), given=True, **counts)
        section = WallSection(
            steel=self.steels.of(entry, "slab_bar"),
            cover=self._covers(group, entry)[0],
            concrete=self.frame.levels[group.level + 1].concrete,
            t=entry.t or 0.0,
            structural=entry.kind == "shear",
            mesh=mesh_record(mesh),
            layers=mesh.layers if mesh else 0,
            trimming=trimming,
        )
        self.ledger.expose(target_of(group, "t"), section, "t")
        self._name_checks("wall", _WALL_CHECKS * section.structural, section, group)
        self._name_checks("wall", "opening_size bar_fit:fit", section, group)
        self.frame.wall_sections.append(section)
        return section

    def _pedestal(self, group: Group, given: e.Pedestal | None) -> Pedestal:
        pedestal = Pedestal(
            tie_steel=self.steels.of(None, "shear_bar"),
            tie=bar_record(BARS["D13"]),
            pitch=HOOP_PITCH,
        )
        if given:
            cage, hoops = notation.cage(given.bars, False), notation.ties(given.hoops)
            pedestal.given, pedestal.side = True, given.size
            pedestal.count, pedestal.bar = cage.x, bar_record(cage.size)
            pedestal.legs, pedestal.pitch = hoops.legs, hoops.pitch
            pedestal.tie = bar_record(hoops.size)
        self._name_checks("pedestal", "bending shear ultimate detailing", pedestal, group)
        self.frame.peaks += [*pedestal.moment, pedestal.design_shear]
        return pedestal

    def leave_bar_sizes_open(self, variables: Sequence[Variable]) -> None:
        """Where neither the study nor a variable names a size, the joints decide it."""
        varied = {target for variable in variables for target in variable.targets}
        catalogue = [bar_record(BARS[size]) for size in DEFAULT_SIZES]
        for group, placed in self.building.groups.items():
            entry = placed.entry
            if not isinstance(entry, e.Column | e.Girder | e.Cantilever):
                continue
            named = any(getattr(entry, key, None) for key in ("bar", "bars", "top", "bottom"))
            if not named and target_of(group, "bar") not in varied:
                usual = BARS[design_bar(entry)].db
                least = MIN_COLUMN_BAR if group.family == "column" else 0
                sizes = [bar for bar in catalogue if least <= bar.db <= usual]
                self.sections[group].bar_sizes = sizes

    def _footing(self, group: Group, entry: e.Footing) -> FootingSection:
        given = notation.bars(entry.bars) if entry.bars else None
        section = FootingSection(
            steel=self.steels.of(entry, "main_bar"),
            cover=self._covers(group, entry)[0],
            concrete=self.frame.levels[0].concrete,
            side=entry.size or 0.0,
            t=entry.t or 0.0,
            count=given.number if given else 0.0,
            bar=bar_record(given.size) if given else Bar(),
            side_given=entry.size is not None,
            t_given=entry.t is not None,
            bars_given=given is not None,
            pedestal=self._pedestal(group, entry.pedestal),
        )
        self._name_checks("footing", _FOOTING_CHECKS, section, group)
        self.frame.footing_sections.append(section)
        return section

    def _expose_sides(
        self, placed: Placed[Any], key: str, detail: Any, field: str, sides: str
    ) -> None:
        for position, side in enumerate(sides.split()):
            for what in (key, f"{key}.{side}"):
                self.ledger.expose(target_of(placed.group, what), detail, field, position)

    def column_detail(self, placed: Placed[e.Column]) -> ColumnDetail:
        if placed not in self._details:
            added = placed.entry.added
            detail = self._details[placed] = ColumnDetail(
                section=self.sections[placed.group],
                added=[added.left, added.right, added.front, added.back],
                finish=KILOPASCAL * placed.entry.finish,
            )
            self._expose_sides(placed, "added", detail, "added", "left right front back")
            self.frame.column_details.append(detail)
            self.frame.loads.append(detail.own)
        found: ColumnDetail = self._details[placed]
        return found

    def beam_detail(self, placed: Placed[e.Flexural]) -> BeamDetail:
        if placed not in self._details:
            entry, added = placed.entry, placed.entry.added
            drop = entry.slab_drop if isinstance(entry, e.Girder) else e.SlabDrop.model_construct()
            detail = self._details[placed] = BeamDetail(
                section=self.sections[placed.group],
                added=[added.top, added.bottom, added.left, added.right],
                drop=[drop.left, drop.right],
                phi=getattr(entry, "phi", None) or 0.0,
                finish=KILOPASCAL * entry.finish,
                drop_from=drop.start,
                drop_to=drop.end or (1e9 if drop.start else 0.0),
            )
            self._expose_sides(placed, "added", detail, "added", "top bottom left right")
            self._expose_sides(placed, "slab_drop", detail, "drop", "left right")
            self.ledger.expose(target_of(placed.group, "phi"), detail, "phi")
            self.frame.beam_details.append(detail)
        found: BeamDetail = self._details[placed]
        return found

    def slab_detail(self, placed: Placed[e.Floor]) -> SlabDetail:
        if placed not in self._details:
            entry, group = placed.entry, placed.group
            detail = self._details[placed] = SlabDetail(
                section=self.sections[group], added=entry.added, finish=KILOPASCAL * entry.finish
            )
            self.ledger.expose(target_of(group, "added"), detail, "added")
            self.ledger.expose(target_of(group, "finish"), detail, "finish", convert=_in_newtons)
            self.frame.slab_details.append(detail)
        found: SlabDetail = self._details[placed]
        return found
