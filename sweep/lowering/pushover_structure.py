"""The members of one direction's pushover, and the system that joins them."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import permutations, product
from typing import Any

from kernels.constants import END, NORMAL, START, TWIST, X, Y
from kernels.pushover import records as r
from kernels.records.forces import Analysis
from kernels.records.frame import Storey
from kernels.records.geometry import Plane
from kernels.records.members import Column, Flexure, Girder, GirderEnd, Node, Wall
from kernels.records.system import Element, System
from kernels.records.wall_type import Pier
from kernels.rules.ultimate_codes import ALONG
from sweep.lowering.motions import Bending, Motions, Terms
from sweep.lowering.seats import direction_of, plane_through
from sweep.lowering.system import Part, deviations_of, links_of, system_of
from sweep.model.plane import Direction, dot

SPAN_PARTS = 12  #: a span is checked for yielding at this many equal parts, and under point loads
SQUARE = 1e-9  #: the cosine below which a member is square to the push


def _span_sections(girder: Girder) -> list[r.SpanSection]:
    equal = [r.SpanSection(along=k / SPAN_PARTS, at=0.0) for k in range(1, SPAN_PARTS)]
    loaded = [s.start for s in girder.beam.segments if any(term.point for term in s.loads)]
    return equal + [r.SpanSection(along=0.0, at=at) for at in loaded]


def _stack(column: Column, end: int) -> Iterator[Column]:
    """A column, and those beyond one of its ends."""
    yield column
    node = column.nodes[end]
    for beyond in node.below if end == START else node.above:
        yield from _stack(beyond, end)


def _walls_from(wall: Wall) -> Iterator[Wall]:
    """A wall, and those above it."""
    yield wall
    for upper in wall.above:
        yield from _walls_from(upper)


def _edges(pier: Pier) -> tuple[Column, Column]:
    return pier.panels[0].columns[START], pier.panels[-1].columns[END]


def _rigid_arms(node: Node, axis: int) -> list[GirderEnd]:
    """The girders' ends that bend a node in one of its planes."""
    joint = node.joints[axis]
    return [arm for arm in (*joint.girders, *joint.skew) if not arm.pinned]


def _is_plain(node: Node) -> bool:
    """Whether it rises only as plumb columns stretch, with no wall to rock it."""
    on_columns = bool(node.column) and not node.hangs and not node.column[0].leans
    return on_columns and not any(joint.walls for joint in node.joints)


def _add_coupling(column: r.BiaxialColumn, system: System) -> None:
    """Finds the entries of the matrix that join its two planes."""
    first, second = (
        [
            (motion, link)
            for motion, links in enumerate((*element.rotations, element.sway))
            for link in links
        ]
        for element in (pushed.member.element for pushed in column.planes)
    )
    for (row, one), (col, other) in product(first, second):
        low, high = sorted((one.unknown, other.unknown))
        column.entries.append(system.rows.index(high, system.starts[low], system.starts[low + 1]))
        column.kinds.append(3 * row + col)
        column.factors.append(one.factor * other.factor * (2 if low == high else 1))


class StructureBuilder:
    """Builds one `Structure`.

    Where no shear wall lies along the push, the frames that are exactly square to it do little.
    They are then kept apart in the matrix, which is several times quicker to factor: their girders
    load their columns, but do not follow those columns' change of length.
    """

    def __init__(
        self,
        motions: Motions,
        design: r.UltimateDesign,
        analyses: list[Analysis],
        axis: int,
        reduced: bool = False,
    ) -> None:
        self.motions = motions
        self.design = design
        self.frame = frame = design.frame
        loading = analyses[-1].loading
        heading = loading.headings[axis]
        #: None for a principal axis, which depends on the sizes.
        self._heading = None if loading.principal else complex(heading.cos, heading.sin)
        walls = (wall for storey in frame.storeys for wall in storey.walls)
        self._is_whole = design.uplift or any(self._may_lie_along(wall.plane) for wall in walls)
        groups: list[Any] = [*design.girder_groups, *design.column_groups]
        self._groups = {group.section: group for group in groups}
        self._parts: list[Part] = []
        self._owners: list[Any] = []
        self._lifts: dict[r.Member, Terms] = {}
        self._add_members()
        biaxial = [
            r.BiaxialColumn(planes=spring.planes)
            for spring in self.springs.values()
            if len(spring.planes) == 2
        ]
        weights = self._unknowns()
        system, placed = self._system(weights, biaxial)
        self.storeys = {storey: self._storey(storey, placed) for storey in frame.storeys}
        members = [owner for owner in self._owners if isinstance(owner, r.Member)]
        pedestals = list(self._pedestals(placed))
        loaded = {unknown for storey in self.storeys.values() for unknown in storey.unknowns}
        loaded |= {unknown for deviation in system.deviations for unknown in deviation.unknown}
        self.structure = r.Structure(
            design=design,
            analyses=analyses,
            axis=axis,
            heading=heading,
            reduced=reduced,
            system=system,
            weights=[weights[key] for key in placed],
            members=members,
            uniaxial=[member for member in members if not member.biaxial],
            biaxial=biaxial,
            springs=list(self.springs.values()),
            supports=self._supports,
            sways=[
                r.GravitySway(spring=spring, drift=links_of(motions.drift(column, way), placed))
                for column, spring in self.springs.items()
                for way in (1, 1j)
                if design.p_delta
            ],
            girders=list(self.girders.values()),
            columns=list(self.columns.values()),
            walls=list(self.walls.values()),
            joints=[joint for column in frame.columns for joint in self._joints(column)],
            storeys=list(self.storeys.values()),
            rigid_joints=[
                self._rigid_joint(node, own)
                for node in frame.nodes
                for own in (X, Y)
                if self._may_lie_along(node.planes[own])
            ],
            pilotis=list(self._pilotis()),
            pedestals=pedestals,
            loaded=sorted(loaded | {pedestal.unknown for pedestal in pedestals}),
            pattern=[0.0] * len(placed),
            unbalanced=[0.0] * len(placed),
            committed=[0.0] * len(placed),
            origin=[0.0] * len(placed),
            change=[0.0] * len(placed),
            response=[0.0] * len(placed),
        )

    def _stays_apart(self, direction: Direction) -> bool:
        """Whether a frame along this direction may be kept apart."""
        if self._heading is None or self._is_whole:
            return False
        return abs(dot(self._heading, direction)) < SQUARE

    def _may_lie_along(self, plane: Plane) -> bool:
        return self._heading is None or abs(dot(self._heading, direction_of(plane))) > ALONG

    def _bare_cross_girders(self) -> set[Girder]:
        """Those of the frames that are square to the push, and have only plain nodes."""
        building = self.motions.building
        girders = self.motions.skeleton.girders
        tied = {
            (run.axis, run.line)
            for run, girder in girders.items()
            if not (
                self._stays_apart(building.direction(run)) and all(map(_is_plain, girder.nodes))
            )
        }
        return {girder for run, girder in girders.items() if (run.axis, run.line) not in tied}

    def _add_members(self) -> None:
        frame = self.frame
        building = self.motions.building
        walls = [wall for storey in frame.storeys for wall in storey.walls]
        self._bounded = defaultdict[Column, list[Wall]](list)
        for wall in walls:
            for column in wall.columns:
                self._bounded[column].append(wall)
        self.springs = {column: self._spring(column) for column in frame.columns}
        bare = self._bare_cross_girders()
        self.girders = {
            girder: self._girder(girder, building.direction(run), girder in bare)
            for run, girder in self.motions.skeleton.girders.items()
        }
        self.columns = {
            (column, axis): self._column(column, axis)
            for column in frame.columns
            for axis in (X, Y)
            if not all(column.pinned[axis])
        }
        for spring in self.springs.values():
            for pushed, other in permutations(spring.planes, 2):
                pushed.other = [other]
                pushed.member.biaxial = True
        self.walls = {wall: self._wall(wall) for wall in walls}
        lifting = (node for node in frame.nodes if node.supported and self.design.uplift)
        self._supports = [self._support(node) for node in lifting]

    def _unknowns(self) -> dict[Any, float]:
        """With what turns the load on each into a force. The storeys' motions come last."""
        frame = self.frame
        per_height = 1 / min(storey.floor_height for storey in frame.storeys)
        per_radius = 1 / max(abs(complex(*node.position)) for node in frame.nodes)
        weights: dict[Any, float] = {}
        for node in frame.nodes:
            weights |= {joint: per_height for joint in node.joints if not joint.fixed}
            if self.design.uplift or not node.supported:
                weights[node] = 1.0
        weights |= {(node, number): 1.0 for node, number, _ in self.motions.free_sways()}
        for motion, weight in ((X, 1.0), (Y, 1.0), (TWIST, per_radius)):
            weights |= {(storey, motion): weight for storey in frame.storeys}
        return weights

    def _system(
        self, unknowns: Iterable[Any], biaxial: list[r.BiaxialColumn]
    ) -> tuple[System, dict[Any, int]]:
        """A hinge joins a column's two planes in the matrix, unless one of them stays apart."""
        coupled = [
            column
            for column in biaxial
            if not any(self._stays_apart(direction_of(own.member.plane)) for own in column.planes)
        ]
        parts = dict(zip(self._owners, self._parts, strict=True))
        joining: list[Part] = []
        for column in coupled:
            terms = [
                term for own in column.planes for each in parts[own.member][1:4] for term in each
            ]
            joining.append((Flexure(), [], [], list(dict(terms).items()), False))
        system, placed = system_of(unknowns, self._parts + joining, 3 * len(self.frame.storeys))
        del system.elements[len(self._parts) :]  # they only made room in the matrix
        for owner, element in zip(self._owners, system.elements, strict=True):
            owner.element = element
        for member, terms in self._lifts.items():
            member.lifts = links_of(terms, placed)
        for column in coupled:
            _add_coupling(column, system)
        system.deviations = list(deviations_of(self.motions, placed))
        return system, placed

    def _element(self, bending: Bending) -> Element:
        """A stand-in, until the system is numbered."""
        flexure = Flexure(per_length=1.0)
        self._parts.append((flexure, *bending, False))
        return Element(flexure=flexure, rotations=[], sway=[])

    def _member(self, bending: Bending, plane: Plane) -> r.Member:
        self._owners.append(member := r.Member(element=self._element(bending), plane=plane))
        return member

    def _spring(self, column: Column) -> r.AxialSpring:
        spring = r.AxialSpring(
            element=self._element(self.motions.spring(column)),
            column=column,
            group=self._groups.get(column.section) or r.ColumnGroup(section=column.section),
            walls=self._bounded[column],
            at_end=[
                float(column in _edges(pier))
                for wall in self._bounded[column]
                for pier in wall.pier
            ],
        )
        self._owners.append(spring)
        return spring

    def _support(self, node: Node) -> r.SupportSpring:
        support = r.SupportSpring(
            element=self._element(Bending([], [], [(node, 1.0)])),
            node=node,
            footing=[own for own in self.frame.footing_sections if node in own.nodes],
        )
        self._owners.append(support)
        return support

    def _girder(self, girder: Girder, direction: Direction, is_bare: bool) -> r.PushedGirder:
        bending = self.motions.girder(girder)
        plane = plane_through(complex(*girder.nodes[START].position), direction)
        member = self._member(bending._replace(sway=[]) if is_bare else bending, plane)
        if is_bare:
            self._lifts[member] = bending.sway
        if not girder.in_wall:
            member.span_sections = _span_sections(girder)
        return r.PushedGirder(member=member, girder=girder, group=self._groups[girder.section])

    def _pieces(self, column: Column, axis: int, end: int) -> list[Column]:
        """Those beyond one end of a column, as far as neither a floor nor a girder holds it."""
        node = column.nodes[end]
        beyond = node.below if end == START else node.above
        is_held = (
            node not in self.motions.skeleton.free or node.joints[axis ^ column.turned].girders
        )
        if is_held or not beyond or beyond[0].turned != column.turned:
            return []
        return [beyond[0], *self._pieces(beyond[0], axis, end)]

    def _column(self, column: Column, axis: int) -> r.PushedColumn:
        own = axis ^ column.turned
        arms = (arm for node in column.nodes for arm in _rigid_arms(node, own))
        lower, upper = (self._pieces(column, axis, end) for end in (START, END))
        pushed = r.PushedColumn(
            member=self._member(self.motions.column(column, axis), column.planes[axis]),
            spring=self.springs[column],
            axis=axis,
            pieces=[*reversed(lower), column, *upper],
            girders=[self.girders[arm.girder] for arm in arms if abs(arm.along[own]) > ALONG],
        )
        pushed.spring.planes.append(pushed)
        for arm in column.nodes[START].joints[own].girders:
            self.girders[arm.girder].feet[arm.end].append(pushed)
        return pushed

    def _wall(self, wall: Wall) -> r.PushedWall:
        inline = [[w for w in self._bounded[own] if w.axis == wall.axis] for own in wall.columns]
        return r.PushedWall(
            member=self._member(self.motions.wall(wall)._replace(start=[]), wall.plane),
            wall=wall,
            springs=[self.springs[column] for column in wall.columns],
            shares=[1 / len(walls) for walls in inline],
            stack=[self.springs[lower] for own in wall.columns for lower in _stack(own, START)],
            storeys=list(dict.fromkeys(each.storey.index for each in _walls_from(wall))),
            edges=[self.springs[column] for pier in wall.pier for column in _edges(pier)],
        )

    def _in_plane(self, columns: Iterable[Column], axis: int) -> list[r.PushedColumn]:
        """Those of the columns that bend in the plane of one of their nodes' axes."""
        keys = ((column, axis ^ column.turned) for column in columns)
        return [self.columns[key] for key in keys if key in self.columns]

    def _joints(self, column: Column) -> list[r.PanelZone]:
        """As in the allowable-stress design, none in a wall's plane or at a foundation girder."""
        node = column.nodes[END]
        zones = []
        for below in self.springs[column].planes:
            axis = below.axis ^ column.turned
            joint = node.joints[axis]
            if joint.walls or all(arm.pinned for arm in joint.girders):
                continue
            arms = _rigid_arms(node, axis)
            zone = r.PanelZone(
                joint=joint,
                below=below,
                above=self._in_plane(node.above, axis),
                girders=[self.girders[arm.girder] for arm in arms],
                ends=[arm.end for arm in arms],
                cosines=[arm.along[axis] for arm in arms],
                confined=len({arm.end for arm in node.joints[1 - axis].girders}) == 2,
            )
            for meeting in (below, *zone.above):
                meeting.joints.append(zone)
            zones.append(zone)
        for zone, other in permutations(zones, 2):
            zone.other = [other]
        return zones

    def _rigid_joint(self, node: Node, axis: int) -> r.RigidJoint:
        joint = node.joints[axis]
        arms = [arm for arm in _rigid_arms(node, axis) if not arm.girder.in_wall]
        ends = [(column, END) for column in node.below] + [(column, START) for column in node.above]
        columns = [(own, end) for own, end in ends if not own.pinned[axis ^ own.turned][end]]
        return r.RigidJoint(
            plane=node.planes[axis],
            girders=[self.girders[arm.girder].member for arm in arms],
            girder_ends=[arm.end for arm in arms],
            cosines=[arm.along[axis] for arm in arms],
            columns=self._in_plane((column for column, _ in columns), axis),
            column_ends=[end for _, end in columns],
            storeys=[self.storeys[column.storey] for column, _ in columns],
            walled=[self.storeys[wall.storey] for wall in joint.walls],
            held=bool(joint.walls) or joint.fixed,
        )

    def _pedestals(self, placed: dict[Any, int]) -> Iterator[r.PedestalLoad]:
        nodes = self.motions.skeleton.nodes
        supports = {node: [own] for own in self.frame.footing_sections for node in own.nodes}
        supports |= {nodes[own.level, at]: [] for at, own in self.motions.building.piles.items()}
        for node, footing in supports.items():
            for axis, joint in enumerate(node.joints):
                if joint in placed:
                    yield r.PedestalLoad(
                        node=node, footing=footing, axis=axis, unknown=placed[joint]
                    )

    def _storey_under(self, node: Node) -> Storey | None:
        """None for a node of a floor that lies on the ground."""
        floor = self.motions.building.floor_at[self.motions.spots[node]]
        return self.motions.skeleton.storeys.under.get(floor)

    def _pilotis(self) -> Iterator[r.Piloti]:
        stopping = defaultdict[tuple[Storey, Storey, int], list[Wall]](list)
        for wall in (wall for wall in self.walls if not wall.pier):
            raised = [node for node in wall.nodes[START] if not node.supported]
            if wall.below or wall.storey.kind != NORMAL or not self._may_lie_along(wall.plane):
                continue
            if raised and (lower := self._storey_under(raised[0])):
                stopping[lower, wall.storey, wall.axis].append(wall)
        for (lower, upper, axis), walls in stopping.items():
            nodes = dict.fromkeys(node for wall in walls for node in wall.nodes[START])
            yield r.Piloti(
                storey=lower.index,
                upper=upper.index,
                walls=[self.walls[wall] for wall in walls],
                columns=self._in_plane((column for node in nodes for column in node.below), axis),
            )

    def _storey(self, storey: Storey, placed: dict[Any, int]) -> r.PushoverStorey:
        columns = [pushed for column in storey.columns for pushed in self.springs[column].planes]
        met = {girder for column in columns for girder in column.girders}
        floor = set(storey.floor.nodes)
        feet = {column.nodes[START] for column in storey.columns}
        girders = [
            self.girders[girder]
            for level in storey.levels
            for girder in level.girders
            if not girder.in_wall
            if floor.intersection(girder.nodes)
            or (girder.on_ground and feet.intersection(girder.nodes))
        ]
        return r.PushoverStorey(
            storey=storey,
            unknowns=[placed[storey, motion] for motion in (X, Y, TWIST)],
            columns=columns,
            girders=girders,
            lone_girders=[girder for girder in girders if girder not in met],
            walls=[self.walls[wall] for wall in storey.walls],
        )

    def removable_columns(self) -> Iterator[r.RemovableColumn]:
        for column, spring in self.springs.items():
            arms = [
                arm
                for upper in _stack(column, END)
                for joint in upper.nodes[END].joints
                for arm in joint.girders
                if not arm.pinned
            ]
            yield r.RemovableColumn(
                spring=spring,
                walls=[self.walls[wall] for wall in spring.walls],
                girders=[self.girders[arm.girder] for arm in arms],
                ends=[arm.end for arm in arms],
            )
