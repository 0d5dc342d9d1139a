"""The names of things, in the language in force, and the formats of numbers.

Everything here survives cp932: a page passes units and sizes through `typeset`.
"""

import math
import re
from collections.abc import Iterable
from itertools import starmap, zip_longest
from typing import TYPE_CHECKING, Any

from kernels.constants import ROUNDING
from sweep.common.translation import current_language, say
from sweep.lowering.families import FAMILIES
from sweep.model.check_kinds import CHECKS
from sweep.words import names

if TYPE_CHECKING:
    from sweep.checks.pushover.results import CapacityRow, CurveRow
    from sweep.checks.results import CheckResult, CheckRow, NotChecked, SectionRow, StoreyRow

QUANTITIES = tuple(names.QUANTITIES)  #: in the order in which they are shown
_COUNTED = ("bars", "legs", "storeys", "layers", "sections")
_CASE = re.compile(r"(\w+)( [+-](?:[XY]|\S+°))?(?: \((.*)\))?", re.DOTALL)
_SNOW_SHARE = re.compile(r"([\d.]+) snow")
_TYPESET = {"kNm": "kN·m", "m2": "m²", "m3": "m³", "m4": "m⁴", "CO2": "CO₂"}
_SLACK = 5e-10  #: so that 100/100 is 1.00; less than the verdict allows
ABSENT = "-"


def family_name(family: str) -> str:
    return say(FAMILIES[family].name if family in FAMILIES else names.FAMILIES.get(family, family))


def _declared_name(check: str) -> str:
    """A run that another release stored may name a check that this one does not have."""
    return CHECKS[check].name if check in CHECKS else check.partition(".")[2].replace("_", " ")


def kind_name(check: str) -> str:
    """As `check_name`, where the member's family goes without saying."""
    if check.startswith(("joint.", "pedestal.")):
        return check_name(check)
    return say(_declared_name(check))


def check_name(check: str) -> str:
    """`girder.bending` is "Girder bending" or 大梁の曲げ."""
    name = _declared_name(check)
    if name[:1].isupper():
        return say(name)
    family = family_name(check.partition(".")[0])
    return family + ("の" if current_language() == "ja" else " ") + say(name)


def part_name(part: str) -> str:
    """Where in its member a check governs."""
    return say(names.PARTS[part]) if part in names.PARTS else part


def _remark(remark: str) -> str:
    if found := _SNOW_SHARE.fullmatch(remark):
        return f"{found[1]} {say('snow')}"
    return say(names.REMARKS[remark]) if remark in names.REMARKS else remark


def case_name(case: str) -> str:
    """Of `long`, `x`, `short +45°` or `short +X (wind, hand)`. A scenario keeps its name."""
    found = _CASE.fullmatch(case)
    if not found or found[1] not in names.CASES:
        return case
    term, direction, remarks = found.groups("")
    name = say(names.CASES[term]) + direction
    return f"{name} ({', '.join(map(_remark, remarks.split(', ')))})" if remarks else name


def method_name(method: str) -> str:
    return say(names.METHODS[method])


def quantity_name(key: str) -> str:
    return say(names.QUANTITIES[key].name)


def quantity_unit(key: str) -> str:
    return unit_name(names.QUANTITIES[key].unit)


def bar_key_name(key: str) -> str:
    return say(names.BAR_KEYS[key])


def unit_name(unit: str) -> str:
    """Of a `CheckRow`. A count has none."""
    return "" if unit in _COUNTED else say("JPY") if unit == "JPY" else unit


def typeset(text: str) -> str:
    """A unit, a size or a quantity's name as a page prints it: kN·m, m³, 400×700."""
    text = re.sub(r"(?<=\d)x(?=\d)", "×", text)
    return re.sub(r"(kNm|m[234]|CO2)\b", lambda found: _TYPESET[found[0]], text)


def number(value: float, decimals: int = 1) -> str:
    """With separators, and never "-0.0"."""
    return f"{value:z,.{decimals}f}" if math.isfinite(value) else ABSENT


def significant(value: float, digits: int = 4) -> str:
    """At least this many digits, with no exponent and no zeros after the last decimal."""
    if not math.isfinite(value) or value == 0:
        return number(value, 0)
    text = number(value, min(max(digits - 1 - math.floor(math.log10(abs(value))), 0), 12))
    return text.rstrip("0").rstrip(".") if "." in text else text


def rounded_up(value: float, decimals: int) -> str:
    """For what has an upper limit."""
    if not math.isfinite(value):
        return ABSENT
    return number(math.ceil(value * (1 - _SLACK) * 10**decimals - _SLACK) / 10**decimals, decimals)


def rounded_down(value: float, decimals: int) -> str:
    """For what has a lower limit."""
    if not math.isfinite(value):
        return ABSENT
    return number(math.floor(value * (1 + _SLACK) * 10**decimals) / 10**decimals, decimals)


def ratio_text(ratio: float, decimals: int = 2) -> str:
    """A 検定比, rounded up, so that 1.001 never reads as 1.00."""
    return rounded_up(ratio, decimals)


def within(ratio: float, limit: float = 1.0) -> bool:
    """As the verdict judges it."""
    return ratio <= limit + ROUNDING


def drift_text(angle: float) -> str:
    """As 1/n, with n rounded down."""
    if not 1e-6 < abs(angle) <= 1:
        return "0" if abs(angle) <= 1e-6 else number(abs(angle), 2)
    return f"1/{math.floor((1 + _SLACK) / abs(angle))}"


def measure_text(value: float, unit: str) -> str:
    """A check's demand or capacity, with its unit."""
    if unit == "rad":
        return drift_text(value)
    return f"{significant(value)} {unit_name(unit)}".rstrip()


def yen(value: float) -> str:
    return quantity_text("cost_jpy", value)


def quantity_text(key: str, value: float) -> str:
    return f"{number(value, names.QUANTITIES[key].decimals)} {quantity_unit(key)}"


def change_text(value: float, baseline: float) -> str:
    """Such as "-12.3 %"."""
    if not baseline or not math.isfinite(value / baseline):
        return ABSENT
    return f"{100 * (value / baseline - 1):+z.1f} %"


def verdict_text(passed: bool) -> str:
    """OK or NG, in either language."""
    return "OK" if passed else "NG"


def met_text(met: bool) -> str:
    """For a condition that is no part of the verdict."""
    return say("met") if met else say("not met")


def _footing_size(sizes: dict[str, str]) -> str:
    if "overhang" in sizes:
        return "{b}x{length} t={t} a={overhang}".format(**sizes)
    if "Dx" in sizes:
        return "{Dx}x{Dy} t={t}".format(**sizes)
    return ("B={b} t={t}" if "b" in sizes else "t={t}").format(**sizes)


def size_text(row: "SectionRow") -> str:
    """400x700, φ600, t=150, or 1800x1800 t=400 for a footing; in mm."""
    sizes = {key: f"{value:g}" for key, value in row.sizes.items()}
    if row.family == "pile":
        return "{count}-φ{diameter} L={length} t={cap_t}".format(**sizes)
    if row.family == "footing" and "size" not in sizes:
        return _footing_size(sizes)
    if "diameter" in sizes:
        return f"φ{sizes['diameter']}"
    if "size" in sizes:
        return f"{sizes['size']}x{sizes['size']} t={sizes['t']}"
    return f"t={sizes['t']}" if "t" in sizes else "x".join(sizes.values())


def bars_text(bars: Any) -> str:
    """One value of `SectionRow.bars`. A list is start / middle / end, or its two directions."""
    if isinstance(bars, list | tuple):
        return bars[0] if len(set(bars)) == 1 else " / ".join(bars)
    if not isinstance(bars, dict):
        return str(bars)
    if "hoops" in bars:  # a pedestal
        return f"{bars['size']:g}x{bars['size']:g}, {bars['bars']}, {bars['hoops']}"
    if "x" in bars:
        return f"{2 * (bars['x'] + bars['y']) - 4}-{bars['size']} (X{bars['x']} Y{bars['y']})"
    sides = {"vertical": say("vert."), "horizontal": say("horiz."), "diagonal": say("diag.")}
    added = [f"{name} {bars[key]}-{bars['size']}" for key, name in sides.items() if bars.get(key)]
    return ", ".join(added) or ABSENT


def bar_lines(row: "SectionRow") -> list[tuple[str, str]]:
    """Such as [("Top bars", "4-D25 / 2-D25 / 4-D25"), ("Stirrups", "2-D10@200")]."""
    return [(bar_key_name(key), bars_text(bars)) for key, bars in row.bars.items()]


def group_text(row: "CheckRow | SectionRow") -> str:
    """Such as "2F G1"."""
    return f"{row.level} {row.name}".strip()


def storey_name(storey: "StoreyRow | CapacityRow | CurveRow") -> str:
    """With its rigid floor, where its level has several."""
    return f"{storey.level} {storey.floor}".strip()


def angle_text(degrees: float) -> str:
    return f"{round(degrees, 2):zg}°"


def where_text(row: "CheckRow") -> str:
    """The member, the part of it and the case in which a check governs."""
    return "; ".join(filter(None, (row.at, part_name(row.part), case_name(row.case))))


def worst_text(result: "CheckResult") -> str:
    worst = max(result.checks, key=lambda row: row.ratio)
    where = f"{check_name(worst.check)} {worst.level} {worst.name or worst.at}".strip()
    text = say("Worst ratio {ratio}: {where}", ratio=ratio_text(result.max_ratio), where=where)
    if (limit := result.study.limits.ratio) != 1:
        text += "  " + say("(the limit is {limit})", limit=f"{limit:g}")
    return text


def caveat_text(row: "NotChecked") -> str:
    return f"{say(row.what)}: {say(row.why)}"


def bars_legend(family: str) -> str:
    """How to read bars that differ along a member or by direction; empty where none can."""
    if family == "column":
        return say("X, Y: bars in each face that resists bending along that axis. Hoops: X / Y.")
    if family == "pile":
        return say("Bars and grades: head / shaft. L is the length, and t the cap's thickness.")
    if family == "footing":
        return say(
            "Bars: short way / long way; a raft has them in both faces. a is a combined footing's "
            "overhang beyond its first column's centre."
        )
    if family == "stair":
        return say("Bars: along the span / across it.")
    if family in ("shaft", "parapet"):
        return say("Bars of each face: vertical / horizontal.")
    if family in ("slab", "cantilever_slab"):
        return say("Bars: short way / long way.")
    return "" if family == "wall" else say("Bars: start / middle / end.")


def _drift_figure(angle: float, row: "CheckRow | None") -> tuple[str, bool]:
    """A further direction shares the check of a main one. It is named where it is the worse."""
    if row is None:
        return drift_text(angle), True
    further = re.match(r"short [+-](\S+°)", row.case)
    named = f" ({further[1]})" if further and not math.isclose(row.demand, angle) else ""
    return drift_text(row.demand) + named, row.passed


def storey_figures(storey: "StoreyRow", checks: Iterable["CheckRow"]) -> list[tuple[str, bool]]:
    """Drift, Rs and Re, each along X and Y, rounded towards failure, and whether each passes.

    Where a figure is checked, it is the worst of all methods and scenarios.
    """
    rows = [row for row in checks if (row.level, row.at) == (storey.level, storey.floor)]
    drifts = [row for row in rows if row.check == "storey.drift"]  # X then Y, or none

    def passes(check: str, axis: str) -> bool:
        along = (row for row in rows if row.case.startswith(f"short +{axis}"))
        return all(row.passed for row in along if row.check == f"storey.{check}")

    return [
        *starmap(_drift_figure, zip_longest((storey.max_drift_x, storey.max_drift_y), drifts)),
        (rounded_down(storey.Rs_x, 2), passes("stiffness_ratio", "X")),
        (rounded_down(storey.Rs_y, 2), passes("stiffness_ratio", "Y")),
        (rounded_up(storey.Re_x, 3), passes("eccentricity", "X")),
        (rounded_up(storey.Re_y, 3), passes("eccentricity", "Y")),
    ]
