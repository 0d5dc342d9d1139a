"""Bond (付着) and anchorage (定着), AIJ RC 2010 art. 16 and 17. N and mm.

Either bond check suffices. Confirmed, but where a clause says otherwise.
"""

from kernels.rules.girders import LEVER
from kernels.runtime.jit import clause
from kernels.runtime.lanes import larger

HOOKED, STRAIGHT = 0.7, 1.25  #: S in the anchorage length


@clause
def flexural_bond_shear(fa: float, perimeters: float, d: float) -> float:
    """The shear at which τa1 = Q/(Σψ·j) reaches fa, eq. 16.1."""
    return fa * perimeters * LEVER * d


@clause
def average_bond_stress(fa: float, db: float, length: float, d: float) -> float:
    """The bar stress at which τa2 = σt·db/(4(ld - d)) reaches 0.8·fa, eq. 16.2."""
    return 3.2 * fa * larger(length - d, 0.0) / db


@clause
def through_bond_length(clear_span: float, d: float) -> float:
    """ld of a through bar in a member that may yield at both ends: (L + d)/2, art. 16."""
    return 0.5 * (clear_span + d)


@clause
def average_bond_length(fa: float, db: float, stress: float, d: float) -> float:
    """The ld at which τa2 of a bar at this stress is 0.8·fa, eq. 16.2."""
    return d + stress * db / (3.2 * fa)


@clause
def added_bar_length(clear_span: float, d: float, db: float) -> float:
    """The least length of a cut-off bar (カットオフ筋), from the face for bars added at an end,
    or from mid-span for bars added in the middle.

    The other bars are enough from the quarter point on. It runs d or 15 diameters past that.
    """
    return 0.25 * clear_span + larger(d, 15 * db)


@clause
def anchorage_length(shape: float, ft: float, db: float, fb: float) -> float:
    """lab = α·S·σt·db/(10·fb), eq. 17.2. α is 1 in a confined joint; σt is the short-term ft."""
    return shape * ft * db / (10 * fb)


@clause
def through_bar_depth(db: float, stress: float, Fc: float) -> float:
    """The depth of a joint that a bar at this stress may pass through, from eq. 17.3:
    db/D ≤ 3.6(1.5 + 0.1Fc)/ft. Seen only in other programs.
    """
    return db * stress / (3.6 * (1.5 + 0.1 * Fc))
