"""Chooses the bars of slabs and cantilever slabs."""

from kernels.checks.slabs import allowable_moments, effective_depth
from kernels.checks.verdict import member_limit
from kernels.constants import FACES, LONG, SHORT, SHORT_WAY, TOP, WAYS
from kernels.records.frame import Frame
from kernels.records.materials import Mesh
from kernels.records.sections import SlabSection
from kernels.rules import slabs
from kernels.rules.bars import BARS
from kernels.runtime.jit import clause, stage
from kernels.runtime.lanes import Mask, all_lanes, any_lane, copy_where, lane_not, smaller

TRODDEN = BARS["D10"].outer  #: top bars of this size alone get trodden down


@clause
def mesh_holds(
    frame: Frame, section: SlabSection, way: int, face: int, mesh: Mesh, wanted: Mask
) -> Mask:
    """Where it is wanted and passes, with half of the minimum steel."""
    wanted &= mesh.pitch <= slabs.max_pitch(way == SHORT_WAY, section.t)
    wanted &= mesh.area >= 0.5 * slabs.MIN_STEEL * section.t
    if frame.practice.slab_top_bar and face == TOP and way == SHORT_WAY and not section.upright:
        wanted &= mesh.outer > TRODDEN
    if not any_lane(wanted):
        return wanted
    peaks = section.moments[way][face]
    limit = member_limit(frame)
    long, short = allowable_moments(section, mesh, effective_depth(section, way, face, mesh))
    wanted &= peaks[LONG].value <= smaller(limit, section.long_term_limit) * long
    return wanted & (peaks[SHORT].value <= limit * short)


@clause
def _choose_mesh(frame: Frame, section: SlabSection, way: int, face: int) -> None:
    """The lightest that holds; or else the heaviest."""
    searching = all_lanes()
    for mesh in frame.catalogue.meshes:
        copy_where(mesh, section.meshes[way][face], searching)
        searching &= lane_not(mesh_holds(frame, section, way, face, mesh, searching))
        if not any_lane(searching):
            return


@stage
def choose_slab_bars(frame: Frame) -> None:
    for section in frame.slab_sections:
        for way in range(WAYS):
            for face in range(FACES):
                if not section.meshes[way][face].given:
                    _choose_mesh(frame, section, way, face)
