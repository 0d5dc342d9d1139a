"""Every family of members is registered here, once, under its table's name in a study file."""

from typing import Any, NamedTuple, Protocol

from sweep.lowering.families import beams, columns, footings, piles, slabs, upright_slabs, walls
from sweep.lowering.families.shared import Shared
from sweep.model.building import Group
from sweep.model.syntax import Keys


class Sections(Protocol):
    """A module that knows one kind of section record."""

    def lower(self, shared: Shared, group: Group, entry: Any) -> Any:
        """A group's record, from its entry."""

    def bars(self, section: Any) -> Keys:
        """A solved record's bars, as a study file writes them."""

    def sizes(self, section: Any) -> dict[str, float]: ...


class Family(NamedTuple):
    name: str  #: in English
    sections: Sections
    checks: tuple[str, ...]  #: the families of the checks that each group has


FAMILIES = {
    "column": Family("Column", columns, ("column", "joint")),
    "girder": Family("Girder", beams, ("girder",)),
    "beam": Family("Small beam", beams, ("beam",)),
    "cantilever": Family("Cantilever girder", beams, ("girder",)),
    "slab": Family("Slab", slabs, ("slab",)),
    "cantilever_slab": Family("Cantilever slab", slabs, ("slab",)),
    "wall": Family("Wall", walls, ("wall",)),
    "stair": Family("Stair", slabs, ("stair",)),
    "shaft": Family("Lift shaft", upright_slabs, ("slab",)),
    "parapet": Family("Parapet", upright_slabs, ("slab",)),
    "footing": Family("Footing", footings, ("pedestal", "footing")),
    "pile": Family("Pile", piles, ("pile",)),
}
