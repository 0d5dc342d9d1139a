"""Warnings about input that is legal but probably a slip. docs/not-checked.md lists them.

The limits are this program's own, set so that an ordinary building stays clear of them.
"""

import math
import re
from collections.abc import Callable, Iterable, Iterator
from itertools import pairwise
from typing import Any, NamedTuple

from pydantic import BaseModel

from kernels.rules.loads import design_period
from sweep.common.translation import Message
from sweep.lowering.materials import elevations, roof_level
from sweep.model.entries import LiveLoads
from sweep.model.fields import drift_angle
from sweep.model.steel import ShearBar
from sweep.model.study import Study, Ultimate
from sweep.model.variables import listed_values

MAX_SHOWN = 3  #: values in one warning
HEAVY_SNOW = 1000.0  #: from this depth a site is a heavy-snow area, 平12建告1455 (unconfirmed)
SHORT_PERIOD, LONG_PERIOD = 2 / 3, 2.0  #: times the design period
LOWEST_STOREY = 2400.0  #: the least step between heights that are really elevations
DEEPEST_SHIFT = 2000.0  #: how much a deep foundation girder can add to a structural height
LARGEST_OPENING_IN_CM = 300.0
MIN_LONGEST_SPAN = 1500.0
MIN_SNOW, MIN_HEAVY_SNOW = 150.0, 500.0  #: less is likely a figure in cm
STRICTEST_DRIFT = 1 / 1000
LARGEST_SHIFT_IN_M = 20.0
NEARLY_SQUARE = 1.0  #: degrees
FLATTEST_BEAM = 1.2  #: b/D


class Given(NamedTuple):
    """A value as the warning shows it, with the name of the entry that gives it."""

    value: str
    name: str | None = None


class Range(NamedTuple):
    """A likely mistake in one number: its magnitude lies strictly between two limits."""

    keys: str  #: parted by spaces
    advice: str
    over: float = 0.0
    under: float = math.inf

    def found(self, study: Study, key: str) -> Iterator[Given]:
        written = _written(_entries(study, key), key.split(".")[1:])
        for number, name in (*written, *_varied(study, key)):
            if self.over < abs(number) < self.under:
                yield Given(f"{number:.10g}", name)


class Conflict(NamedTuple):
    """A likely mistake that shows only in comparison with other values."""

    keys: str
    advice: str
    found: Callable[[Study, str], Iterable[Given]]


def _written(value: Any, path: list[str], name: str | None = None) -> Iterator[tuple[Any, Any]]:
    """Every number at or under a key, with the name of its entry."""
    if isinstance(value, BaseModel):
        name = getattr(value, "name", name)
        value = dict(value)
    if isinstance(value, tuple):
        for item in value:
            yield from _written(item, path, name)
    elif isinstance(value, dict):
        for item in [value.get(path[0])] if path else value.values():
            yield from _written(item, path[1:], name)
    elif isinstance(value, int | float) and not path:
        yield value, name


def _varied(study: Study, key: str) -> Iterator[tuple[float, str]]:
    """The numbers that `[[vary]]` and `[[scenario]]` give a key."""
    given = [(vary.what, listed_values(vary.values), "[[vary]]") for vary in study.vary]
    for scenario in study.scenario:
        given += [(setting.what, [setting.value], "[[scenario]]") for setting in scenario.set]
    for what, values, table in given:
        if what == key or what.startswith(f"{key}."):
            yield from ((value, table) for value in values if isinstance(value, int | float))


def _entries(study: Study, key: str) -> tuple[Any, ...]:
    """The entries of the table that a key belongs to. A plain table counts as one entry."""
    table = getattr(study, key.partition(".")[0])
    return table if isinstance(table, tuple) else (table,)


def _spans_in_centimetres(study: Study, key: str) -> Iterator[Given]:
    longest = max(getattr(study.grid, key.removeprefix("grid.")))
    if longest < MIN_LONGEST_SPAN:
        yield Given(f"{longest:g}")


def _heights_as_elevations(study: Study, _: str) -> Iterator[Given]:
    heights = [level.height or 0 for level in study.level[:-1] if level.storey == "normal"]
    steps = [upper - lower for lower, upper in pairwise(heights)]
    if steps and min(steps) >= LOWEST_STOREY:
        yield from (Given(f"{height:g}") for height in heights)


def _long_structural_heights(study: Study, _: str) -> Iterator[Given]:
    for level in study.level[:-1]:
        if (level.structural_height or 0) > (level.height or 0) + DEEPEST_SHIFT:
            yield Given(f"{level.structural_height:g}", level.name)


def _unmarked_basements(study: Study, _: str) -> Iterator[Given]:
    for level, (floor, ceiling) in zip(study.level, pairwise(elevations(study)), strict=False):
        buried = -floor > 2 / 3 * (ceiling - floor)
        if level.storey == "normal" and (buried or re.fullmatch(r"B\d*FL?|B\d+", level.name)):
            yield Given('"normal"', level.name)


def _basements_above_ground(study: Study, _: str) -> Iterator[Given]:
    for level, (floor, ceiling) in zip(study.level, pairwise(elevations(study)), strict=False):
        if level.storey == "basement" and -floor < (ceiling - floor) / 3:
            yield Given(f"{study.site.ground:g}", level.name)


def _shifts_in_metres(study: Study, key: str) -> Iterator[Given]:
    """Only where all of them are small: a survey's figures include some that are."""
    distances = [d for shift in study.shift for d in (shift.dx, shift.dy, shift.dz) if d]
    if max(map(abs, distances), default=0) < LARGEST_SHIFT_IN_M:
        own = (getattr(shift, key.removeprefix("shift.")) for shift in study.shift)
        yield from (Given(f"{distance:g}") for distance in own if distance)


def _oblique_main_directions(study: Study, _: str) -> Iterator[Given]:
    angles = study.analysis.directions
    if angles != "principal" and abs((angles[1] - angles[0]) % 180 - 90) > NEARLY_SQUARE:
        yield Given(f"[{', '.join(f'{angle:g}' for angle in angles)}]")


def _period_ratio(study: Study) -> float:
    usual = design_period(elevations(study)[roof_level(study)])
    return (study.site.period or usual) / usual


def _short_period(study: Study, _: str) -> Iterator[Given]:
    if _period_ratio(study) < SHORT_PERIOD:
        yield Given(f"{study.site.period:g}")


def _long_period(study: Study, _: str) -> Iterator[Given]:
    if _period_ratio(study) > LONG_PERIOD:
        yield Given(f"{study.site.period:g}")


def _snow_in_centimetres(study: Study, _: str) -> Iterator[Given]:
    snow = study.site.snow
    if snow and snow.depth < (MIN_HEAVY_SNOW if snow.heavy else MIN_SNOW):
        yield Given(f"{snow.depth:g}")


def _deep_snow(study: Study, _: str) -> Iterator[Given]:
    snow = study.site.snow
    if snow and snow.depth >= HEAVY_SNOW and not snow.heavy:
        yield Given(f"{snow.depth:g}")


def _weightless_parapet(study: Study, _: str) -> Iterator[Given]:
    if study.site.parapet and not (study.line_load or study.parapet):
        yield Given(f"{study.site.parapet:g}")


def _swapped_stresses(study: Study, key: str) -> Iterator[Given]:
    for entry in _entries(study, key):
        bar = entry.shear_bar
        if isinstance(bar, ShearBar) and bar.long > bar.short:
            shown = f"{{ long = {bar.long:g}, short = {bar.short:g} }}"
            yield Given(shown, getattr(entry, "name", None))


def _swapped_sizes(study: Study, key: str) -> Iterator[Given]:
    for entry in _entries(study, key):
        flat = entry.b and entry.D and entry.b > FLATTEST_BEAM * entry.D
        if flat and not getattr(entry, "corridor", False):
            yield Given(f"{entry.b:g}", entry.name)


def _reversed_live_loads(study: Study, key: str) -> Iterator[Given]:
    for entry in _entries(study, key):
        live = entry.live
        if isinstance(live, LiveLoads) and not live.slab >= live.frame >= live.seismic:
            yield Given(f"[{live.slab:g}, {live.frame:g}, {live.seismic:g}]", entry.name)


def _openings_in_centimetres(study: Study, _: str) -> Iterator[Given]:
    """Openings small enough to be in cm. A square one is passed over, as a likely sleeve."""
    for wall in study.wall:
        for opening in wall.openings:
            small = max(opening.width, opening.height) <= LARGEST_OPENING_IN_CM
            if small and opening.width != opening.height:
                yield Given(f"{opening.width:g} x {opening.height:g}", wall.name)


def _strict_drift(study: Study, _: str) -> Iterator[Given]:
    if drift_angle(study.limits.drift) < STRICTEST_DRIFT:
        yield Given(str(study.limits.drift))


def _unused_ultimate(study: Study, _: str) -> Iterator[Given]:
    changed = dict(study.ultimate) != dict(Ultimate())
    varied = any(vary.what == "analysis.route" for vary in study.vary)
    if changed and set(study.analysis.routes) == {"none"} and not varied:
        yield Given('"none"')


_METRES = "This looks like metres. Lengths are in mm: multiply it by 1000."
_CENTIMETRES = "This looks like cm. Lengths are in mm: multiply it by 10."
_TONNES_PER_M2 = "This looks like t/m2. Give kN/m2: multiply it by 9.8."
_KG_PER_M2 = "This looks like kg/m2. Give kN/m2: divide it by 102."
_KG_PER_M = "This looks like kg/m. Give kN/m: divide it by 102."
_KG_OR_N = "This looks like kg or N. Give kN."
_YEN_PER_M3 = "This looks like another unit. Give yen/m3."
_YEN_PER_M2 = "This looks like another unit. Give yen/m2."
_YEN_PER_TONNE = "This looks like yen/kg, or thousands of yen. Give yen/t."
_WHOLE_PRICE = "This looks like a whole price. Give only what the grade adds."
_KG_OF_CO2 = "This looks like kg. Give tonnes of CO2."

SLIPS: tuple[Range | Conflict, ...] = (
    # Lengths
    Conflict(
        "grid.x grid.y",
        "The longest span looks like cm. Lengths are in mm: multiply the spans by 10.",
        _spans_in_centimetres,
    ),
    Range(
        "grid.x grid.y",
        "This is too long for an RC span. Give each span, not each line's position, in mm.",
        over=20000,
    ),
    Conflict(
        "level.height",
        "These look like heights above the ground. Give each storey's own height.",
        _heights_as_elevations,
    ),
    Range("level.height", "This may have a zero too many. Give one storey's height.", over=15000),
    Conflict(
        "level.structural_height",
        "This is far more than the storey's height. Correct it, or remove it.",
        _long_structural_heights,
    ),
    Conflict(
        "level.storey",
        'By its name or its depth this is a basement. If so, write storey = "basement".',
        _unmarked_basements,
    ),
    Conflict(
        "site.ground",
        "This puts a basement above the ground. A level below the ground is negative.",
        _basements_above_ground,
    ),
    Range(
        "column.added girder.added beam.added cantilever.added slab.added cantilever_slab.added "
        "girder.slab_drop line_load.corner limits.column_step limits.size_step",
        _METRES,
        under=3,
    ),
    Range("site.ground site.parapet site.wind.parapet point_load.offset", _METRES, under=20),
    Range("wall.openings.x wall.openings.sill wall.offset wall.ends", _METRES, under=20),
    Range("column.offset girder.offset", _METRES, under=3),
    Range(
        "beam.through slab.voids stair.through shaft.through stair.offset shaft.offset",
        _METRES,
        under=20,
    ),
    Conflict("shift.dx shift.dy shift.dz", _METRES, _shifts_in_metres),
    Range(
        "cantilever.length cantilever_slab.length",
        "This may have a zero too many. Give the length from the grid line, in mm.",
        over=6000,
    ),
    Conflict(
        "girder.b beam.b cantilever.b",
        "It is wider than it is deep. If b and D are swapped, give the width as b.",
        _swapped_sizes,
    ),
    Range(
        "column.dt girder.dt beam.dt cantilever.dt",
        "This may be the effective depth. Give the distance from the face to the first layer.",
        over=200,
    ),
    Conflict("wall.openings", _CENTIMETRES, _openings_in_centimetres),
    # The site
    Range(
        "site.zone_factor",
        "This looks like an importance factor. Give Z here, and that factor as importance.",
        over=1.2,
    ),
    Range(
        "site.base_shear",
        "This looks like the C0 of a great earthquake, which route 3 applies by itself. "
        "Give that of allowable-stress design, usually 0.2.",
        over=0.6,
    ),
    Conflict(
        "site.period",
        "This is far below 0.02 s for each metre of height, and lowers Ai in the upper storeys. "
        "Give T itself, not its coefficient, or remove it.",
        _short_period,
    ),
    Conflict(
        "site.period",
        "This is over twice 0.02 s for each metre of height, and can lower Rt. "
        "Give the uncracked building's period, or remove it.",
        _long_period,
    ),
    Range("site.bearing", _TONNES_PER_M2, under=40),
    Range(
        "site.bearing",
        "This is more than rock allows. Give the ground's long-term allowable bearing, in kN/m2.",
        over=1000,
    ),
    Range("site.footing_depth", _CENTIMETRES, under=400),
    Conflict("site.snow.depth", _CENTIMETRES, _snow_in_centimetres),
    Conflict(
        "site.snow.depth",
        "Snow of 1 m or more makes a heavy-snow area, where it also joins the long-term and "
        "seismic cases. Add heavy = true, or correct the depth.",
        _deep_snow,
    ),
    Range(
        "site.wind.speed",
        "This may be a gust speed. Give the basic wind speed V0, which is 30 to 46 m/s.",
        over=46,
    ),
    # Loads
    Conflict(
        "site.parapet",
        "This gives it a height but no weight. Add a [[parapet]] for it.",
        _weightless_parapet,
    ),
    Conflict(
        "slab.live cantilever_slab.live",
        "These look reversed. The order is slab, frame, seismic, and the slab's is the largest.",
        _reversed_live_loads,
    ),
    Range("slab.live.slab cantilever_slab.live.slab", _TONNES_PER_M2, under=0.58),
    Range("slab.live cantilever_slab.live", _KG_PER_M2, over=30),
    Range("slab.finish cantilever_slab.finish stair.finish", _KG_PER_M2, over=15),
    Range(
        "column.finish girder.finish beam.finish cantilever.finish wall.finish "
        "wall.openings.weight shaft.finish parapet.finish",
        _KG_PER_M2,
        over=5,
    ),
    Range("line_load.w", _KG_PER_M, over=80),
    Range("cantilever_slab.tip_load stair.handrail", _KG_PER_M, over=19),
    Range("point_load.P", _KG_OR_N, over=900),
    Range("cantilever.tip_load", _KG_OR_N, over=309),
    # Settings
    Conflict(
        "materials.shear_bar column.shear_bar girder.shear_bar",
        "These look swapped. Give the larger stress as short.",
        _swapped_stresses,
    ),
    Conflict(
        "analysis.route",
        '[ultimate] then has no effect. Write route = "3", or remove that table.',
        _unused_ultimate,
    ),
    Conflict(
        "analysis.directions",
        "The first two are not square, yet only they get Rs, Re and the route's checks. Put two "
        "square directions first.",
        _oblique_main_directions,
    ),
    Conflict(
        "limits.drift", 'This may have a zero too many. The usual limit is "1/200".', _strict_drift
    ),
    # Prices
    Range("prices.concrete", _YEN_PER_M3, under=5000),
    Range("prices.concrete", _YEN_PER_M3, over=150000),
    Range("prices.rebar", _YEN_PER_TONNE, under=30000),
    Range("prices.formwork", _YEN_PER_M2, under=1000),
    Range("prices.formwork", _YEN_PER_M2, over=50000),
    Range("prices.concrete_premium", _YEN_PER_M3, under=20),
    Range("prices.rebar_premium materials.shear_bar.premium", _YEN_PER_TONNE, under=200),
    Range("prices.concrete_premium", _WHOLE_PRICE, over=20000),
    Range("prices.rebar_premium", _WHOLE_PRICE, over=80000),
    Range("prices.concrete_co2", _KG_OF_CO2, over=1),
    Range("prices.rebar_co2", _KG_OF_CO2, over=5),
    Range("prices.formwork_co2", _KG_OF_CO2, over=0.1),
)


def _label(study: Study, key: str) -> str:
    """A key as the study file writes it: `[site] snow.depth`, or `[[slab]] finish`."""
    table, _, rest = key.partition(".")
    return (
        f"[[{table}]] {rest}" if isinstance(getattr(study, table), tuple) else f"[{table}] {rest}"
    )


def listed(found: Iterable[Given]) -> str:
    shown = list(dict.fromkeys(f"{value} ({name})" if name else value for value, name in found))
    return ", ".join(shown[:MAX_SHOWN]) + ", …" * (len(shown) > MAX_SHOWN)


def input_warnings(study: Study) -> Iterator[str]:
    for slip in SLIPS:
        for key in slip.keys.split():
            if values := listed(slip.found(study, key)):
                yield Message(
                    "Warning: {key} = {values}. {advice}",
                    key=_label(study, key),
                    values=values,
                    advice=Message(slip.advice),
                )
