"""Concrete, formwork, steel, cost and CO2. Each volume counts once: columns over their full
height, girders between column faces, slabs between girders, small beams below the slab.
"""

from kernels.analysis.geometry import product
from kernels.constants import CO2, CONCRETE, COST, END, FORMWORK, REBAR, START, TOP, X, Y
from kernels.records.frame import Frame
from kernels.records.grades import add_mass
from kernels.records.members import Bay, Wall
from kernels.records.sections import FootingSection
from kernels.rules import bars
from kernels.runtime.jit import clause, stage
from kernels.runtime.lanes import Lanes, broadcast, larger

#: A splice in every 6 m of a D13 mesh bar, and as much again for anchorage.
MESH_ALLOWANCE = 1 + 2 * bars.LAP * 13 / 6000


@clause
def _bay_area(bay: Bay) -> Lanes:
    area = broadcast(1.0)
    for axis in range(2):
        area *= bay.spans[axis] - 0.5 * (bay.edges[axis][0].value + bay.edges[axis][1].value)
    for corner in bay.corners:
        reach_x = larger(corner.column.side[X] - corner.edges[X].value, 0.0)
        area -= 0.25 * reach_x * larger(corner.column.side[Y] - corner.edges[Y].value, 0.0)
    return area


@stage
def measure_concrete(frame: Frame) -> None:
    """All but the footings: it needs only the sizes."""
    formwork = broadcast(0.0)
    for level in frame.levels:
        level.concrete.volume = 0.0
    for column in frame.columns:
        length = column.half[START] + column.half[END]
        column.section.concrete.volume += column.detail.area * length
        formwork += column.detail.girth * length
    for girder in frame.girders:
        width, depth, clear = girder.detail.width, girder.detail.depth, girder.beam.clear
        supports = 0
        for node in girder.nodes:
            for column in node.column:
                clear -= 0.5 * (column.detail.side[girder.axis] - column.section.side[girder.axis])
                supports += 1
        girder.section.concrete.volume += width * depth * clear
        sides = 2 * depth - len(girder.beam.flanges) * girder.beam.slab
        formwork += (sides + (not girder.on_ground) * width) * clear - supports * width * depth
    for span in frame.spans:
        detail, length = span.detail, span.count * product(span.factors) * span.clear
        web, soffit = detail.depth, detail.width
        for slab in span.slab:  # its soffit takes the place of the slab's
            web, soffit = larger(web - slab.section.t, 0.0), broadcast(0.0)
        span.section.concrete.volume += detail.width * web * length
        formwork += (2 * web + soffit) * length
    for bay in frame.bays:
        area, topping = bay.count * _bay_area(bay), bay.count * bay.spans[X] * bay.spans[Y]
        section = bay.detail.section
        section.concrete.volume += section.t * area + bay.detail.added * topping
        formwork += bay.formed * area
    for slab_cantilever in frame.cantilever_slabs:
        area = (
            slab_cantilever.length - 0.5 * slab_cantilever.support.value
        ) * slab_cantilever.run + slab_cantilever.corners
        slab_cantilever.detail.section.concrete.volume += slab_cantilever.detail.thickness * area
        formwork += area + slab_cantilever.detail.thickness * slab_cantilever.run
    for wall in frame.walls:
        wall.section.concrete.volume += wall.section.t * wall.area
        formwork += 2 * wall.area
    frame.formwork = formwork


@clause
def _trimming_mass(wall: Wall) -> Lanes:
    trimming = wall.section.trimming
    ends = 2 * bars.ANCHORAGE * trimming.bar.db * wall.openings
    length = 2 * trimming.vertical * (wall.h0 * wall.openings + ends)
    length += 2 * trimming.horizontal * (wall.l0 + ends) + 4 * trimming.diagonal * ends
    return 1e-3 * length * trimming.bar.kg_per_m


@clause
def _measure_pedestals(frame: Frame, footing: FootingSection) -> None:
    """Their bars are anchored at both ends."""
    pedestal = footing.pedestal
    side, length, bar = pedestal.side, pedestal.length, pedestal.bar
    footing.concrete.volume += side * side * length
    frame.formwork += 4 * side * length
    bar_length = length + 2 * pedestal.standing * bars.ANCHORAGE * bar.db
    main = 4 * (pedestal.count - 1) * bar_length * bar.kg_per_m
    add_mass(footing.steel, bar.db, 1e-3 * main)
    hoops = 2 * pedestal.legs * side * pedestal.tie.kg_per_m * length / pedestal.pitch
    add_mass(pedestal.tie_steel, pedestal.tie.db, 1e-3 * hoops)


@stage
def measure_steel(frame: Frame) -> None:
    """And the footings and pedestals, whose size is designed."""
    for steel in frame.steels:
        steel.mass = 0.0
    for beam in frame.beam_sections:
        add_mass(beam.steel, beam.bar[TOP].db, beam.bars.main_mass)
        add_mass(beam.tie_steel, beam.bars.tie.db, beam.bars.tie_mass)
    for column in frame.column_sections:
        add_mass(column.steel, column.bar.db, column.bars.main_mass)
        add_mass(column.tie_steel, column.bars.tie.db, column.bars.tie_mass)
    density = bars.STEEL_DENSITY * MESH_ALLOWANCE
    for slab in frame.slab_sections:
        for way in slab.meshes:
            for layer in way:
                add_mass(slab.steel, layer.db, layer.area * (slab.area * density))
    for wall in frame.walls:
        section = wall.section
        mesh = 2 * section.mesh_layers * section.mesh.area * wall.area * density
        add_mass(section.steel, section.mesh.db, mesh)
        if wall.openings and section.structural:
            add_mass(section.steel, section.trimming.bar.db, _trimming_mass(wall))
    for footing in frame.footing_sections:
        count, side = len(footing.nodes), footing.side
        footing.concrete.volume += count * side * side * footing.t
        frame.formwork += count * 4 * side * footing.t
        mat = 2e-3 * count * footing.count * side * footing.bar.kg_per_m
        add_mass(footing.steel, footing.bar.db, mat)
        _measure_pedestals(frame, footing)


@stage
def price(frame: Frame) -> None:
    prices, concrete, rebar = frame.prices, broadcast(0.0), broadcast(0.0)
    formwork = 1e-6 * frame.formwork
    cost = formwork * prices.formwork
    for level in frame.levels:
        volume = 1e-9 * level.concrete.volume
        concrete, cost = (
            concrete + volume,
            cost + volume * (prices.concrete + level.concrete.premium),
        )
    for steel in frame.steels:
        mass = 1e-3 * steel.mass
        rebar, cost = rebar + mass, cost + mass * (prices.rebar + steel.premium)
    figures = frame.figures
    figures[CONCRETE], figures[REBAR], figures[FORMWORK], figures[COST] = (
        concrete,
        rebar,
        formwork,
        cost,
    )
    embodied = concrete * prices.concrete_co2 + rebar * prices.rebar_co2
    figures[CO2] = embodied + formwork * prices.formwork_co2
