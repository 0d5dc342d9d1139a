"""The order of the calculation: the table of contents of a calculation report."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from kernels import quantities
from kernels.analysis import (
    cast_walls,
    dvalues,
    frame_method,
    geometry,
    inputs,
    provisions,
    spans,
    stiffness,
    storeys,
    takedown,
)
from kernels.analysis.distribution import distribute_moments
from kernels.analysis.forces import collect_forces
from kernels.checks import beam_demands, columns, footings, routes, slabs
from kernels.checks.attachments import attachment_demands
from kernels.checks.axial_girders import axial_girder_forces
from kernels.checks.beams import check_beams
from kernels.checks.buildability import check_buildability
from kernels.checks.column_strength import column_demands
from kernels.checks.joints import check_joints
from kernels.checks.pedestals import check_pedestals
from kernels.checks.practice import check_practice
from kernels.checks.verdict import give_verdict
from kernels.checks.wall_girders import wall_girder_demands
from kernels.checks.walls import check_walls
from kernels.concrete import materials, outlines, properties
from kernels.concrete.attachments import weigh_attachments
from kernels.concrete.cast_walls import add_spandrels, measure_cast_walls
from kernels.concrete.footings import clear_footing_demands, pedestal_moments
from kernels.constants import FRAME, HAND, NO_LATERAL, OBLIQUE, SEISMIC
from kernels.foundations import reactions as ground_reactions
from kernels.foundations.basement_walls import design_basement_walls
from kernels.foundations.girders import load_ground_girders
from kernels.foundations.plate_strength import check_plates
from kernels.foundations.plates import choose_plates
from kernels.foundations.quantities import measure_plates
from kernels.foundations.stability import check_stability
from kernels.piles import forces as pile_forces
from kernels.piles.choice import choose_piles
from kernels.piles.quantities import measure_piles, price_piles
from kernels.piles.rating import check_liquefaction, check_piles
from kernels.piles.reinforcement import reinforce_piles
from kernels.pushover import steps as route_3
from kernels.pushover.foundations import raise_to_capacity
from kernels.quantities.attachments import measure_attachments
from kernels.quantities.slits import price_slits
from kernels.records.forces import Analysis, Loading, Scenario
from kernels.records.foundations import Substructure
from kernels.records.frame import Frame
from kernels.records.piles import Liquefaction, Piling
from kernels.records.review import Review
from kernels.runtime.runner import Step
from kernels.sizing import bar_layout
from kernels.sizing.bearing_walls import clear_wall_requests, level_girder_demands
from kernels.sizing.footings import choose_footings
from kernels.sizing.pedestals import choose_pedestals
from kernels.sizing.requests import clear_requests
from kernels.sizing.slab_marks import match_slab_bars
from kernels.sizing.slabs import choose_slab_bars
from kernels.sizing.steps import frame_bars
from kernels.sizing.walls import choose_wall_bars
from kernels.wall_type.analysis import pier_forces, wall_type_stiffness
from kernels.wall_type.checks import check_bearing_walls, measure_end_bars
from kernels.wall_type.conditions import check_conditions, measure_walls


class Situation(NamedTuple):
    """A scenario and all that is analysed under it."""

    scenario: Scenario
    loadings: Sequence[Loading]
    analyses: Sequence[Analysis]


def evaluation(
    frame: Frame,
    situations: Sequence[Situation],
    ultimate: route_3.Ultimate | None = None,
    review: Review | None = None,
    piling: Piling | None = None,
    liquefaction: Liquefaction | None = None,
    ground: Substructure | None = None,
) -> Iterator[Step]:
    """Everything. The study as written comes last, so that its sizes are the ones priced."""
    yield Step(inputs.clear_results, frame)
    if frame.footing_sections:
        yield Step(clear_footing_demands, frame)
    if piling:
        yield from _pile_choice(frame, situations, piling)
    for index, situation in enumerate(situations):
        if not piling or len(situations) > 1:
            yield from _structure(frame, situation)
        yield from _loadings(
            frame, situation, lambda analysis: _forces(frame, analysis, piling, ground)
        )
        if ultimate:
            yield from route_3.after_analysis(ultimate.cases[index])
    if ground and ground.beds:
        yield Step(ground_reactions.find_inclination, ground)
    if ground and ground.grillages:
        yield Step(choose_plates, ground)
        yield Step(load_ground_girders, ground)
        yield Step(check_plates, ground)
    yield from _member_demands(frame)
    if piling:
        yield Step(reinforce_piles, piling)
        yield Step(check_piles, piling)
    if liquefaction:
        yield Step(check_liquefaction, liquefaction)
    if ultimate or frame.practice.in_force:
        yield Step(clear_requests, frame)
    if ultimate and frame.wall_type:
        yield Step(clear_wall_requests, frame)
    if ultimate:
        yield from route_3.choose_bars(ultimate, lambda index: _restore(frame, situations, index))
    else:
        yield from frame_bars(frame)
    if frame.footing_sections:
        yield Step(choose_footings, frame)
    if ultimate:
        yield from route_3.enlarge_footings(ultimate)
        if frame.footing_sections:
            for case in ultimate.cases:
                for pushover in case.pushovers:
                    yield Step(raise_to_capacity, pushover)
    yield from _member_checks(frame, ground)
    if ground:
        yield Step(check_stability, ground)
    if ultimate:
        yield from route_3.checks(ultimate)
    yield Step(check_buildability, frame)
    if review:
        yield Step(check_practice, review)
    yield Step(quantities.measure_concrete, frame)
    if frame.attachments:
        yield Step(measure_attachments, frame)
    yield Step(quantities.measure_steel, frame)
    if frame.wall_type:
        yield Step(measure_end_bars, frame)
    if piling:
        yield Step(measure_piles, piling)
    if ground and ground.grillages:
        yield Step(measure_plates, ground)
    yield Step(quantities.price, frame)
    if piling:
        yield Step(price_piles, piling)
    if frame.cast_walls:
        yield Step(price_slits, frame)
    yield Step(give_verdict, frame)


def sizes(frame: Frame, scenario: Scenario) -> Iterator[Step]:
    yield Step(inputs.set_inputs, scenario)
    if frame.options:
        yield Step(inputs.activate_options, frame)
    yield Step(materials.material_constants, frame)
    yield Step(outlines.measure_sections, frame)
    if frame.attachments:
        yield Step(weigh_attachments, frame)
    yield Step(geometry.measure_heights, frame)
    if frame.cast_walls or _has_mullions(frame):
        yield Step(measure_cast_walls, frame)
    groups = frame.column_sections, frame.beam_sections
    if any(section.bar_sizes for sections in groups for section in sections):
        yield Step(bar_layout.choose_bar_sizes, frame)
    yield Step(bar_layout.inset_crossing_bars, frame)
    if frame.offsets:
        yield Step(bar_layout.inset_offset_bars, frame)
    yield Step(materials.bar_stresses, frame)


def _has_mullions(frame: Frame) -> bool:
    return any(storey.mullions or storey.shaft_walls for storey in frame.storeys)


def _section_properties(frame: Frame) -> Iterator[Step]:
    yield Step(properties.section_properties, frame)
    if frame.cast_girders:
        yield Step(add_spandrels, frame)


def _frame_stiffness(frame: Frame) -> Iterator[Step]:
    yield Step(stiffness.frame_stiffness, frame)
    if frame.cast_walls:
        yield Step(cast_walls.cast_stiffness, frame)
    if frame.wall_type:
        yield Step(wall_type_stiffness, frame)


def _pile_choice(frame: Frame, situations: Sequence[Situation], piling: Piling) -> Iterator[Step]:
    """The frame is analysed once without the piles' moments, for the reactions that choose them."""

    def reactions(analysis: Analysis) -> Iterator[Step]:
        yield from _end_moments(frame, analysis)
        yield from _member_forces(frame, analysis)
        yield Step(pile_forces.keep_reactions, piling.analyses[analysis.index])

    yield Step(pile_forces.clear_piles, piling)
    for situation in situations:
        yield from _structure(frame, situation)
        yield from _loadings(frame, situation, reactions)
    yield Step(routes.choose_route, frame)
    yield Step(choose_piles, piling)


def _structure(frame: Frame, situation: Situation) -> Iterator[Step]:
    yield from sizes(frame, situation.scenario)
    yield from _section_properties(frame)
    yield Step(stiffness.hand_stiffness, frame)
    if any(analysis.method == FRAME for analysis in situation.analyses):
        yield from _frame_stiffness(frame)
        for system in dict.fromkeys(frame.systems):
            yield Step(frame_method.factor_stiffness, system)
    if any(node.live_reduction for node in frame.nodes):
        yield Step(takedown.reducible_live_loads, frame)
    if frame.attachments:
        yield Step(attachment_demands, frame)


def _loadings(
    frame: Frame, situation: Situation, forces: Callable[[Analysis], Iterator[Step]]
) -> Iterator[Step]:
    for loading in situation.loadings:
        yield Step(takedown.take_down_loads, loading)
        yield Step(spans.load_spans, frame)
        if frame.cast_girders and frame.settings.at_faces:
            yield Step(cast_walls.move_girder_faces, frame)
        yield Step(slabs.slab_demands, loading)
        if loading.lateral in (SEISMIC, OBLIQUE):
            yield Step(takedown.seismic_forces, loading)
        if loading.principal:
            yield Step(frame_method.find_principal_axes, loading)
        if loading.rates_areas:
            yield Step(measure_walls if frame.wall_type else routes.rate_route_areas, loading)
        for analysis in situation.analyses:
            if analysis.loading is loading:
                yield from forces(analysis)


def _end_moments(frame: Frame, analysis: Analysis) -> Iterator[Step]:
    lateral = analysis.loading.lateral
    has_walls = any(storey.walls for storey in frame.storeys)
    yield Step(spans.fixed_end_moments, analysis)
    if analysis.method == HAND:
        yield Step(distribute_moments, analysis)
        if lateral != NO_LATERAL:
            yield Step(dvalues.column_dvalues, frame)
            if has_walls:
                yield Step(dvalues.wall_dvalues, analysis)
            yield Step(storeys.storey_stiffness, analysis)
            yield Step(dvalues.distribute_shear, analysis)
    else:
        yield Step(frame_method.solve_gravity, analysis)
        if lateral != NO_LATERAL:
            yield Step(frame_method.solve_lateral, analysis)
            yield Step(storeys.storey_stiffness, analysis)
    if lateral in (SEISMIC, OBLIQUE):
        yield Step(storeys.check_storeys, analysis)
    if lateral == SEISMIC and _has_mullions(frame):
        yield Step(cast_walls.check_storeys_with_mullions, analysis)
    if lateral != NO_LATERAL and frame.footing_sections:
        yield Step(pedestal_moments, analysis)


def _member_forces(frame: Frame, analysis: Analysis) -> Iterator[Step]:
    lateral = analysis.loading.lateral
    yield Step(collect_forces, analysis)
    if lateral in (SEISMIC, OBLIQUE) and frame.settings.tall:
        yield Step(provisions.storey_factors, analysis)


def _forces(
    frame: Frame, analysis: Analysis, piling: Piling | None, ground: Substructure | None
) -> Iterator[Step]:
    lateral = analysis.loading.lateral
    has_walls = any(storey.walls for storey in frame.storeys)
    yield from _end_moments(frame, analysis)
    if piling and lateral != NO_LATERAL:
        yield Step(pile_forces.load_girders, piling.analyses[analysis.index])
    if ground and lateral != NO_LATERAL and any(each.across for each in ground.grillages):
        yield Step(ground_reactions.return_rib_moments, ground.analyses[analysis.index])
    yield from _member_forces(frame, analysis)
    if ground:
        yield Step(ground_reactions.keep_reactions, ground.analyses[analysis.index])
    if piling:
        yield Step(pile_forces.take_reactions, piling.analyses[analysis.index])
    if frame.wall_type:
        yield Step(pier_forces, analysis)
    elif lateral in (SEISMIC, OBLIQUE) and has_walls:
        yield Step(provisions.column_shares, analysis)
    if analysis.skew_girders:
        yield Step(provisions.skew_girder_factors, analysis)
    if frame.axial_girders:
        yield Step(axial_girder_forces, analysis)
    yield Step(beam_demands.girder_demands, analysis)
    if has_walls:
        yield Step(wall_girder_demands, analysis)
    yield Step(beam_demands.span_demands, analysis)
    if frame.footing_sections:
        yield Step(footings.footing_demands, analysis)


def _restore(frame: Frame, situations: Sequence[Situation], index: int) -> Iterator[Step]:
    """The stiffness and the seismic loading of a scenario, for its pushover."""
    if len(situations) > 1:
        yield from sizes(frame, situations[index].scenario)
        yield from _section_properties(frame)
        yield Step(stiffness.hand_stiffness, frame)
        yield Step(takedown.take_down_loads, situations[index].loadings[-1])
        yield Step(spans.load_spans, frame)
    yield from _frame_stiffness(frame)


def _member_demands(frame: Frame) -> Iterator[Step]:
    """One set of bars for all analyses. Slab bars come first: they add to a girder's My."""
    yield Step(routes.choose_route, frame)
    if frame.wall_type:
        yield Step(check_conditions, frame)
    yield Step(choose_slab_bars, frame)
    if frame.links.slabs:
        yield Step(match_slab_bars, frame)
    yield Step(slabs.check_slabs, frame)
    yield Step(beam_demands.beam_extents, frame)
    yield Step(level_girder_demands if frame.wall_type else column_demands, frame)


def _member_checks(frame: Frame, ground: Substructure | None) -> Iterator[Step]:
    retaining = [Step(design_basement_walls, ground)] if ground and ground.walls else []
    yield Step(check_beams, frame)
    if frame.wall_type:
        yield from retaining
        yield Step(check_bearing_walls, frame)
    else:
        yield Step(columns.check_columns, frame)
        yield Step(check_joints, frame)
    if frame.wall_sections and not frame.wall_type:
        yield Step(choose_wall_bars, frame)
        yield from retaining
        yield Step(check_walls, frame)
    if frame.footing_sections:
        yield Step(footings.check_footings, frame)
        yield Step(choose_pedestals, frame)
        yield Step(check_pedestals, frame)
