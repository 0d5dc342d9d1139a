"""Load take-down to the nodes, and the seismic forces that follow from their weights."""

from kernels.analysis.geometry import product
from kernels.constants import BASEMENT, END, NORMAL, PARTS, PENTHOUSE, TINY, X, Y
from kernels.records.forces import Loading
from kernels.records.frame import Block, Frame, Storey
from kernels.rules import loads, storeys
from kernels.runtime.jit import clause, stage
from kernels.runtime.lanes import Lanes, broadcast, larger


@stage
def take_down_loads(loading: Loading) -> None:
    frame = loading.frame
    for load in frame.loads:
        common = load.dead + loading.snow * load.snow
        load.slab = common + load.slab_live
        load.frame = (common + load.frame_live) * load.bears_down
        load.seismic = (common + load.seismic_live) * load.has_inertia
        if load.shaken:
            load.frame *= loads.vertical_seismic_factor(
                frame.settings.zone_factor, loading.vertical
            )
    for floor in frame.floors:
        total, about_y, about_x = broadcast(0.0), broadcast(0.0), broadcast(0.0)
        for node in floor.nodes:
            weight, seismic = broadcast(0.0), broadcast(0.0)
            for part in range(PARTS):
                node.parts[part] = 0.0
            for share in node.shares:
                amount = share.amount * product(share.factors)
                node.parts[share.part] += amount * share.load.frame
                weight += amount * share.load.frame
                seismic += amount * share.load.seismic
            node.weight = weight
            node.seismic_weight = seismic
            total += seismic
            about_y += seismic * node.position[X]
            about_x += seismic * node.position[Y]
            for joint in node.joints:
                applied = broadcast(0.0)
                for share in joint.root_moments:
                    applied += share.amount * product(share.factors) * share.load.frame
                joint.applied = applied
        for offset_share in floor.offset_shares:
            share = offset_share.share
            seismic = share.amount * product(share.factors) * share.load.seismic
            about_y += seismic * offset_share.offset[X]
            about_x += seismic * offset_share.offset[Y]
        floor.weight = total
        floor.centre[X] = about_y / (total + TINY)
        floor.centre[Y] = about_x / (total + TINY)


@stage
def reducible_live_loads(frame: Frame) -> None:
    for node in frame.nodes:
        live = broadcast(0.0)
        for share in node.shares:
            if share.load.reducible:
                live += share.amount * product(share.factors) * share.load.frame_live
        for column in node.above:
            live += column.nodes[END].relief
        node.relief = live


@clause
def _gather_weight(loading: Loading, storey: Storey) -> None:
    result, floor = loading.storeys[storey.index], storey.floor
    result.weight = floor.weight
    for axis in (X, Y):
        result.centre[axis] = floor.centre[axis]
        result.weight_moment[axis] = floor.weight * floor.centre[axis]
    for upper in storey.upper:
        above = loading.storeys[upper.storey]
        result.weight += upper.share * above.weight
        for axis in (X, Y):
            result.weight_moment[axis] += upper.share * above.weight_moment[axis]


@clause
def _shear_above(loading: Loading, storey: Storey) -> Lanes:
    shear = broadcast(0.0)
    for upper in storey.upper:
        shear += upper.share * loading.storeys[upper.storey].shear[X]
    return shear


@clause
def _set_shear(loading: Loading, storey: Storey, shear: Lanes) -> None:
    """With the point at which it acts. Under a penthouse, one coefficient acts on all weight."""
    result = loading.storeys[storey.index]
    shear_above = _shear_above(loading, storey)
    under_penthouse = True
    for upper in storey.upper:
        under_penthouse &= loading.frame.storeys[upper.storey].kind == PENTHOUSE
    for axis in (X, Y):
        result.shear[axis] = shear
        result.force[axis] = shear - shear_above
        if under_penthouse:
            result.resultant[axis] = result.weight_moment[axis] / result.weight
        else:
            moment = (shear - shear_above) * result.centre[axis]
            for upper in storey.upper:
                above = loading.storeys[upper.storey]
                moment += upper.share * above.shear[X] * above.resultant[axis]
            result.resultant[axis] = moment / shear


@clause
def _shear_above_and_weight(loading: Loading, storey: Storey) -> tuple[Lanes, Lanes]:
    shear, weight = broadcast(0.0), storey.floor.weight
    for upper in storey.upper:
        above = loading.storeys[upper.storey]
        if loading.frame.storeys[upper.storey].kind == PENTHOUSE:
            weight += upper.share * above.weight
        else:
            shear += upper.share * above.shared
    return shear, weight


@clause
def _share_by_weight(loading: Loading, level: list[Storey], Ci: Lanes) -> None:
    """Sets `shared`. A penthouse is plain weight on the floor that it stands on."""
    force, sum_W = broadcast(0.0), broadcast(0.0)
    for storey in level:
        Q_above, W = _shear_above_and_weight(loading, storey)
        force += Ci * loading.storeys[storey.index].weight - Q_above
        sum_W += W
    for storey in level:
        Q_above, W = _shear_above_and_weight(loading, storey)
        loading.storeys[storey.index].shared = storeys.floor_shear(Q_above, force, W, sum_W)


@clause
def _normal_shears(loading: Loading, level: list[Storey], Ai: Lanes, Ci: Lanes) -> None:
    """A lower tower takes at least Ci times what it carries. Each Ai is that of its own shear."""
    if len(level) > 1:
        _share_by_weight(loading, level, Ci)
    for storey in level:
        result = loading.storeys[storey.index]
        shear = own = Ci * result.weight
        result.Ai = Ai
        if len(level) == 1:
            result.shared = own
        else:
            shear = larger(result.shared, storey.is_minor * own)
            result.Ai = Ai * shear / own
        _set_shear(loading, storey, shear)


@clause
def _block_forces(loading: Loading, block: Block) -> None:
    settings = loading.frame.settings
    above_ground = broadcast(0.0)
    for level in block.levels:
        for storey in level:
            if storey.kind != BASEMENT:
                above_ground += storey.floor.weight
    Z = settings.zone_factor
    Rt = loads.design_vibration_factor(block.period, block.height, settings.corner_period)
    carried = broadcast(0.0)
    for level in block.levels:
        for storey in level:
            carried += storey.floor.weight
            _gather_weight(loading, storey)
        if level[0].kind == NORMAL:
            Ai = loads.shear_distribution(carried / above_ground, block.period)
            Ci = loads.storey_shear(Z, Rt, Ai, settings.base_shear, broadcast(1.0))
            _normal_shears(loading, level, Ai, Ci)
            continue
        for storey in level:
            result = loading.storeys[storey.index]
            result.Ai = 1.0
            if storey.kind == PENTHOUSE:
                shear = loads.projection_shear(Z, result.weight)
            else:
                k = loads.basement_coefficient(storey.depth)
                shear = _shear_above(loading, storey) + Z * k * storey.floor.weight
            _set_shear(loading, storey, shear)


@stage
def seismic_forces(loading: Loading) -> None:
    """Qi = Z·Rt·Ai·C0·ΣW, 令88条. A penthouse has a coefficient of its own, and is plain weight
    to the storeys below; a basement adds its own force to the shear above.
    """
    for block in loading.frame.blocks:
        _block_forces(loading, block)
