"""Walls that are cast with the frame but are no shear walls, and the members that they join."""

from __future__ import annotations

from typing import TYPE_CHECKING

from kernels.constants import ENDS, FACES
from kernels.records.geometry import Plane
from kernels.runtime.lanes import Lanes, lanes, many, record

if TYPE_CHECKING:
    from kernels.records.members import Column, Girder, Wall

NO_HINGES = 1.0  #: a length between hinges so short that no yield moment caps the design shear


@record
class WallEnd:
    """The part of a wall beside one column, as far as the nearest opening."""

    cast: CastWall
    joined: bool  #: to that column
    edge: float  #: from the node to the opening
    sill: float  #: of the opening, from the slab's top, as is the next
    head: float
    length: Lanes = lanes()  #: from the column's face to the opening
    wing: Lanes = lanes()  #: the same where it is joined, and otherwise 0


@record
class CastWall:
    wall: Wall
    joined: list[bool]  #: to the girder at its TOP, and to that at its BOTTOM
    sill: float  #: the lowest of its openings
    head: float  #: the highest
    slit_ends: list[bool]  #: by end
    slit_edges: float  #: how many of its top and bottom are slit
    doors: float  #: the width of the openings that interrupt a slit at its bottom
    ends: list[WallEnd] = many()
    depth: list[Lanes] = lanes(FACES)  #: of the hanging wall at its TOP, and the spandrel
    slit_length: Lanes = lanes()


@record
class CastColumn:
    """A column in the plane of the walls that it is joined to. Lists are by end."""

    column: Column
    axis: int
    sides: list[WallEnd] = many()  #: one or two
    bare: Lanes = lanes()  #: its clear height with no walls
    reach: list[Lanes] = lanes(ENDS)  #: how far a wall on either side shortens it
    held: list[Lanes] = lanes(ENDS)  #: how far walls on both sides do
    wings: Lanes = lanes()  #: their length together
    hinge_height: Lanes = lanes()  #: h0 in QD = ΣMu/h0; or `NO_HINGES`, where wings raise Mu


@record
class CastGirder:
    """A girder with the walls that it is joined to."""

    girder: Girder
    walls: list[list[CastWall]] = many(FACES)  #: on its TOP, and under its BOTTOM
    reach: list[Lanes] = lanes(ENDS)  #: by end: how far a wing above or below shortens it
    held: list[Lanes] = lanes(ENDS)  #: how far wings both above and below do
    depth: list[Lanes] = lanes(ENDS)  #: of the walls that run on into that end's column
    hinge_span: Lanes = lanes()  #: l′ in QD = Q0 + ΣMy/l′, or `NO_HINGES`


@record
class Mullion:
    """A wall that is tied at its top and bottom, and that the analysis leaves out: between two
    openings, beside a slit, or off the frames.
    """

    wall: Wall
    plane: Plane
    span: float  #: its length, unless it is beside a slit
    beside: list[WallEnd] = many()
    off_frame: bool = False
    length: Lanes = lanes()
    area: Lanes = lanes()  #: that it adds to Ac


@record
class Wing:
    """One that is joined to its column and to both girders."""

    side: WallEnd
    area: Lanes = lanes()  #: that it adds to Aw
