"""A column's allowable moment, by slicing it into fibres; and ours for the same section.

`sizes` is (depth, width), or (diameter,). `counts` is (bars in each outer row, bars down each
side), or (bars on the ring,). `limits` is (n, fc, ft).
"""

import numpy as np
from scipy.optimize import brentq

from kernels.rules import columns

SLICES = 4000


def bar_offsets(sizes, counts, dt):
    reach = sizes[0] / 2 - dt
    if len(sizes) == 1:
        return reach * np.cos(2 * np.pi * np.arange(counts[0]) / counts[0])
    rows = np.linspace(-reach, reach, counts[1])
    return np.repeat(rows, [counts[0], *[2] * (counts[1] - 2), counts[0]])


def fibre_moment(sizes, counts, area, dt, limits, N):
    """Bend the section further and further under N, until a stress reaches its limit."""
    (n, fc, ft), half, bars = limits, sizes[0] / 2, bar_offsets(sizes, counts, dt)
    y = half * (2 * (np.arange(SLICES) + 0.5) / SLICES - 1)
    slices = (sizes[1] if len(sizes) == 2 else 2 * np.sqrt(half**2 - y**2)) * 2 * half / SLICES

    def forces(centre, slope):
        concrete = slices * np.maximum(centre + slope * y, 0)
        steel = n * area * (centre + slope * bars)
        return concrete.sum() + steel.sum(), concrete @ y + steel @ bars

    def centre_stress(slope):
        return brentq(lambda centre: forces(centre, slope)[0] - N, -1e4, 1e4)

    def overstress(slope):
        centre = centre_stress(slope)
        return max((centre + slope * half) / fc, n * abs(centre + slope * bars).max() / ft) - 1

    if overstress(0) >= 0:
        return 0.0
    slope = brentq(overstress, 0, 2 * (fc + ft / n) / half)
    return forces(centre_stress(slope), slope)[1]


def our_moment(sizes, counts, area, dt, limits, N):
    (n, fc, ft), span = limits, sizes[0] - 2 * dt
    steel = n * area * len(bar_offsets(sizes, counts, dt))
    inertia = columns.ring_inertia if len(sizes) == 1 else columns.bar_inertia
    section = columns.Transformed(
        sizes[-1], sizes[0], dt, steel, n * area * inertia(*counts, span), fc, ft / n
    )
    if len(sizes) == 1:
        return columns.round_moment(section, N)
    return columns.rectangular_moment(section, columns.balanced_force(section), N)
