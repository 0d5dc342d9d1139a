"""A design, and its run if it has one, as flat tables. Numbers stay numbers, unrounded."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, NamedTuple

from sweep.checks.results import CheckResult, CheckRow, SectionRow, jsonable
from sweep.common.translation import say
from sweep.words import piles, practice, statements, take_off, terms, wall_pieces

if TYPE_CHECKING:
    from sweep.runs.results import RunResult

Value = str | float | None
_SIZES = ("b", "D", "Dx", "Dy", "diameter", "t", "size")
_ZONES = ("Start", "Middle", "End")
_OTHER_BARS = ("stirrups", "bars", "hoops", "opening_bars")
_STOREY_KEYS = {
    "level": "Storey",
    "floor": "Rigid floor",
    "structural_height": "Structural height",
    "height": "Height for drift and Rs",
    "weight": "Weight carried",
    "shear": "Storey shear",
    "load_centre": "Centre of mass",
    "rigidity_centre": "Centre of rigidity",
    "drift": "Drift with no twist",
    "max_drift": "Drift at the worst column",
    "Rs": "Stiffness ratio Rs",
    "Re": "Eccentricity Re",
}


class Listing(NamedTuple):
    title: str
    headers: list[str]
    rows: list[list[Value]]


def _summary(result: CheckResult) -> Listing:
    unchecked = statements.unchecked_text(result.not_checked)
    rows: list[list[Value]] = [
        [say("Study"), result.study.name],
        [say("Analysis"), terms.method_name(result.method)],
        [say("Design route"), result.route],
        [say("Verdict"), terms.verdict_text(result.passed), unchecked],
        [say("Worst ratio"), result.max_ratio],
        [say("Importance factor I"), result.study.site.importance],
    ]
    directions = statements.direction_lines(result.study, result.directions_deg)
    rows += ([say("Seismic directions"), line] for line in directions)
    if result.advice:
        rows.append([say("Advice"), len(result.advice), practice.advice_note()])
    rows += ([say("Not checked"), terms.caveat_text(row)] for row in result.not_checked)
    rows += ([say("Notes"), say(note)] for note in result.notes)
    rows.append([say("Storeys"), statements.storey_legend(result.study)])
    headers = [say("Item"), say("Value"), say("Remark")]
    return Listing(say("Summary"), headers, [[*row, None][: len(headers)] for row in rows])


def _face(row: SectionRow, key: str) -> list[Value]:
    """A slab's short way and long way stay in one cell."""
    bars = row.bars.get(key)
    if bars is None or "b" not in row.sizes:
        return [bars and terms.bars_text(bars), None, None]
    return list(bars) if isinstance(bars, list) else [bars] * 3


def _section(row: SectionRow) -> list[Value]:
    worst = row.governing
    stops = (f"{terms.bar_key_name(c.face)}, {statements.cut_off_text(c)}" for c in row.cut_offs)
    return [
        *(terms.family_name(row.family), row.level, row.name, row.members),
        *map(row.sizes.get, _SIZES),
        *_face(row, "top"),
        *_face(row, "bottom"),
        *(terms.bars_text(row.bars[key]) if key in row.bars else None for key in _OTHER_BARS),
        *(row.cut_off_mm or (None, None)),
        *(
            (terms.check_name(worst.check), worst.ratio, terms.verdict_text(worst.passed))
            if worst
            else (None, None, None)
        ),
        terms.bars_text(row.bars["pedestal"]) if "pedestal" in row.bars else None,
        "; ".join(stops),
        *map(row.sizes.get, ("length", "overhang") if row.family == "footing" else ("", "")),
    ]


def _sections(result: CheckResult) -> Listing:
    faces = terms.bar_key_name("top"), terms.bar_key_name("bottom")
    headers = [say("Member"), say("Level"), say("Name"), say("Count")]
    words = {"diameter": say("diameter"), "size": say("footing side")}
    headers += [f"{words.get(key, key)} (mm)" for key in _SIZES]
    headers += [f"{face} {say(zone)}" for face in faces for zone in _ZONES]
    headers += map(terms.bar_key_name, _OTHER_BARS)
    headers += [f"{face} {say('cut-off')} (mm)" for face in faces]
    headers += [say("Governed by"), say("Ratio"), say("Verdict")]
    headers += [terms.bar_key_name("pedestal"), say("Where bars stop")]
    headers += [f"{say(name)} (mm)" for name in ("footing length", "overhang")]
    return Listing(say("Section list"), headers, list(map(_section, result.sections)))


def _check(row: CheckRow, kind: str) -> list[Value]:
    where = row.level, row.name, row.at, terms.part_name(row.part), terms.case_name(row.case)
    figures = *statements.figure_and_limit(row), terms.unit_name(row.unit), row.ratio
    bound = say("minimum") if statements.has_minimum(row) else say("maximum")
    return [row.check, terms.check_name(row.check), *where, *figures, kind, bound]


def _check_headers() -> list[str]:
    headers = ["id", say("Check"), say("Level"), say("Name"), say("Where"), say("Part")]
    headers += [say("Case"), say("Demand"), say("Capacity"), say("Unit"), say("Ratio")]
    return [*headers, say("Verdict"), say("Limit is a")]


def _checks(result: CheckResult) -> Listing:
    rows = [_check(row, terms.verdict_text(row.passed)) for row in result.checks]
    rows += [_check(row, say("rule met")) for row in result.rules_met]
    return Listing(say("Checks"), _check_headers(), rows)


def _advice(result: CheckResult) -> Listing:
    rows = [_check(row, terms.met_text(False)) for row in result.advice]
    return Listing(say("Advice"), _check_headers(), rows)


def _storey_header(key: str) -> str:
    """`max_drift_x` is "Drift at the worst column X (rad)"."""
    words = key.replace(".", "_").split("_")
    stem = "_".join(word for word in words if word not in ("x", "y", "mm", "kN"))
    units = [f"({word})" for word in words if word in ("mm", "kN")] + ["(rad)"] * ("drift" in words)
    axes = [word.upper() for word in words if word in ("x", "y")]
    return " ".join([say(_STOREY_KEYS[stem]) if stem in _STOREY_KEYS else stem, *axes, *units])


def _storeys(result: CheckResult) -> Listing:
    """The table of storeys, from the top down."""
    flat: list[dict[str, Value]] = []
    for storey in reversed(jsonable(result.storeys)):
        flat.append({})
        for key, value in storey.items():
            pair = isinstance(value, list)
            flat[-1] |= {f"{key}.x": value[0], f"{key}.y": value[1]} if pair else {key: value}
    for row, record in zip(reversed(flat), result._solution.frame.storeys, strict=True):
        row["height_mm"] = record.drift_height
    keys = list(dict.fromkeys(["level", "floor", *(key for row in flat for key in row)]))
    if not any(storey.floor for storey in result.storeys):
        keys.remove("floor")
    headers = [_storey_header(key) for key in keys]
    return Listing(say("Storeys"), headers, [list(map(row.get, keys)) for row in flat])


def _quantities(result: CheckResult, run: "RunResult | None") -> Listing:
    designs = [result.quantities, *([run.baseline.quantities] if run else [])]
    rows: list[list[Value]] = [
        [terms.quantity_name(key), terms.quantity_unit(key), *(getattr(d, key) for d in designs)]
        for key in terms.QUANTITIES
    ]
    headers = [say("Item"), say("Unit"), say("This design"), *[say("Baseline")] * bool(run)]
    rest = [None] * bool(run)
    rows.append([say("Floor area"), "m2", take_off.floor_area_of(result), *rest])
    for key, own in take_off.PER_FLOOR_AREA.items():
        name = say("{quantity} per m2 of floor", quantity=say(own.name))
        rows.append([name, f"{terms.unit_name(own.unit)}/m2", getattr(result.per_m2, key), *rest])
    return Listing(say("Quantities"), headers, rows)


def _figure_header(key: str) -> str:
    own = take_off.FIGURES[key]
    return f"{say(own.name)} ({terms.unit_name(own.unit)})" if own.unit else say(own.name)


def _takeoff(result: CheckResult) -> Listing:
    keys = take_off.FIGURES
    rows: list[list[Value]] = [
        [terms.family_name(row.family), row.level, *(getattr(row, key) for key in keys), row.co2_t]
        for row in result.takeoff
    ]
    headers = [say("Member"), say("Level"), *map(_figure_header, keys), "CO2 (t)"]
    return Listing(say("Take-off"), headers, rows)


def _bar_sizes(result: CheckResult) -> Listing:
    rows: list[list[Value]] = [
        [row.size, take_off.grade_name(row.grade), row.rebar_t, row.laps, row.gas_welds]
        for row in result.bar_sizes
    ]
    figures = map(_figure_header, ("rebar_t", "laps", "gas_welds"))
    return Listing(say("Bars by size"), [say("Bar size"), say("Grade"), *figures], rows)


def _bill(result: CheckResult) -> Listing:
    rows: list[list[Value]] = [
        [
            *(take_off.item_name(row.item), row.size, take_off.grade_name(row.grade)),
            *(row.quantity, take_off.unit_name(row.unit), row.price_jpy, row.cost_jpy, row.co2_t),
        ]
        for row in result.bill
    ]
    headers = [say("Item"), say("Bar size"), say("Grade"), say("Quantity"), say("Unit")]
    headers += [f"{say('Unit price')} ({terms.unit_name('JPY')})", _figure_header("cost_jpy")]
    return Listing(say("Bill of quantities"), [*headers, "CO2 (t)"], rows)


def _piles(result: CheckResult) -> Listing:
    sections = {(row.level, row.name): row for row in result.sections if row.family == "pile"}
    keys = "bars", "hoops", "grade", "cap_bars"
    rows: list[list[Value]] = []
    for row in result.piles:
        section = sections[row.level, row.name]
        rows.append(
            [
                *(row.level, row.at, row.name, piles.kind_name(row), row.count, row.diameter_mm),
                *(row.length_mm, row.head_length_mm, row.tip_mm, *row.cap_mm),
                section.sizes["cap_t"],
                *(terms.bars_text(section.bars.get(key, "")) for key in keys),
                *(row.Ra_kN, row.tRa_kN, row.N_kN.long, row.N_kN.x, row.N_kN.y),
                *(row.Q_kN.x, row.Q_kN.y, row.M_kNm.x, row.M_kNm.y),
            ]
        )
    lengths = [say("diameter"), "L", say("Head"), say("Tip"), *(f"{say('Cap')} {k}" for k in "XYt")]
    headers = [say("Level"), say("Where"), say("Name"), say("Method"), say("Piles")]
    headers += [*(f"{name} (mm)" for name in lengths), *map(terms.bar_key_name, keys)]
    headers += [f"{name} (kN)" for name in ("Ra", "tRa", "NL", "NX", "NY", "QX", "QY")]
    return Listing(terms.family_name("pile"), [*headers, "MX (kNm)", "MY (kNm)"], rows)


def _liquefaction(result: CheckResult) -> Listing:
    headers = [f"{say('Depth')} {end} (mm)" for end in "12"] + ["N", "Na"]
    headers += ["FL (2.0 m/s2)", "PL (2.0 m/s2)", "β", "FL (3.5 m/s2)", "PL (3.5 m/s2)"]
    rows: list[list[Value]] = [list(vars(row).values()) for row in result.liquefaction]
    return Listing(say("Liquefaction"), headers, rows)


def _wall_pieces(result: CheckResult) -> Listing:
    rows: list[list[Value]] = [
        [
            *(row.level, row.at, row.name, wall_pieces.kind_name(row), wall_pieces.slits_text(row)),
            *(row.length_mm, row.height_mm, row.area_mm2),
        ]
        for row in result.wall_pieces
    ]
    headers = [*wall_pieces.piece_headers(), "l (mm)", "h (mm)", "Aw, Ac (mm2)"]
    return Listing(say("How the walls count"), headers, rows)


def _short_columns(result: CheckResult) -> Listing:
    headers = [*wall_pieces.short_column_headers(), "h0 (mm)", "h0/D", say("h0/D with slits")]
    rows: list[list[Value]] = [list(vars(row).values()) for row in result.short_columns]
    return Listing(say("Short columns"), headers, rows)


def _front(run: "RunResult") -> Listing:
    names = {key: terms.quantity_name(key) for key in terms.QUANTITIES} | {
        "max_ratio": say("Worst ratio"),
        "max_drift": say("Storey drift"),
        "girder_depth_mm": say("Girder depth"),
        "sections": say("Number of sections"),
    }
    units = {key: terms.quantity_unit(key) for key in terms.QUANTITIES}
    units |= {"max_drift": "rad", "girder_depth_mm": "mm"}
    labels = [variable.label for variable in run.variables]
    headers = [f"{name} ({units[key]})" if key in units else name for key, name in names.items()]
    rows: list[list[Value]] = [
        [
            f"{names[front.x]} / {names[front.y]}",
            *(getattr(design, key) for key in names),
            *map(design.values.get, labels),
        ]
        for front in run.fronts
        for design in front.designs
    ]
    return Listing(say("Front"), [say("Front"), *headers, *labels], rows)


def listings(result: CheckResult, run: "RunResult | None" = None) -> Iterator[tuple[str, Listing]]:
    """Each table, with the name that `--table` takes. Only a run has a Pareto front."""
    yield "summary", _summary(result)
    yield "sections", _sections(result)
    yield "checks", _checks(result)
    yield "storeys", _storeys(result)
    yield "quantities", _quantities(result, run)
    if run:
        yield "front", _front(run)
    yield "takeoff", _takeoff(result)
    yield "bar-sizes", _bar_sizes(result)
    yield "bill", _bill(result)
    yield "advice", _advice(result)
    if result.wall_pieces:
        yield "wall-pieces", _wall_pieces(result)
    if result.short_columns:
        yield "short-columns", _short_columns(result)
    if result.piles:
        yield "piles", _piles(result)
    if result.liquefaction:
        yield "liquefaction", _liquefaction(result)
