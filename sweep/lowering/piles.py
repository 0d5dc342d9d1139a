"""Joins the piles to the frame, to the soil and to each analysis."""

import math
from collections.abc import Iterator, Sequence
from itertools import combinations, groupby, permutations

from kernels.constants import AXES, END, START, X
from kernels.pipeline import Situation
from kernels.pushover.steps import Ultimate
from kernels.records import piles as r
from kernels.rules import piles as rules
from kernels.rules.pile_sections import CAP_DROP
from kernels.rules.storeys import ROUTE_2_ASPECT
from kernels.runtime.lanes import cell
from sweep.common.translation import Message
from sweep.lowering.seats import direction_of
from sweep.lowering.skeleton import Skeleton
from sweep.model import liquefaction
from sweep.model.bearing_layers import bearing_layers, tip_levels
from sweep.model.building import RigidFloor, Run
from sweep.model.liquefaction import GREAT, MODERATE
from sweep.model.places import Box, Crossing
from sweep.model.plane import components, cross
from sweep.model.soil import Profile

ENDLESS = 1e9
MIN_SINE = 0.5  #: between two of a cap's girders, for it to be held both ways


def _strata(profile: Profile) -> Iterator[r.Stratum]:
    """Soil that liquefies bears no tip, and neither it nor what lies on it gives friction."""
    slices = liquefaction.slices(profile)
    earthquakes = MODERATE, MODERATE, GREAT  # by state
    lost = [liquefaction.liquefied_depth(slices, earthquake) for earthquake in earthquakes]

    def felt(own: liquefaction.Slice) -> tuple[list[float], list[float], float]:
        layer, is_clay = own.layer, own.layer.kind == "clay"
        N = min(layer.N, rules.MAX_SINGLE_N)
        friction = rules.skin_friction(is_clay, N, layer.qu)
        return (
            [0.0 if own.liquefies(earthquake) else N for earthquake in earthquakes],
            [friction * (own.depth > depth) for depth in lost],
            rules.subgrade_modulus(is_clay, N) * own.kh_factor,
        )

    for (N, friction, modulus), alike in groupby(slices, felt):
        layers = [own.layer for own in alike]
        bottom = ENDLESS if layers[-1].bottom == profile.bottom else layers[-1].bottom
        yield r.Stratum(top=layers[0].top, bottom=bottom, N=N, friction=friction, modulus=modulus)


def _ground(profile: Profile) -> r.Ground:
    return r.Ground(
        strata=list(_strata(profile)),
        bottom=profile.bottom,
        water_depth=profile.water_depth,
        liquefied=liquefaction.liquefied_depth(liquefaction.slices(profile), MODERATE),
        bearing_layers=bearing_layers(profile),
    )


def _base_under(floor: RigidFloor) -> RigidFloor:
    while floor.below:
        floor = max(floor.below, key=floor.below.__getitem__)
    return floor


def is_slender(skeleton: Skeleton) -> bool:
    return max(skeleton.frame.settings.aspects) > ROUTE_2_ASPECT


class _Caps:
    def __init__(self, skeleton: Skeleton) -> None:
        self.skeleton = skeleton
        self.building = building = skeleton.building
        self.places = list(building.piles)
        floors = (building.floor_at[building.supports[at], at] for at in self.places)
        self.floors = list(dict.fromkeys(map(_base_under, floors)))
        self.caps = [self._cap(at) for at in self.places]
        self._add_neighbours()

    def _line(self, run: Run, end: int) -> list[Run]:
        """From this end of a girder on to the next cap; none if the line reaches none."""
        runs = [run]
        while not self.building.is_supported(run.level, runs[-1].ends[1 - end]):
            beyond = self.building.continuing(runs[-1], 1 - end)
            girders = self.skeleton.girders
            if not beyond or girders[runs[-1]].pinned[1 - end] or girders[beyond].pinned[end]:
                return []
            runs.append(beyond)
        return runs

    def _ties(self, level: int, at: Crossing) -> Iterator[r.TieGirder]:
        building = self.building
        for run in building.ending.get((level, at), ()):
            end = START if run.ends[START] == at else END
            runs = [] if self.skeleton.girders[run].pinned[end] else self._line(run, end)
            span = left = sum(map(building.length, runs))
            pieces = []
            for own in runs:
                near, left = left / span, left - building.length(own)
                factors = [near, -left / span] if end == START else [-left / span, near]
                pieces.append(r.TiePiece(girder=self.skeleton.girders[own], factors=factors))
            if runs:
                far = self.places.index(runs[-1].ends[1 - end])
                direction = list(components(building.direction(run)))
                yield r.TieGirder(pieces=pieces, end=end, direction=direction, span=span, far=far)

    def _refuse_long_piles(self, at: Crossing, ground: float) -> None:
        building, placed = self.building, self.building.piles[at]
        depths = (building.girders[run].entry.D or 0.0 for run in building.ending[placed.level, at])
        underside = max(max(depths) + CAP_DROP, placed.entry.cap_t or 0.0, ground)
        length, bottom = placed.entry.length, building.study.soil[-1].depth
        if length and (tip := underside - ground + length) > bottom:
            cause = Message(
                "the piles at {place} end at {tip} mm, below the last layer at {bottom} mm",
                place=building.place(placed.level, Box(at, at)),
                tip=f"{tip:g}",
                bottom=f"{bottom:g}",
            )
            remedy = Message("Shorten them, or add the deeper layers to [[soil]]")
            raise building.study.error((*placed.path, "length"), cause, remedy)

    def _cap(self, at: Crossing) -> r.PileCap:
        building = self.building
        placed, level = building.piles[at], building.supports[at]
        node, section = self.skeleton.nodes[level, at], self.skeleton.groups.sections[placed.group]
        floor, place = building.floor_at[level, at], building.place(level, Box(at, at))
        ties = list(self._ties(level, at))
        ways = [complex(*tie.direction) for tie in ties]
        if not any(abs(cross(*pair)) >= MIN_SINE for pair in combinations(ways, 2)):
            cause = Message("nothing takes the moments of the piles at {place}", place=place)
            remedy = "Tie their cap to other caps both ways, by foundation girders with no pins"
            raise building.study.error(placed.path, cause, Message(remedy))
        self._refuse_long_piles(at, node.ground)
        base = self.floors.index(_base_under(floor))
        if section.nodes and section.base != base:
            cause = Message("its piles at {place} lie under a separate foundation", place=place)
            raise building.study.error(
                placed.path, cause, Message("Give those a name of their own")
            )
        section.nodes.append(node)
        section.base, section.ground = base, node.ground
        section.holding_caps += not floor.below
        return r.PileCap(
            node=node,
            section=section,
            base=base,
            holds=not floor.below,
            ties=ties,
            buoyancy=self._buoyancy(level, node.ground),
        )

    def _buoyancy(self, level: int, ground: float) -> float:
        """In equal shares, which is safe for the outer caps that an earthquake pulls."""
        building, profile = self.building, self.building.study.soil_profile
        pressure = profile.water_pressure(-ground) if profile else 0.0
        caps = sum(own == level for own in building.supports.values())
        return pressure and pressure * building.plan_areas()[level] / caps

    def _add_neighbours(self) -> None:
        """Two caps that are turned from one another are taken as wide as they reach."""
        nearest: dict[tuple[r.PileSection, r.PileSection], float] = {}
        for cap, other in permutations(self.caps, 2):
            way = direction_of(cap.node.planes[X])
            apart = (complex(*other.node.position) - complex(*cap.node.position)) / way
            turn = direction_of(other.node.planes[X]) / way
            distance = max(abs(apart.real), abs(apart.imag)) / (abs(turn.real) + abs(turn.imag))
            pair = cap.section, other.section
            nearest[pair] = min(nearest.get(pair, math.inf), distance)
        for (section, beside), distance in nearest.items():
            section.neighbours.append(r.PileNeighbour(section=beside, distance=distance))

    def bases(self) -> Iterator[r.PileBase]:
        storeys = self.skeleton.storeys
        for index, floor in enumerate(self.floors):
            upper = [each for each in self.building.floors if floor in each.below]
            caps = [cap for cap in self.caps if cap.base == index]
            yield r.PileBase(
                floor=storeys.floors[floor],
                storeys=[storeys.under[each].index for each in upper],
                shares=[each.below[floor] for each in upper],
                sections=list(dict.fromkeys(cap.section for cap in caps)),
                caps=[cap for cap in caps if cap.holds],
            )


def _cap_forces(cap: r.PileCap) -> r.CapForces:
    by_tie = [0.0] * len(cap.ties)
    return r.CapForces(stiffness=by_tie, returned=[by_tie, by_tie])


def lower_piling(skeleton: Skeleton, situations: Sequence[Situation]) -> r.Piling | None:
    study = skeleton.building.study
    profile = study.soil_profile
    if not (profile and skeleton.building.piles):
        return None
    caps = _Caps(skeleton)
    sections = list(dict.fromkeys(cap.section for cap in caps.caps))
    for index, section in enumerate(sections):
        section.index = index
    tips = tip_levels(profile)
    piling = r.Piling(
        frame=skeleton.frame,
        ground=_ground(profile),
        sections=sections,
        caps=caps.caps,
        bases=list(caps.bases()),
        tips=tips[:1] if all(section.given_length for section in sections) else tips,
        slender=is_slender(skeleton),
        boring_price=1e-6 * study.prices.boring,
    )
    piling.analyses = [
        r.PileAnalysis(
            piling=piling,
            analysis=analysis,
            caps=[_cap_forces(cap) for cap in piling.caps],
            bases=[r.BaseForces() for _ in piling.bases],
        )
        for situation in situations
        for analysis in situation.analyses
    ]
    return piling


def join_pushovers(piling: r.Piling, ultimate: Ultimate) -> None:
    """The piles return their moments to each pushed structure, and hold its supports down."""
    indices = {cap.node: index for index, cap in enumerate(piling.caps)}
    for case in ultimate.cases:
        for structure in (*case.structures, *(again.second.structure for again in case.seconds)):
            forces = piling.analyses[structure.analyses[-1].index].caps
            for load in structure.pedestals:
                position = AXES * structure.axis + load.axis
                load.piles = [cell(forces[indices[load.node]], "moment", position)]
            for support in structure.supports:
                support.piles = [cell(piling.caps[indices[support.node]].section, "holding")]


def lower_liquefaction(skeleton: Skeleton) -> r.Liquefaction | None:
    """For a slender building with no piles, where route 3 may be in force."""
    building = skeleton.building
    profile = building.study.soil_profile
    if not profile or building.piles or not is_slender(skeleton):
        return None
    PL = liquefaction.potential(liquefaction.slices(profile), GREAT)
    ground = r.Liquefaction(frame=skeleton.frame, PL=PL)
    skeleton.ledger.name("soil.liquefaction", ground.check, None)
    return ground
