"""Reads the checks and forces of whole blocks of variants straight from a model's workspace."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from kernels.constants import END, GOVERNING, GRAVITY, LATERAL, ROUNDING, START, X, Y
from kernels.runtime.lanes import WIDTH
from kernels.runtime.lanes.arena import Arena
from kernels.runtime.lanes.layout import Kind
from kernels.runtime.runner import Choices
from sweep.checks.solution import Solution
from sweep.lowering.model import Model
from sweep.model.building import RigidFloor
from sweep.model.check_kinds import CHECKS
from sweep.model.places import Box

Numbers = NDArray[np.float64]


class Place(NamedTuple):
    level: str
    name: str = ""
    at: str = ""
    case: str = ""


class Rated(NamedTuple):
    """A check of a group, of a storey or of the building."""

    level: str
    name: str
    check: str
    family: str  #: of its group, or else its own


@dataclass(frozen=True)
class Readings:
    """Each array has a row for each variant."""

    figures: Numbers
    ratios: Numbers  #: by check
    failing: NDArray[np.bool_]
    governing: NDArray[np.int64]
    series: dict[str, Numbers]  #: by place, in N and mm

    @staticmethod
    def joined(parts: Sequence["Readings"]) -> "Readings":
        return Readings(
            np.concatenate([part.figures for part in parts]),
            np.concatenate([part.ratios for part in parts]),
            np.concatenate([part.failing for part in parts]),
            np.concatenate([part.governing for part in parts]),
            {key: np.concatenate([part.series[key] for part in parts]) for key in parts[0].series},
        )


class _Addresses(Arena):
    def read(self, kind: Kind, at: int, lane: int | None) -> Any:
        return at if kind.name == "Lanes" else super().read(kind, at, lane)


class _AddressSolution(Solution):
    """A solution in which each result is replaced by its address in the workspace."""

    def __init__(self, model: Model) -> None:
        self.model = model
        self._arena = _Addresses(model.workspace().numbers)
        self.frame = self.view(model.frame)


def _under_roof(model: Model) -> list[RigidFloor]:
    """The highest floor, and those under it that carry most of it."""
    floors = [max(model.skeleton.storeys.under, key=lambda floor: floor.level)]
    while below := floors[-1].below:
        floors.append(max(below, key=below.__getitem__))
    return floors


def _places(found: _AddressSolution) -> Iterator[tuple[str, Place, float]]:
    """Each series' places, with their addresses. A moment has both of its ends in a row."""
    building = found.model.building
    skeleton = found.model.skeleton
    levels = building.study.level_names
    long, seismic = found.analyses()
    for run, record in skeleton.girders.items():
        girder = found.view(record)
        name = building.girders[run].group.name
        place = Place(levels[run.level], name, building.lines.label(run.box))
        yield "phi", place, girder.beam.phi
        for key, analysis, case, label in (
            ("girder_long", long, GRAVITY, "long"),
            ("girder_seismic", seismic, LATERAL + run.axis, "xy"[run.axis]),
        ):
            for end in (START, END):
                yield key, place._replace(case=label), girder.forces[analysis.index].M[case][end]
    for level, at in building.columns:
        column = found.view(skeleton.columns[level, at])
        name = building.columns[level, at].group.name
        place = Place(levels[level], name, building.lines.label(Box(at, at)))
        for axis in (X, Y):
            swayed = place._replace(case="xy"[axis])
            own = axis ^ column.turned
            yield "column_height", swayed, column.height.length
            for key, analysis, case, named in (
                ("column_long", long, GRAVITY, place._replace(case="long")),
                ("column_seismic", seismic, LATERAL + axis, swayed),
            ):
                for end in (START, END):
                    yield key, named, column.forces[analysis.index].nodal.M[own][case][end]
    under_roof = _under_roof(found.model)
    for floor, storey in skeleton.storeys.under.items():
        result = seismic.storeys[storey.index]
        for axis in (X, Y):
            place = Place(levels[storey.level], at=floor.name, case="xy"[axis])
            for key in ("max_drift", "Rs", "Re"):
                yield key, place, getattr(result, key)[axis]
            if floor in under_roof:
                yield "height", place, found.view(storey).drift_height
                yield "drift_under_roof", place, result.drift[axis]
        if not any(lower.below for lower in floor.below):
            yield (
                "weight",
                Place(levels[storey.level]),
                seismic.loading.storeys[storey.index].weight,
            )
    for check_label in found.model.labels:
        if check_label.check == "storey.capacity":
            yield (
                "capacity",
                Place(levels[check_label.level or 0]),
                found.view(check_label.record).ratio,
            )


class Probe:
    """Checks and places are in an order that every model of one building shares."""

    def __init__(self, model: Model) -> None:
        model.compile()
        self.model = model
        found = _AddressSolution(model)
        levels = model.study.level_names
        rated = [
            Rated(
                "" if label.level is None else levels[label.level],
                label.name,
                label.check,
                label.group.family if label.group else label.check.partition(".")[0],
            )
            for label in model.labels
        ]
        order = sorted(range(len(rated)), key=rated.__getitem__)
        self.checks = [rated[index] for index in order]
        self._rank = np.argsort(order)
        self._rules = np.array([CHECKS[each.check].rule for each in self.checks])
        self._ratios = np.array([found.view(model.labels[index].record).ratio for index in order])
        self._limit = np.array([found.frame.settings.ratio])
        keys = ["phi", "girder_long", "girder_seismic", "capacity"]  # these may have no places
        keys += ["column_height", "column_long", "column_seismic"]
        self.places: dict[str, list[Place]] = {key: [] for key in keys}
        addresses: dict[str, list[float]] = {key: [] for key in keys}
        for key, place, address in _places(found):
            self.places.setdefault(key, []).append(place)
            addresses.setdefault(key, []).append(address)
        self._series = {key: np.array(offsets, dtype=int) for key, offsets in addresses.items()}

    def _block(self, choices: Choices, workspace: Arena) -> Readings:
        figures = self.model.evaluate(choices, workspace)
        lanes = np.arange(len(choices))[:, None]
        ratios, limit = (
            workspace.numbers[offsets + lanes] for offsets in (self._ratios, self._limit)
        )
        return Readings(
            figures,
            ratios,
            ratios > np.where(self._rules, 1.0, limit) + ROUNDING,
            self._rank[figures[:, GOVERNING].astype(int)],
            {key: workspace.numbers[offsets + lanes] for key, offsets in self._series.items()},
        )

    def read(self, choices: Choices) -> Readings:
        workspace = self.model.workspace()
        firsts = range(0, len(choices), WIDTH)
        return Readings.joined([self._block(choices[k : k + WIDTH], workspace) for k in firsts])
