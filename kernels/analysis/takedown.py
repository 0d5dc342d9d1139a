"""Load take-down to the nodes, and the seismic forces that follow from their weights."""

from kernels.analysis.geometry import product
from kernels.constants import BASEMENT, END, NORMAL, PARTS, PENTHOUSE, TINY, X, Y
from kernels.records.forces import Loading
from kernels.records.frame import Frame
from kernels.rules import loads
from kernels.runtime.jit import stage
from kernels.runtime.lanes import broadcast


@stage
def take_down_loads(loading: Loading) -> None:
    frame = loading.frame
    for load in frame.loads:
        common = load.dead + loading.snow * load.snow
        load.slab = common + load.slab_live
        load.frame = common + load.frame_live
        load.seismic = common + load.seismic_live
        if load.shaken:
            load.frame *= loads.vertical_seismic_factor(
                frame.settings.zone_factor, loading.vertical
            )
    for level in frame.levels:
        total, about_y, about_x = broadcast(0.0), broadcast(0.0), broadcast(0.0)
        for node in level.nodes:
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
        for offset_share in level.offset_shares:
            share = offset_share.share
            seismic = share.amount * product(share.factors) * share.load.seismic
            about_y += seismic * offset_share.offset[X]
            about_x += seismic * offset_share.offset[Y]
        level.weight = total
        level.centre[X] = about_y / (total + TINY)
        level.centre[Y] = about_x / (total + TINY)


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


@stage
def seismic_forces(loading: Loading) -> None:
    """Qi = Z·Rt·Ai·C0·ΣW, 令88条. A penthouse has a coefficient of its own, and is plain weight
    to the storeys below; a basement adds its own force to the shear above.
    """
    frame, settings = loading.frame, loading.frame.settings
    above_ground = broadcast(0.0)
    for storey in frame.storeys:
        if storey.kind != BASEMENT:
            above_ground += storey.levels[END].weight
    Z = settings.zone_factor
    Rt = loads.design_vibration_factor(settings.period, settings.height, settings.corner_period)
    carried = broadcast(0.0)
    shear = broadcast(0.0)
    weight_x, weight_y = broadcast(0.0), broadcast(0.0)
    force_x, force_y = broadcast(0.0), broadcast(0.0)
    under_penthouse = True
    for index in range(len(frame.storeys) - 1, -1, -1):
        storey, result = frame.storeys[index], loading.storeys[index]
        level = storey.levels[END]
        shear_above = shear
        carried += level.weight
        weight_x += level.weight * level.centre[X]
        weight_y += level.weight * level.centre[Y]
        result.Ai = 1.0
        if storey.kind == PENTHOUSE:
            shear = loads.projection_shear(Z, carried)
        elif storey.kind == NORMAL:
            result.Ai = loads.shear_distribution(carried / above_ground, settings.period)
            shear = loads.storey_shear(Z, Rt, result.Ai, settings.base_shear, carried)
        else:
            shear += Z * loads.basement_coefficient(storey.depth) * level.weight
        if under_penthouse:  # one coefficient acts on all the weight above
            force_x, force_y = shear * weight_x / carried, shear * weight_y / carried
        else:
            force_x += (shear - shear_above) * level.centre[X]
            force_y += (shear - shear_above) * level.centre[Y]
        under_penthouse = storey.kind == PENTHOUSE
        result.weight = carried
        result.resultant[X] = force_x / shear
        result.resultant[Y] = force_y / shear
        for axis in (X, Y):
            result.shear[axis] = shear
            result.centre[axis] = level.centre[axis]
