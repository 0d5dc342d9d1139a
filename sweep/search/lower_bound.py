"""A lower bound for a whole space, by interval arithmetic on the quantities.

Each term of `kernels.quantities` is a product of dimensions, less another. Whatever is added is
taken at its least over the space, and whatever is taken away at its most. The steel is what the
minimum ratios ask; footings, wall bars, laps and anchorages count as nothing.
"""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from kernels import pipeline
from kernels.constants import END, START, X, Y
from kernels.rules import columns, shear, slabs
from sweep.checks.results import Quantities
from sweep.search.encoded_space import Landscape

DENSITY = 7.84e-6  #: kg/mm³: no bar in the catalogue weighs less for its area


class Part(NamedTuple):
    concrete: Any  #: the record of its grade
    volume: float
    formwork: float
    steel: float


def _least(lanes: Any) -> float:
    return max(float(np.min(np.asarray(lanes))), 0.0)


def _most(lanes: Any) -> float:
    return float(np.max(np.asarray(lanes)))


def _columns(frame: Any) -> Iterator[Part]:
    for column in frame.columns:
        section, detail = column.section, column.detail
        length = _least(column.half[START] + column.half[END])
        ratio = columns.MIN_STEEL + (1 if section.round else 2) * shear.MIN_TIE_RATIO
        steel = ratio * _least(section.area) * length * DENSITY
        yield Part(
            section.concrete, _least(detail.area) * length, _least(detail.girth) * length, steel
        )


def _beam_steel(section: Any) -> float:
    """For unit length: two bars in each face, and the legs of the stirrups."""
    if section.unreinforced_web:
        return 0.0
    legs = shear.MIN_TIE_RATIO * _least(section.b) * _least(section.D)
    return DENSITY * (legs + sum(2 * _least(bar.area) for bar in section.bar))


def _girders(frame: Any) -> Iterator[Part]:
    for girder in frame.girders:
        detail, axis = girder.detail, girder.axis
        supports = [column for node in girder.nodes for column in node.column]
        added = sum(_most(c.detail.side[axis] - c.section.side[axis]) for c in supports)
        clear = max(_least(girder.beam.clear) - 0.5 * added, 0.0)
        width, depth = _least(detail.width), _least(detail.depth)
        girth = (
            2 * depth
            - len(girder.beam.flanges) * _most(girder.beam.slab)
            + width * (not girder.on_ground)
        )
        formwork = girth * (clear if girth > 0 else girder.length)
        formwork -= len(supports) * _most(detail.width) * _most(detail.depth)
        steel = _beam_steel(girder.section) * clear
        yield Part(girder.section.concrete, width * depth * clear, formwork, steel)


def _small_beams(frame: Any) -> Iterator[Part]:
    """Those whose number varies count as none."""
    for span in frame.spans:
        length = 0.0 if len(span.factors) else span.count * _least(span.clear)
        width, web = _least(span.detail.width), _least(span.detail.depth)
        web = max(web - sum(_most(slab.section.t) for slab in span.slab), 0.0)
        formwork = (2 * web + width * (not len(span.slab))) * length
        steel = _beam_steel(span.section) * length
        yield Part(span.section.concrete, width * web * length, formwork, steel)


def _plates(frame: Any) -> Iterator[Part]:
    for bay in frame.bays:
        area, section = 1.0, bay.detail.section
        for axis in (X, Y):
            area *= max(bay.spans[axis] - 0.5 * sum(_most(e.value) for e in bay.edges[axis]), 0.0)
        for corner in bay.corners:
            reach = (_most(corner.column.side[a]) - _least(corner.edges[a].value) for a in (X, Y))
            area -= 0.25 * float(np.prod([max(length, 0.0) for length in reach]))
        area *= bay.count
        t = _least(section.t) if area > 0 else _most(section.t)
        yield Part(section.concrete, t * area, bay.formed * area, 0.0)
    for cantilever_slab in frame.cantilever_slabs:
        area = (
            max(cantilever_slab.length - 0.5 * _most(cantilever_slab.support.value), 0.0)
            * cantilever_slab.run
        )
        yield Part(
            cantilever_slab.detail.section.concrete,
            _least(cantilever_slab.detail.thickness) * area,
            area,
            0.0,
        )
    for section in frame.slab_sections:
        steel = 2 * slabs.MIN_STEEL * _least(section.t) * section.area * DENSITY
        yield Part(section.concrete, 0.0, 0.0, steel)
    for wall in frame.walls:
        area = _least(wall.area)
        yield Part(wall.section.concrete, _least(wall.section.t) * area, 2 * area, 0.0)


def lower_bound(landscape: Landscape) -> Quantities:
    """Each quantity, the cost and the CO2: no passing variant has less."""
    model, workspace = landscape.model, landscape.model.workspace()
    # Every dimension only rises, or only falls, with the variables: its ends are in these two.
    ends = np.array([0 * landscape.counts, landscape.counts - 1], np.int16)
    sizes = pipeline.sizes(model.frame, model.situations[-1].scenario)
    model.program(sizes).run(workspace, landscape.choices(ends))
    frame: Any = workspace.view(model.frame)
    parts = [part for kind in (_columns, _girders, _small_beams, _plates) for part in kind(frame)]
    concrete = 1e-9 * sum(part.volume for part in parts)
    formwork = 1e-6 * sum(part.formwork for part in parts)
    rebar = 1e-3 * sum(part.steel for part in parts)
    prices = frame.prices
    cost = concrete * _least(prices.concrete) + rebar * _least(prices.rebar)
    cost += max(formwork, 0.0) * _least(prices.formwork)
    if not any(variable.what.endswith(".fc") for variable in model.variables):
        cost += 1e-9 * sum(part.volume * _least(part.concrete.premium) for part in parts)
    co2 = concrete * _least(prices.concrete_co2) + rebar * _least(prices.rebar_co2)
    return Quantities(concrete, rebar, formwork, cost, co2 + formwork * _least(prices.formwork_co2))
