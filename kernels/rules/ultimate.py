"""Ultimate strengths, margins and trilinear skeletons, in N and mm. Compression is positive.

The source is 建築物の構造関係技術基準解説書 (2020), 付録1-3, unless another is named. Neither that
book nor 平19国交告594 was read in full. The review notes confirm Qb (eq. 付1.3-6 and 付1.3-7) and
αy. The other strengths and stiffnesses were seen in other programs. The margins n and the joint
strength are unconfirmed.

The shear strengths (荒川 mean式) are, with pt in per cent:

    girder  Qb = {0.068·pt^0.23·(Fc + 18)/(M/(Q·d) + 0.12) + 0.85·√(pw·σwy)}·b·j
    column  Qc = Qb + 0.1·σ0·b·j
    wall    Qw = {0.068·pte^0.23·(Fc + 18)/√(M/(Q·D) + 0.12) + 0.85·√(pwh·σwh) + 0.1·σ0}·r·te·j

A wall's bending strength (耐震壁の曲げ終局強度) is, with l between its columns' centres:

    Mwu = at·σy·l + 0.5·aw·σwy·l + 0.5·N·l

Each term is a clause of its own, so that a pushover calculates the constant ones only once.
QM is a member's shear from the lateral load at the mechanism, and Q0 that of a simple span.
"""

from kernels.constants import TINY
from kernels.rules.shear import SHORT_TIE_CAP
from kernels.runtime.jit import clause
from kernels.runtime.lanes import larger, smaller, sqrt, where

TIE_TERM = 0.85
#: The depth over D through which side bars are taken as spread. It is less than they cover, as
#: those near the neutral axis do not yield.
SIDE_DEPTH = 0.4
SHORT_SPAN = 2 - 1e-9  #: the a/D below which αy has a formula of its own
#: The least and the most that Mc is taken as, over My. A deep girder with few bars would otherwise
#: crack after it yields. Ours.
EARLIEST_CRACK, LATEST_CRACK = 0.1, 0.9


@clause
def compression_strength(area: float, Fc: float, steel: float) -> float:
    """Nmax = b·D·Fc + ag·σy of a column; `area` is b·D and `steel` is ag·σy."""
    return area * Fc + steel


@clause
def column_bar_moment(force: float, D: float) -> float:
    """0.8·at·σy·D, the first term of a column's Mu; `force` is at·σy."""
    return 0.8 * force * D


@clause
def column_moment(face: float, steel: float, b: float, D: float, Fc: float, N: float) -> float:
    """Mu of a column; `face` is at·σy and `steel` is ag·σy. It is 0 beyond the range of N.

    With bars in two faces it is the book's formula, with Nmax = b·D·Fc + ag·σy:

        N < 0                 Mu = 0.8·at·σy·D + 0.4·N·D
        0 ≤ N ≤ 0.4·b·D·Fc    Mu = 0.8·at·σy·D + 0.5·N·D·(1 - N/(b·D·Fc))
        N > 0.4·b·D·Fc        Mu = (0.8·at·σy·D + 0.12·b·D²·Fc)·(Nmax - N)/(Nmax - 0.4·b·D·Fc)

    The side bars are added to that as a plastic web with the same neutral axis (一般化累加), which
    is ours and is tested on plane sections. With none, `side` is 0 and `rest` is N.
    """
    N0 = b * D * Fc
    side = larger(steel - 2 * face, 0.0)
    force = smaller(0.4 * N0, N)
    stress = larger((force - 0.5 * N0) / (side + 0.5 * SIDE_DEPTH * N0), -1.0)  # over σy
    rest = force - stress * side
    moment = 0.8 * face + where(rest < 0, 0.4 * rest, 0.5 * rest * (1 - rest / N0))
    moment += 0.25 * SIDE_DEPTH * side * (1 - stress * stress)
    crushing = smaller((N0 + steel - N) / (0.6 * N0 + steel), 1.0)
    return D * larger(moment * crushing, 0.0)


@clause
def concrete_term(pt: float, Fc: float) -> float:
    """0.068·pt^0.23·(Fc + 18). The formula has pt in per cent; the argument is a decimal."""
    term: float = 0.068 * (100 * pt) ** 0.23 * (Fc + 18)
    return term


@clause
def tie_term(pw: float, strength: float) -> float:
    """0.85·√(pw·σwy); `strength` is σwy. pw counts up to 1.2 %, as in allowable shear."""
    return TIE_TERM * sqrt(smaller(pw, SHORT_TIE_CAP) * strength)


@clause
def ties_for(stress: float, strength: float) -> float:
    """pw = (τ/0.85)²/σwy: the inverse of `tie_term`."""
    return (larger(stress, 0.0) / TIE_TERM) ** 2 / strength


@clause
def shear_span(moment: float, shear: float, depth: float) -> float:
    """M/(Q·d), kept within 1 to 3."""
    return smaller(larger(moment / (shear * depth + TINY), 1.0), 3.0)


@clause
def frame_shear_stress(concrete: float, span: float, sigma: float, Fc: float) -> float:
    """`concrete_term`/(M/(Q·d) + 0.12) + 0.1·σ0, with σ0 up to 0.4·Fc; `span` is M/(Q·d)."""
    return concrete / (span + 0.12) + 0.1 * smaller(sigma, 0.4 * Fc)


@clause
def wall_shear_stress(concrete: float, span: float, sigma: float, Fc: float) -> float:
    """`concrete_term`/√(M/(Q·D) + 0.12) + 0.1·σ0, with σ0 up to 0.4·Fc; `span` is M/(Q·D)."""
    return concrete / sqrt(span + 0.12) + 0.1 * smaller(sigma, 0.4 * Fc)


@clause
def shear_strength(concrete: float, ties: float, area: float) -> float:
    """Qb, Qc or Qw: `frame_shear_stress` or `wall_shear_stress`, plus `tie_term`, times the area.

    The area is b·j, or r·te·j for a wall. Tension cannot make the strength negative.
    """
    return larger(concrete + ties, TINY) * area


@clause
def equivalent_thickness(area: float, length: float, t: float) -> float:
    """te (等価壁厚): the area of a wall and its columns over their length, at most 1.5·t."""
    return smaller(area / length, 1.5 * t)


@clause
def wall_effective_depth(length: float, Dc: float) -> float:
    """d = D - Dc/2, where D is the wall's overall length and Dc a boundary column's depth."""
    return length - 0.5 * Dc


@clause
def wall_bar_tension(area: float, ps: float, sigma_wy: float) -> float:
    """0.5·aw·σwy, with aw = ps·`area`: what a wall's vertical bars add to a boundary column.

    `area` is the panel's, reduced for openings.

    No function returns Mwu. A wall yields in bending when that column yields in tension, at
    at·σy + 0.5·aw·σwy, where at is all its main bars. With N/2 on each column, that gives
    Mwu = at·σy·l + 0.5·aw·σwy·l + 0.5·N·l.
    """
    return 0.5 * area * ps * sigma_wy


@clause
def wall_moment(difference: float, length: float) -> float:
    """M = (N1 - N2)·l/2: the couple of the axial forces in a wall's boundary columns."""
    return 0.5 * difference * length


@clause
def wall_axial_stiffness(E: float, t: float, length: float, per_height: float) -> float:
    """E·(t·l/6)/h. That area in each boundary column gives the panel's I = t·l³/12."""
    return E * t * length * per_height / 6


@clause
def girder_design_shear(Q0: float, QM: float, hinges: float) -> float:
    """Qb ≥ Q0 + n·QM, 平19国交告594 第4. n is 1.1 with hinges at both ends, and otherwise 1.2."""
    return Q0 + where(hinges == 2, 1.1, 1.2) * QM


@clause
def column_design_shear(QM: float, hinges: float) -> float:
    """Qc ≥ n·QM, 平19国交告594 第4. n is 1.1 with hinges at both ends, and otherwise 1.25."""
    return where(hinges == 2, 1.1, 1.25) * QM


@clause
def wall_design_shear(QM: float) -> float:
    """Qw ≥ 1.25·QM, 平19国交告594 第4."""
    return 1.25 * QM


@clause
def joint_design_shear(Vj: float) -> float:
    """Vju ≥ 1.1·Vj, where Vj is the joint's shear at the mechanism."""
    return 1.1 * Vj


@clause
def joint_strength(girders: int, above: bool, confined: bool, Fc: float, area: float) -> float:
    """Vju = κ·φ·Fj·bj·Dj, with Fj = 0.8·Fc^0.7; `area` is bj·D. Unconfirmed.

    κ is 1.0 for 十, 0.7 for ト and T, and 0.4 for L. φ is 1 where cross girders confine both sides,
    and otherwise 0.85. Dj is D, or 0.75·D where the bars end in the joint.
    """
    kappa = (0.4, 0.7, 1.0)[girders - 1 + above]  # L; ト or T; cross
    phi = 1.0 if confined else 0.85
    reach = 1.0 if girders == 2 else 0.75
    strength: float = kappa * phi * 0.8 * Fc**0.7 * reach * area
    return strength


@clause
def biaxial_usage(first: float, second: float) -> float:
    """√(rx² + ry²), where each r is a force over its strength in that plane alone. At 1 a column
    yields in bending about both axes, or it or its joint fails in shear. Unconfirmed.
    """
    return sqrt(first * first + second * second)


@clause
def cracking_moment(Fc: float, Ze: float, N: float, D: float) -> float:
    """Mc = 0.56·√Fc·Ze + N·D/6 (曲げひび割れモーメント), where Ze counts the bars."""
    return 0.56 * sqrt(Fc) * Ze + N * D / 6


@clause
def wall_cracking_shear(Fc: float, t: float, length: float, r: float) -> float:
    """Qc = 0.1·Fc·t·l (せん断ひび割れ耐力), times the reduction r for openings."""
    return 0.1 * Fc * t * length * r


@clause
def first_break(Mc: float, My: float) -> float:
    """The moment at which a trilinear skeleton leaves its first slope."""
    return smaller(larger(Mc, EARLIEST_CRACK * My), LATEST_CRACK * My)


@clause
def crack_compliance(Mc: float, My: float, alpha_y: float, K0: float) -> float:
    """The rotation of an end spring for unit moment beyond Mc. The member yields at
    θy = My/(αy·K0), of which My/K0 is elastic; K0 is 6·E·I/l0.
    """
    return (1 / alpha_y - 1) * My / (K0 * (My - Mc) + TINY)


@clause
def yield_secant(n: float, pt: float, span: float, depth: float, axial_ratio: float) -> float:
    """αy (菅野式): the secant stiffness at yield, over the elastic one.

        a/D ≥ 2    (0.043 + 1.64·n·pt + 0.043·a/D + 0.33·η0)·(d/D)², AIJ RC 2018 commentary eq. 8.23
        a/D < 2    (-0.0836 + 0.159·a/D + 0.169·η0)·(d/D)², unconfirmed

    `span` is a/D, `depth` is d/D, pt is at/(b·D) and `axial_ratio` is η0 = N/(b·D·Fc). The tests
    behind it had a/D from 1 to 5: a shorter member is taken at 1, and a longer one as it is.
    Tension is not counted.
    """
    eta = larger(axial_ratio, 0.0)
    long = 0.043 + 1.64 * n * pt + 0.043 * span + 0.33 * eta
    short = -0.0836 + 0.159 * larger(span, 1.0) + 0.169 * eta
    return smaller(where(span < SHORT_SPAN, short, long) * depth * depth, 1.0)


@clause
def wall_secant(ps: float, strength: float, Fc: float) -> float:
    """β = 0.46·ps·σy/Fc + 0.14: a wall's secant shear stiffness at Qw, over its elastic one."""
    return 0.46 * ps * strength / Fc + 0.14
