import math

import numpy as np
import pytest
from pytest import approx

from kernels.rules import columns
from tests.validation.fibres import bar_offsets, fibre_moment, our_moment

SECTIONS = {
    "square": ((600, 600), (4, 4), 506.7, 65),
    "two faces": ((600, 600), (4, 2), 387.1, 66.5),
    "deep and light": ((900, 400), (2, 3), 286.5, 61.5),
    "shallow and heavy": ((400, 800), (9, 3), 794.2, 72),
    "round": ((700,), (12,), 506.7, 65),
    "round and light": ((1200,), (6,), 286.5, 61.5),
    "round and heavy": ((500,), (14,), 794.2, 72),
}
#: n, fc and ft. In the last, the compression bars reach their limit before the concrete does.
LIMITS = {"long": (15, 8, 215), "short": (15, 16, 345), "weak steel": (9, 40, 295)}


@pytest.mark.parametrize("limits", LIMITS.values(), ids=LIMITS)
@pytest.mark.parametrize("section", SECTIONS.values(), ids=SECTIONS)
def test_the_allowable_moment_agrees_with_fibres_from_pure_tension_to_pure_compression(
    section, limits
):
    (sizes, counts, area, dt), (n, fc, ft) = section, limits
    ag = area * len(bar_offsets(sizes, counts, dt))
    gross = math.prod(sizes) if len(sizes) == 2 else math.pi * sizes[0] ** 2 / 4
    least, most = -ft * ag, columns.max_compression(gross, ag, n, fc, ft)
    forces = [*np.linspace(0.999 * least, 0, 5), *np.linspace(0, 0.999 * most, 12)[1:]]
    expected = [fibre_moment(*section, limits, N) for N in forces]
    assert [our_moment(*section, limits, N) for N in forces] == approx(
        expected, abs=2e-4 * max(expected)
    )
    assert 0 < max(expected[0], expected[-1]) < 0.01 * max(expected), "the curve closes there"
    for N in (1.001 * least, 3 * least, 1.001 * most, 3 * most):
        assert our_moment(*section, limits, N) <= 0


def test_the_biaxial_ratio():
    assert columns.biaxial_ratio(0.3, 0.4, 1) == approx(0.7)
    assert columns.biaxial_ratio(0.3, 0.4, 2) == approx(0.5)
    # The review notes derive 1.36 from a strength at 45° that is 0.85 of that on an axis.
    part = 0.85 / math.sqrt(2)
    assert columns.biaxial_ratio(part, part, 1.36) == approx(1, abs=0.001)


@pytest.mark.parametrize(
    ("N", "moment"),
    [(-500e3, 216.0), (0, 336.0), (1728e3, 750.72), (3456e3, 958.08), (6000e3, 958.08)],
)
def test_the_ultimate_moment_is_held_at_its_peak(N, moment):
    """600 square, Fc24, at·σy 700 kN: b·D·Fc is 8640 kN, and 0.8·at·σy·D is 336 kN·m."""
    assert columns.ultimate_moment(2000, 350, 600, 600, 24, N) == approx(1e6 * moment)
