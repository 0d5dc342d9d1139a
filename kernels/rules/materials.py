"""Material constants and allowable stresses (許容応力度), in N/mm²."""

from typing import NamedTuple

from kernels.runtime.jit import clause
from kernels.runtime.lanes import smaller, where

POISSON = 0.2
SHORT_TERM_COMPRESSION = 2.0  #: short-term over long-term, for concrete
SHORT_TERM_SHEAR = 1.5  #: likewise for shear and bond; the law would allow 2
NORMAL_WEIGHT, LIGHTWEIGHT_1, LIGHTWEIGHT_2 = 0, 1, 2


class SteelGrade(NamedTuple):
    """AIJ RC art. 6. The short-term allowable stress is also the yield strength."""

    long: float
    long_thick: float  #: for D29 and larger
    short: float
    shear_long: float
    shear_short: float


STEEL_GRADES = {
    "SD295": SteelGrade(195, 195, 295, 195, 295),
    "SD345": SteelGrade(215, 195, 345, 195, 345),
    "SD390": SteelGrade(215, 195, 390, 195, 390),
    "SD490": SteelGrade(215, 195, 490, 195, 390),
}


@clause
def long_term_tension(thin: float, thick: float, db: float) -> float:
    """ft, long-term, of a bar with this number in its name."""
    return where(db >= 29, thick, thin)


@clause
def plain_unit_weight(fc: float, kind: int) -> float:
    """γ of air-dry concrete (気乾単位体積重量), kN/m³."""
    normal = where(fc <= 36, 23.0, where(fc <= 48, 23.5, 24.0))
    light = where(kind == LIGHTWEIGHT_2, 17.0, where(fc <= 27, 19.0, 20.0))
    return where(kind == NORMAL_WEIGHT, normal, light)


@clause
def reinforced_unit_weight(fc: float, kind: int) -> float:
    """γ of reinforced concrete, kN/m³."""
    return plain_unit_weight(fc, kind) + where((kind == LIGHTWEIGHT_1) & (fc > 27), 2.0, 1.0)


@clause
def young_modulus(fc: float, gamma: float) -> float:
    """Ec (ヤング係数), AIJ RC art. 5. `gamma` is the air-dry unit weight in kN/m³."""
    modulus: float = 3.35e4 * (gamma / 24) ** 2 * (fc / 60) ** (1 / 3)
    return modulus


@clause
def young_ratio(fc: float) -> float:
    """n (ヤング係数比), AIJ RC art. 12."""
    return where(fc <= 27, 15.0, where(fc <= 36, 13.0, where(fc <= 48, 11.0, 9.0)))


@clause
def allowable_compression(fc: float) -> float:
    """fc, long-term, AIJ RC art. 6."""
    return fc / 3


@clause
def shear_reduction(kind: int) -> float:
    """For lightweight concrete, AIJ RC art. 6."""
    return where(kind == NORMAL_WEIGHT, 1.0, 0.9)


@clause
def allowable_shear(fc: float, kind: int) -> float:
    """fs, long-term, AIJ RC art. 6."""
    return smaller(fc / 30, 0.49 + fc / 100) * shear_reduction(kind)


@clause
def allowable_bond(fc: float, top_bar: bool) -> float:
    """fa of a deformed bar, long-term, AIJ RC art. 6. A top bar (上端筋) has less."""
    return where(top_bar, smaller(fc / 15, 0.9 + 2 * fc / 75), smaller(fc / 10, 1.35 + fc / 25))


@clause
def thin_cover_factor(cover: float, db: float) -> float:
    """What fa is multiplied by where the cover is less than 1.5 bar diameters."""
    return smaller(cover / (1.5 * db), 1.0)


@clause
def splitting_strength(fc: float, top_bar: bool, kind: int) -> float:
    """fb (付着割裂の基準となる強度) of the outer layer, AIJ RC art. 16."""
    return (fc / 40 + 0.9) * where(top_bar, 0.8, 1.0) * where(kind == NORMAL_WEIGHT, 1.0, 0.8)


@clause
def yield_stress(F: float) -> float:
    """σy (材料強度) of main bars: 1.1·F up to SD390, 平12建告2464."""
    return where(F <= 390, 1.1 * F, F)
