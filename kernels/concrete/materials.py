"""The constants of each level's concrete, and the allowable stresses of each group's bars."""

from kernels.constants import BOTTOM, LONG, SHORT, TOP
from kernels.records.frame import Frame
from kernels.records.grades import steel_of
from kernels.records.materials import Steel
from kernels.rules import materials
from kernels.runtime.jit import clause, stage
from kernels.runtime.lanes import Lanes


@stage
def material_constants(frame: Frame) -> None:
    for level in frame.levels:
        concrete = level.concrete
        Fc, kind = concrete.Fc, concrete.kind
        concrete.weight = 1e-6 * materials.reinforced_unit_weight(Fc, kind)
        concrete.E = materials.young_modulus(Fc, materials.plain_unit_weight(Fc, kind))
        concrete.G = materials.shear_modulus(concrete.E)
        concrete.n = materials.young_ratio(Fc)
        concrete.fc[LONG] = materials.allowable_compression(Fc)
        concrete.fc[SHORT] = materials.SHORT_TERM_COMPRESSION * concrete.fc[LONG]
        concrete.fs[LONG] = materials.allowable_shear(Fc, kind)
        concrete.fs[SHORT] = materials.SHORT_TERM_SHEAR * concrete.fs[LONG]
        for face in (TOP, BOTTOM):
            concrete.fa[LONG][face] = materials.allowable_bond(Fc, face == TOP)
            concrete.fa[SHORT][face] = materials.SHORT_TERM_SHEAR * concrete.fa[LONG][face]
        concrete.fb = materials.splitting_strength(Fc, False, kind)


@clause
def _set_stresses(ft: list[Lanes], grades: list[Steel], db: Lanes) -> None:
    steel = steel_of(grades, db)
    ft[LONG] = materials.long_term_tension(steel.long, steel.long_thick, db)
    ft[SHORT] = steel.short


@stage
def bar_stresses(frame: Frame) -> None:
    """The allowable stresses of each group's main bars, in their size and grade."""
    for beam in frame.beam_sections:
        for face in (TOP, BOTTOM):
            _set_stresses(beam.ft[face], beam.steel, beam.bar[face].db)
    for column in frame.column_sections:
        _set_stresses(column.ft, column.steel, column.bar.db)
