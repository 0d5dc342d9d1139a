"""The bars of footings, in drawing notation."""

from typing import Any

from sweep.common.errors import BadValueError
from sweep.model import notation


def _both_ways(value: Any) -> list[Any]:
    return list(value) if isinstance(value, list | tuple) else [value, value]


def counted(value: Any) -> tuple[notation.Bars, notation.Bars]:
    """Of an isolated footing: the short way, and the long way."""
    both = [notation.bars(text) for text in _both_ways(value)]
    if len(both) != 2 or both[0].size != both[1].size:
        remedy = 'Give "12-D19", or ["16-D19", "12-D19"] of one size for the short and the long way'
        raise BadValueError("these are not the bars of a footing", remedy)
    return both[0], both[1]


def spaced(value: Any) -> tuple[notation.MeshBars, notation.MeshBars]:
    """Of any other kind: the short way or across the girder, and then the other way."""
    both = [notation.wall_mesh(text) for text in _both_ways(value)]
    if len(both) != 2 or any(mesh.layers != 1 or len(mesh.sizes) != 1 for mesh in both):
        remedy = 'Give "D16@200", or ["D16@200", "D13@200"] for the short and the long way'
        raise BadValueError("these are not the bars of a footing", remedy)
    return both[0], both[1]
