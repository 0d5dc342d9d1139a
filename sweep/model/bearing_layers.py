"""The layers that can bear piles (支持層), and the tip levels that design tries. The limits are
customary; not confirmed.
"""

from itertools import groupby

from sweep.model.soil import Layer, Profile

#: The least N of sand or gravel, and of clay: in a bearing layer, and in one that design prefers.
ADEQUATE, FIRM = (30, 20), (50, 30)
MIN_THICKNESS = 3000.0  #: unless the log ends in it
EMBEDMENTS = (1000.0, 2000.0, 3000.0, 5000.0, 7000.0, 10000.0, 14000.0)
UNDER_TIP = 2000.0  #: of the layer that design leaves under a tip, for all but the first
FRICTION_TIPS = 8  #: how many depths are tried where no layer bears


def bearing_layers(profile: Profile, least: tuple[int, int] = ADEQUATE) -> list[list[float]]:
    """The top and the bottom of each."""

    def bears(layer: Layer) -> bool:
        return least[layer.kind == "clay"] <= layer.N

    runs = (list(layers) for is_firm, layers in groupby(profile.layers, bears) if is_firm)
    ends = ([layers[0].top, layers[-1].bottom] for layers in runs)
    return [
        [top, bottom]
        for top, bottom in ends
        if bottom - top >= (2 * EMBEDMENTS[0] if bottom == profile.bottom else MIN_THICKNESS)
    ]


def tip_levels(profile: Profile) -> list[float]:
    """From the top."""
    tips = [
        top + embedment
        for top, bottom in bearing_layers(profile, FIRM) or bearing_layers(profile)
        for embedment in EMBEDMENTS
        if embedment == EMBEDMENTS[0] or top + embedment + UNDER_TIP <= bottom
    ]
    deepest = profile.bottom - UNDER_TIP
    steps = range(1, FRICTION_TIPS + 1)
    return tips or [deepest * (FRICTION_TIPS + 2 * step) / (3 * FRICTION_TIPS) for step in steps]
