"""Wings (袖壁), spandrels (腰壁), hanging walls (垂れ壁) and mullions (方立壁). N and mm.

Route 2's n and the areas Aw and Ac are confirmed, but for the least sizes of the walls that count.
The stiffness and the n倍法 were seen in other programs. The strengths are unconfirmed.
"""

from kernels.constants import TINY
from kernels.rules.girders import LEVER
from kernels.rules.ultimate import tie_term
from kernels.runtime.jit import clause
from kernels.runtime.lanes import larger, smaller, where

SHORT_COLUMN = 2.5  #: the h0/D below which a column loses rank A, 昭55建告1792
WINGED_HOOPS = 0.003  #: the least pw of a column with a wing
STIFFNESS_MULTIPLE = 1.0  #: n of the n倍法
BLOCK = 0.85  #: the stress of crushing concrete, over Fc
#: Beside a slit, the length that a wall does not stiffen, over its depth. Ours, from meshes.
SLIT_REACH = 0.5


@clause
def wing_area(t: float, length: float, h0: float) -> float:
    """What a wing adds to Aw, 平19国交告593: it needs l ≥ 450, l ≥ 0.3·h0 and t ≥ 120."""
    return where((length >= larger(0.3 * h0, 450.0)) & (t >= 120.0), t * length, 0.0)


@clause
def mullion_area(t: float, length: float) -> float:
    """What another wall that is tied at its top and bottom adds to Ac: l ≥ 1000 and t ≥ 100."""
    return where((length >= 1000.0) & (t >= 100.0), t * length, 0.0)


@clause
def mullion_stiffness(Aw: float, sum_Kc: float, sum_Ac: float) -> float:
    """Kw = n·Aw·ΣKc/ΣAc (n倍法), of a wall that the analysis leaves out."""
    return STIFFNESS_MULTIPLE * Aw * sum_Kc / (sum_Ac + TINY)


@clause
def short_column_factor(height: float, h0: float) -> float:
    """Route 2's n beside a spandrel or a hanging wall, 昭55建告1791 第3: the storey's height over
    the opening's, and at least 2.
    """
    return larger(height / h0, 2.0)


@clause
def stepped(bare: float, walled: float, start: float, end: float) -> float:
    """I of the prismatic member that sways as one does whose ends are bare. `start` and `end` are
    the bare shares of its length. By virtual work, with the inflection at the middle.
    """
    low, high = 2 * start - 1, 1 - 2 * end
    share = larger(0.5 * (high * high * high - low * low * low), 0.0)
    return 1 / (share / walled + (1 - share) / bare)


@clause
def block_moment(force: float, Fc: float, t: float, length: float, b: float) -> float:
    """Of a compression block that fills a wall from its tip, and then the member of width b. It is
    about the member's face, and positive towards the tip.
    """
    in_wall = smaller(force, BLOCK * Fc * t * length)
    rest = force - in_wall
    lever = length - 0.5 * in_wall / (BLOCK * Fc * t + TINY)
    return in_wall * lever - 0.5 * rest * rest / (BLOCK * Fc * b)


@clause
def walled_girder_moment(
    force: float, d: float, Fc: float, t: float, height: float, b: float
) -> float:
    """Mu = at·σy·(de - xn/2), xn = at·σy/(0.85·Fc·t), of a girder whose wall is in compression.
    `force` is at·σy, and de = d + `height`. A block deeper than the wall goes on into the girder.
    """
    return force * d + block_moment(force, Fc, t, height, b)


@clause
def wing_moment(force: float, Fc: float, t: float, length: float, b: float) -> float:
    """What a wing in compression adds to a column's Mu, fully plastic. `force` is N + at·σy."""
    return block_moment(force, Fc, t, length, b) - block_moment(force, Fc, t, 0.0 * length, b)


@clause
def wall_bar_moment(mesh: float, length: float, D: float) -> float:
    """Of the bars of a wall in tension, about the member's far face. `mesh` is t·ps·σy."""
    return mesh * length * (0.5 * length + D)


@clause
def wing_shear(
    t: float, depth: float, at: float, ps: float, sigma_y: float, Fc: float, span: float
) -> float:
    """Qw of a winged column (分割累加), by 荒川's lower formula:

        Qw = {0.053·pt^0.23·(Fc + 18)/(M/(Q·d) + 0.12) + 0.85·√(ps·σy)}·t·j

    d is 0.95 of `depth`, that of the column and its wings. `at` is the bars at a wing's tip, and
    `span` is M/Q. M/(Q·d) is kept within 0.5 to 2.
    """
    d = 0.95 * depth
    concrete: float = 0.053 * (100 * at / (t * d)) ** 0.23 * (Fc + 18)
    ratio = smaller(larger(span / d, 0.5), 2.0)
    return (concrete / (ratio + 0.12) + tie_term(ps, sigma_y)) * t * LEVER * d
