"""Shear walls (耐震壁) with openings, AIJ RC art. 19 and 平19国交告594.

l and h run between the centres of the framing members; l0 and h0 are the opening's.
"""

import math

from kernels.rules.shear import SHORT_TIE_CAP, allowable_shear_force
from kernels.runtime.jit import clause
from kernels.runtime.lanes import larger, smaller, sqrt, where

MAX_OPENING = 0.4  #: above this r0, a wall does not count as a shear wall
TWO_LAYERS = 200.0  #: from this thickness
MAX_PITCH = 300.0
OPENING_REACH = 500.0  #: wall bars this near an opening help to trim it
FRAMING_STIFFNESS = 100.0  #: a girder along a shear wall is taken as this many times stiffer


def opening_ratio(area: float, length: float, height: float) -> float:
    """r0 (開口周比)."""
    return math.sqrt(area / (length * height))


def stiffness_reduction(r0: float) -> float:
    return 1 - 1.25 * r0


def strength_reduction(r0: float, width_share: float, height_share: float) -> float:
    """r, from r0, l0/l and h0/h."""
    return 1 - max(r0, width_share, height_share)


@clause
def min_thickness(clear_height: float) -> float:
    return larger(clear_height / 30, 120.0)


@clause
def uncracked_shear(t: float, length: float, fs: float) -> float:
    """Q1."""
    return t * length * fs


@clause
def column_share(b: float, d: float, fs: float, wft: float, pw: float) -> float:
    """Qc: what one boundary column adds to Q2."""
    return allowable_shear_force(b, d, 1.5 * fs, wft, pw, SHORT_TIE_CAP)


@clause
def cracked_shear(ps: float, t: float, clear_length: float, ft: float, columns: float) -> float:
    """Q2 of a wall with a column at each end; `columns` is their ΣQc."""
    return smaller(ps, SHORT_TIE_CAP) * t * clear_length * ft + columns


@clause
def corner_tension(shear: float, l0: float, h0: float, length: float) -> float:
    """What Ad·ft + (Av + Ah)·ft/√2 must carry at an opening's corner, eq. 19.14."""
    return (h0 + l0) * shear / (2 * math.sqrt(2) * length)


@clause
def jamb_tension(shear: float, h0: float, pier: float, mesh: float, openings: int) -> float:
    """What Ad·ft/√2 + Av0·ft must carry beside an opening, eq. 19.15.

    `pier` is l - l0, and `mesh` is t·ps·ft.
    """
    return (0.5 * h0 * shear - mesh * pier * pier / (4 * (openings + 1))) / pier


@clause
def lintel_tension(
    shear: float, l0: float, aspect: float, spandrel: float, mesh: float, stacked: bool
) -> float:
    """What Ad·ft/√2 + Ah0·ft must carry above and below an opening, eq. 19.16.

    `aspect` is h/l, and `spandrel` is h - h0. A single-storey wall gains half as much.
    """
    return (0.5 * l0 * aspect * shear - mesh * spandrel**2 / where(stacked, 4.0, 8.0)) / spandrel


@clause
def thickness_for_bars(cover: float, layers: float, outer: float, diagonal: float) -> float:
    """Each layer has a vertical and a horizontal bar. `diagonal` is a diagonal bar's outer
    diameter, or 0.
    """
    return 2 * cover + 2 * layers * outer + diagonal


@clause
def boundary_area(s: float, t: float) -> float:
    """The least area that AIJ RC art. 19 advises for a wall's columns and girders; s is the
    panel's lesser clear dimension. Seen only in other programs.
    """
    return 0.5 * s * t


@clause
def boundary_side(s: float, t: float) -> float:
    """Likewise their least side."""
    return larger(sqrt(s * t / 3), 2 * t)


@clause
def arch_lever(length: float, height: float) -> float:
    """The lever arm of a wall that spans between its columns as a deep beam: 0.2(l + 2h), and
    at most 0.6l or 0.8h. After the CEB-FIP recommendations of 1970; unconfirmed.
    """
    return smaller(0.2 * (length + 2 * height), smaller(0.6 * length, 0.8 * height))


@clause
def opening_moment(w: float, P: float, l0: float) -> float:
    """In a girder that is fixed at both sides of an opening, with P at its middle."""
    return w * l0 * l0 / 12 + P * l0 / 8
