"""What the choice of bars shares between the families."""

from kernels.records.materials import Bar, Mesh
from kernels.runtime.jit import clause
from kernels.runtime.lanes import Lanes, Mask, ceil, larger, where

SHORTFALL = 1e8  #: more than any group's steel, in kg


@clause
def whole(count: Lanes) -> Lanes:
    """Rounded up, forgiving the last digit."""
    return ceil(count - 1e-10)


@clause
def legs_for(pw: Lanes, width: Lanes, pitch: Lanes, tie: Bar) -> Lanes:
    return larger(whole(pw * width * pitch / tie.area), 2.0)


@clause
def copy_bar(source: Bar, target: Bar, chosen: Mask) -> None:
    target.db = where(chosen, source.db, target.db)
    target.area = where(chosen, source.area, target.area)
    target.perimeter = where(chosen, source.perimeter, target.perimeter)
    target.outer = where(chosen, source.outer, target.outer)
    target.kg_per_m = where(chosen, source.kg_per_m, target.kg_per_m)


@clause
def copy_mesh(source: Mesh, target: Mesh, chosen: Mask) -> None:
    target.area = where(chosen, source.area, target.area)
    target.pitch = where(chosen, source.pitch, target.pitch)
    target.outer = where(chosen, source.outer, target.outer)
    target.db = where(chosen, source.db, target.db)
    target.entry = where(chosen, source.entry, target.entry)


@clause
def score(first: Mask, second: Mask, third: Mask, mass: Lanes) -> Lanes:
    """Lower is better: fewest shortfalls, then least steel."""
    shortfalls = where(first, 0.0, 1.0) + where(second, 0.0, 1.0) + where(third, 0.0, 1.0)
    return shortfalls * SHORTFALL + mass
