"""The grade that a bar has, by its size."""

from kernels.records.materials import Steel
from kernels.rules.materials import SteelGrade
from kernels.runtime.jit import clause
from kernels.runtime.lanes import Lanes, where


@clause
def steel_of(grades: list[Steel], db: Lanes) -> SteelGrade:
    """The allowable stresses of a bar with this number in its name."""
    first = grades[0]
    found = SteelGrade(
        first.long, first.long_thick, first.short, first.shear_long, first.shear_short
    )
    for index in range(1, len(grades)):
        grade = grades[index]
        reached = db >= grade.smallest
        found = SteelGrade(
            where(reached, grade.long, found.long),
            where(reached, grade.long_thick, found.long_thick),
            where(reached, grade.short, found.short),
            where(reached, grade.shear_long, found.shear_long),
            where(reached, grade.shear_short, found.shear_short),
        )
    return found


@clause
def add_mass(grades: list[Steel], db: Lanes, mass: Lanes) -> None:
    """Count bars of this size, in kg, under their grade."""
    for index in range(len(grades) - 1, 0, -1):
        reached = db >= grades[index].smallest
        grades[index].mass += where(reached, mass, 0.0)
        mass = where(reached, 0.0, mass)
    grades[0].mass += mass
