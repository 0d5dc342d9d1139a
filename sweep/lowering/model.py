"""A study, lowered and packed: what evaluates its variants."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Any

import numpy as np

from kernels import pipeline
from kernels.checks.routes import VARIED
from kernels.constants import FIGURES, FRAME, HAND, X, Y
from kernels.pushover.steps import Ultimate
from kernels.records.checks import Check, Peak
from kernels.records.needs import BeamNeeds, ColumnNeeds, Needs
from kernels.records.review import Review
from kernels.runtime.lanes.arena import Arena, offset_of, pack
from kernels.runtime.runner import Choices, Figures, Program, Step
from sweep.lowering import practice
from sweep.lowering.attachments import Attachments
from sweep.lowering.cantilevers import Cantilevers
from sweep.lowering.cast_walls import add_cast_walls
from sweep.lowering.compilation import prepare
from sweep.lowering.crossings import add_crossings
from sweep.lowering.flanges import add_flanges
from sweep.lowering.floors import Floors
from sweep.lowering.foundations import lower_substructure
from sweep.lowering.groups import Groups
from sweep.lowering.hand_method import beyond_hand, is_skew
from sweep.lowering.limits import Limits
from sweep.lowering.materials import ROUTES
from sweep.lowering.motions import Motions
from sweep.lowering.off_frame_walls import add_off_frame_walls
from sweep.lowering.paths import LoadPaths
from sweep.lowering.piles import join_pushovers, lower_liquefaction, lower_piling
from sweep.lowering.pushover import lower_ultimate
from sweep.lowering.situations import build_situations
from sweep.lowering.skeleton import Skeleton
from sweep.lowering.small_beams import add_bay_loads
from sweep.lowering.system import build_systems
from sweep.lowering.ties import add_axial_girders
from sweep.lowering.wall_type import WallTypeBuilder
from sweep.model.building import Building
from sweep.model.practice import Practice
from sweep.model.seismic_directions import is_crosswise, refuse_crosswise_routes
from sweep.model.study import Method
from sweep.model.variables import Target, Value, Variable

_METHODS = {"hand": (HAND,), "frame": (FRAME,), "both": (HAND, FRAME)}


class Model:
    """With no variables it has one variant: the study as written.

    `method` is the one in force: "frame" where the hand method cannot represent the building.
    `mode` says how the rules of `[practice]` count; by default, only variants must keep them.
    """

    def __init__(
        self,
        building: Building,
        method: Method,
        variables: Sequence[Variable] = (),
        mode: practice.Mode | None = None,
    ) -> None:
        self.mode: practice.Mode = mode or ("required" if variables else "advised")
        self._lower_groups(building, variables)
        frame = self.frame
        routes = self._expose_route()
        self.groups.leave_bar_sizes_open(variables)
        self.skeleton = Skeleton(self.groups)
        self.asked: Method = method
        #: Why the hand method cannot represent this building; empty if it can.
        self.beyond_hand = beyond_hand(self.skeleton)
        self.method: Method = "frame" if self.beyond_hand else method
        self.motions = Motions(self.skeleton)
        frame.settings.skew = is_skew(self.skeleton)
        paths = LoadPaths(self.skeleton)
        floors = Floors(paths, variables)
        attachments = Attachments(floors)
        Cantilevers(floors)
        add_bay_loads(floors)
        add_flanges(floors)
        add_crossings(floors)
        paths.add_given_loads()
        paths.add_self_weights()
        add_cast_walls(paths)
        add_off_frame_walls(paths)
        wall_type = WallTypeBuilder(paths) if self.study.is_wall_type else None
        paths.finish()
        attachments.finish()
        Limits(floors)
        #: For each system and unknown, what a mechanism there means.
        self.mechanisms: list[list[str]] = []
        if self.method != "hand":
            self._add_systems()
        self.situations = build_situations(
            self.groups, _METHODS[self.method], variables, self.skeleton
        )
        if wall_type:
            wall_type.add_forces(self.situations)
        self.piling = lower_piling(self.skeleton, self.situations)
        self.liquefaction = lower_liquefaction(self.skeleton)
        self.substructure = lower_substructure(self.skeleton, self.situations)
        #: Route 3's records; None unless that route may be in force.
        self.ultimate: Ultimate | None = None
        roots: list[Any] = [p for own in self.situations for p in (own.scenario, *own.analyses)]
        roots += filter(None, (self.piling, self.liquefaction, self.substructure))
        if routes & {"3", "auto"}:
            self.ultimate = lower_ultimate(self.motions, self.situations)
            if self.piling:
                join_pushovers(self.piling, self.ultimate)
            for case in self.ultimate.cases:
                roots += [*case.pushovers, *case.foundations, *case.seconds]
        #: The checks of `[practice]`; None for a study without that table.
        self.review: Review | None = None
        if self.study.practice:
            roots += self._add_practice(self.study.practice)
        self._name_checks()
        self.needs = Needs(
            frame=frame,
            beams=[BeamNeeds() for _ in frame.beam_sections],
            columns=[ColumnNeeds() for _ in frame.column_sections],
        )
        self._arena = pack(frame, self.needs, *roots)

    def __reduce__(self) -> tuple[type, tuple[Any, ...]]:
        """Another process lowers it afresh: the records are too deep a graph to pickle."""
        return Model, (self.building, self.asked, self.variables, self.mode)

    def _lower_groups(self, building: Building, variables: Iterable[Variable]) -> None:
        self.building = building
        self.study = building.study
        self.variables = tuple(variables)
        self.groups = Groups(building, len(self.variables))
        self.frame = self.groups.frame
        self.ledger = self.groups.ledger

    def _expose_route(self) -> set[Value]:
        """Returns the routes that its variants may ask for."""
        refuse_crosswise_routes(self.building)
        target = Target("analysis.route")
        for axis in (X, Y):
            self.ledger.expose(target, self.frame, "routes", axis, ROUTES.index)
        varied = {value for own in self.variables if target in own.targets for value in own.values}
        if varied:
            self.frame.settings.routes = [VARIED, VARIED]
        return varied or {*self.study.analysis.routes}

    def _add_systems(self) -> None:
        add_axial_girders(self.motions)
        for system, meanings in build_systems(self.motions):
            self.frame.systems.append(system)
            self.mechanisms.append(meanings)

    def _add_practice(self, keys: Practice) -> list[Any]:
        """Returns the records that no other refers to."""
        reviewer = practice.Reviewer(self.skeleton, keys, self.variables, self.mode)
        self.frame.settings.one_route &= is_crosswise(self.building) or not keys.auto_by_direction
        if self.mode != "noted":
            practice.follow_practice(reviewer)
        practice.add_size_rules(reviewer)
        practice.add_bar_rules(reviewer)
        if self.piling:
            practice.add_pile_rules(reviewer, self.piling)
        practice.add_margins(reviewer)
        practice.add_piloti_stiffness(reviewer, self.situations)
        self.review = reviewer.review
        if self.ultimate:
            self.ultimate = practice.review_pushovers(reviewer, self.ultimate)
            return [self.review, *self.ultimate.reviews]
        return [self.review]

    def _name_checks(self) -> None:
        frame = self.frame
        ledger = self.ledger
        ledger.name("storey.equilibrium", frame.equilibrium, None)
        ledger.name("storey.convergence", frame.convergence, None)
        ledger.name("route.height", frame.route_height, None)
        ledger.name("route.aspect", frame.route_aspect, None)
        frame.peaks.append(frame.capacity_factor)
        frame.checks = [label.record for label in ledger.checks]
        frame.rules = [label.record for label in ledger.rules]
        frame.advice += [label.record for label in ledger.advice]
        #: The check that each value of the figure `governing` stands for.
        self.labels = ledger.checks + ledger.rules

    def program(self, steps: Iterable[Step]) -> Program:
        frame: Any = self._arena.view(self.frame)
        return Program(list(steps), frame.choices.start, frame.figures.start, len(FIGURES))

    @cached_property
    def evaluation(self) -> Program:
        return self.program(
            pipeline.evaluation(
                self.frame,
                self.situations,
                self.ultimate,
                self.review,
                self.piling,
                self.liquefaction,
                self.substructure,
            )
        )

    def workspace(self) -> Arena:
        """Each thread needs one of its own."""
        return self._arena.copy()

    def compile(self) -> None:
        """Load the evaluation's machine code, and say so if it must first be compiled."""
        prepare(self.evaluation)

    def evaluate(self, choices: Choices, workspace: Arena | None = None) -> Figures:
        """One row of `FIGURES` for each row of value indices. It releases the GIL."""
        return self.evaluation.run(workspace or self.workspace(), choices)

    def solved(self, choice: Sequence[int] = ()) -> Arena:
        """A workspace whose first lane holds all the results of one variant, and their origins."""
        workspace = self.workspace()
        for kind in (Check, Peak):
            workspace.integers[workspace.words_of(kind, "traced")] = True
        self.evaluate(np.array([choice], dtype=np.int16).reshape(1, -1), workspace)
        self._refuse_undeclared_checks(workspace)
        return workspace

    def _refuse_undeclared_checks(self, workspace: Arena) -> None:
        """Every answer passes through here, so none can ignore a check that a kernel has rated."""
        named = (*self.frame.checks, *self.frame.rules, *self.frame.advice)
        unnamed = ~np.isin(workspace.starts["Check"], [offset_of(check) for check in named])
        if workspace.numbers[workspace.words_of(Check, "ratio")[unnamed]].any():
            raise RuntimeError("a check is rated but is not declared")
