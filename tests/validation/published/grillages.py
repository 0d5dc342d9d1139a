"""Foundation girders on the ground's springs, against PyNite."""

from tests.validation.published.figure import Figure
from tests.validation.pynite_grillage import girder_moments


def girders_on_springs():
    for kind in ("strip", "raft"):
        ours, theirs = girder_moments(kind)
        tolerance = 0.015 * max(abs(theirs))
        places = {"6 m span": 6, "inner column": 12, "7.2 m span": 18}
        for name, station in places.items():
            label = f"{kind.capitalize()}, {name}: M, kNm"
            yield Figure(label, f"{theirs[station]:.1f}", ours[station], tolerance)
