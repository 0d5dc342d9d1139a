"""The end moments of a girder that yields in its span, against quadratic programming."""

from types import SimpleNamespace

import numpy as np
import pytest
from scipy.optimize import minimize

from kernels.pushover.span_hinge import yield_in_span

NEAR, CROSS = (2.0, 2.4), 1.0
SHARES = np.array([*np.arange(1, 12) / 12, 0.3])  # the last is under a point load


def nearest(elastic, low, high, rooms):
    flexibility = np.linalg.inv([[NEAR[0], CROSS], [CROSS, NEAR[1]]])
    span = {"type": "ineq", "fun": lambda M: rooms - (1 - SHARES) * M[0] + SHARES * M[1]}
    return minimize(
        lambda M: (M - elastic) @ flexibility @ (M - elastic),
        [low[0], high[1]],
        bounds=list(zip(low, high, strict=True)),
        constraints=[span],
        method="SLSQP",
        tol=1e-12,
    ).x


@pytest.mark.parametrize("seed", range(60))
def test_the_moments_are_the_nearest_that_every_station_allows(seed):
    """Both ends may sag, as they do in a cross girder that a rocking wall lifts."""
    draw = np.random.default_rng(seed)
    low, high, elastic = (
        (-1.5, -1.0),
        (1.0, 1.8),
        draw.uniform(-1, 4, 2) * (1, draw.choice([1, -1])),
    )
    strength = np.where(abs(SHARES - 0.5) < 0.25, draw.uniform(1, 1.6), 1.0)
    rooms = strength - draw.uniform(0.3, 2) * 4 * SHARES * (1 - SHARES)
    at_faces = nearest(elastic, low, high, rooms + 100)
    member = SimpleNamespace(
        near=NEAR,
        cross=CROSS,
        low=low,
        high=high,
        span_sections=[
            SimpleNamespace(share=s, room=R) for s, R in zip(SHARES, rooms, strict=True)
        ],
        moment=list(at_faces),
        shed=list(elastic - at_faces),
        excess=[0.0, 0.0],
        tilt=[0.0, 0.0],
    )
    with np.errstate(divide="ignore", invalid="ignore"):
        yield_in_span(member, *elastic, True)
    assert member.moment == pytest.approx(nearest(elastic, low, high, rooms), abs=1e-4)
    assert np.add(member.moment, member.shed) == pytest.approx(elastic)
    assert min(member.tilt) == 0
