"""A lower bound for a whole space, by interval arithmetic on the quantities.

Each term of `kernels.quantities` is a product of dimensions, less another. Whatever is added is
taken at its least over the space, and whatever is taken away at its most. The steel is what the
minimum ratios ask; footings, wall bars, splices, anchorages and earthwork count as nothing.
"""

import math
from collections.abc import Iterator
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from kernels import pipeline
from kernels.constants import END, START
from kernels.rules import columns, shear, slabs
from sweep.checks.results import Quantities
from sweep.search.encoded_space import EncodedSpace

DENSITY = 7.84e-6  #: kg/mm³: no bar in the catalogue weighs less for its area


class Part(NamedTuple):
    concrete: Any  #: the record of its grade
    volume: float
    formwork: float
    steel: float


def _min(lanes: Any) -> float:
    return max(float(np.min(np.asarray(lanes))), 0.0)


def _max(lanes: Any) -> float:
    return float(np.max(np.asarray(lanes)))


def _ends(lanes: Any) -> tuple[float, float]:
    """Of a length that may be negative, as the width on one side of an offset girder is."""
    return float(np.min(np.asarray(lanes))), _max(lanes)


def _columns(frame: Any) -> Iterator[Part]:
    for column in frame.columns:
        section = column.section
        length = _min(column.half[START] + column.half[END])
        hoop_directions = 1 if section.round else 2
        ratio = columns.MIN_STEEL + hoop_directions * shear.MIN_TIE_RATIO
        volume = _min(column.detail.area) * length
        formwork = _min(column.detail.girth) * length
        steel = ratio * _min(section.area) * length * DENSITY
        yield Part(section.concrete, volume, formwork, steel)


def _beam_steel(section: Any) -> float:
    """For unit length: two bars in each face, and the legs of the stirrups."""
    if section.unreinforced_web:
        return 0.0
    legs = shear.MIN_TIE_RATIO * _min(section.b) * _min(section.D)
    return DENSITY * (legs + sum(2 * _min(bar.area) for bar in section.bar))


def _girders(frame: Any) -> Iterator[Part]:
    for girder in frame.girders:
        detail = girder.detail
        supports = [column for node in girder.nodes for column in node.column]
        added = sum(
            _max(column.detail.side[seat.facing] - column.section.side[seat.facing])
            for node, seat in zip(girder.nodes, girder.beam.seats, strict=True)
            for column in node.column
        )
        clear = max(_min(girder.beam.clear) - 0.5 * added, 0.0)
        width, depth = _min(detail.width), _min(detail.depth)
        girth = (
            2 * depth
            - len(girder.beam.flanges) * _max(girder.beam.slab)
            + width * (not girder.on_ground)
        )
        formwork = girth * (clear if girth > 0 else girder.length)
        formwork -= len(supports) * _max(detail.width) * _max(detail.depth)
        steel = _beam_steel(girder.section) * clear
        yield Part(girder.section.concrete, width * depth * clear, formwork, steel)


def _small_beams(frame: Any) -> Iterator[Part]:
    """Those whose number varies count as none."""
    for span in frame.spans:
        length = 0.0 if len(span.factors) else span.count * _min(span.clear)
        width = _min(span.detail.width)
        web = max(_min(span.detail.depth) - sum(_max(slab.section.t) for slab in span.slab), 0.0)
        formwork = (2 * web + width * (not len(span.slab))) * length
        steel = _beam_steel(span.section) * length
        yield Part(span.section.concrete, width * web * length, formwork, steel)


def _least_area(bay: Any) -> float:
    area: float = bay.area
    for side in bay.sides:
        area -= 0.5 * max(side.length * width for width in _ends(side.width.value))
    for corner in bay.corners:
        widths = [_ends(edge.value) for edge in corner.edges]
        area += 0.25 * min(corner.turn * first * second for first, second in product(*widths))
        for column in corner.column:
            sides = _max(column.side[corner.across]), _max(column.side[1 - corner.across])
            beyond = (side - min(width) for side, width in zip(sides, widths, strict=True))
            area -= 0.25 * math.prod(max(length, 0.0) for length in beyond)
    return area * float(bay.count)


def _slabs_and_walls(frame: Any) -> Iterator[Part]:
    for bay in frame.bays:
        section = bay.detail.section
        area = _least_area(bay)
        t = _min(section.t) if area > 0 else _max(section.t)
        yield Part(section.concrete, t * area, bay.formed * area, 0.0)
    for slab in frame.cantilever_slabs:
        area = max(slab.length - 0.5 * _max(slab.support.value), 0.0) * slab.run
        yield Part(slab.detail.section.concrete, _min(slab.detail.thickness) * area, area, 0.0)
    for each in frame.attachments:
        volume = _min(each.section.t) * each.area + each.volume
        yield Part(each.section.concrete, each.count * volume, each.count * each.formwork, 0.0)
    for section in frame.slab_sections:
        steel = 2 * slabs.MIN_STEEL * _min(section.t) * section.area * DENSITY
        yield Part(section.concrete, 0.0, 0.0, steel)
    for wall in frame.walls:
        area = _min(wall.area)
        yield Part(wall.section.concrete, _min(wall.section.t) * area, 2 * area, 0.0)


def lower_bound(encoded: EncodedSpace) -> Quantities:
    """Quantities, a cost and a CO2 that no passing variant is below."""
    model = encoded.model
    workspace = model.workspace()
    # Every dimension is monotonic in the columns' sizes, and in the other variables. A flush
    # girder's inner side moves one way with the former and the other way with the latter.
    is_largest = [np.zeros_like(encoded.columns), np.ones_like(encoded.columns)]
    if any(offset.flush for offset in model.frame.offsets):
        is_largest += [encoded.columns, ~encoded.columns]
    ends = (np.array(is_largest) * (encoded.counts - 1)).astype(np.int16)
    sizes = pipeline.sizes(model.frame, model.situations[-1].scenario)
    model.program(sizes).run(workspace, encoded.choices(ends))
    frame: Any = workspace.view(model.frame)
    parts = [*_columns(frame), *_girders(frame), *_small_beams(frame), *_slabs_and_walls(frame)]
    concrete = 1e-9 * sum(part.volume for part in parts)
    formwork = 1e-6 * sum(part.formwork for part in parts)
    rebar = 1e-3 * sum(part.steel for part in parts)
    prices = frame.prices
    cost = concrete * _min(prices.concrete) + rebar * _min(prices.rebar)
    cost += max(formwork, 0.0) * _min(prices.formwork)
    if not any(variable.what.endswith(".fc") for variable in model.variables):
        cost += 1e-9 * sum(part.volume * _min(part.concrete.premium) for part in parts)
    cost *= 1 + prices.allowance
    co2 = concrete * _min(prices.concrete_co2) + rebar * _min(prices.rebar_co2)
    co2 += formwork * _min(prices.formwork_co2)
    return Quantities(concrete, rebar, formwork, cost, co2)
