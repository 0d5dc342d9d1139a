"""Assumptions, the building, its materials and its loads (一般事項)."""

from collections.abc import Iterator

from sweep.common.translation import say
from sweep.model.fields import drift_angle
from sweep.readings.report.data import ReportData
from sweep.readings.report.loads import SelfWeight
from sweep.readings.report.materials import SteelRow
from sweep.views.report.document import (
    Block,
    Figures,
    Grid,
    Heading,
    Items,
    Note,
    cells,
    headed,
    merged,
)
from sweep.views.report.materials import cover_table, grade_text, use_text
from sweep.views.report.plans import key_plan
from sweep.views.report.shape import moved_nodes, placed_members, shape_assumptions
from sweep.words import practice, statements, terms

_COUNTED: dict[str | bool, str] = {True: "counted", False: "ignored"}
_CHOICES: dict[str, tuple[str, dict[str | bool, str]]] = {
    "slab_effect": (
        "Slab effect on girders",
        {
            "exact": "T-section with effective flanges",
            "approximate": "φ = 1.5 with one slab, 2.0 with two",
            "none": "ignored",
        },
    ),
    "added_stiffness": ("Added concrete in stiffness", _COUNTED),
    "support": ("Support conditions", {"pinned": "pinned supports", "fixed": "fixed supports"}),
    "design_moments": ("Design moments", {"node": "at the nodes", "face": "at the faces"}),
    "shear_cracks": ("Long-term shear cracks in girders", {True: "allowed", False: "not allowed"}),
    "live_load_reduction": ("Live load reduction by floors carried", _COUNTED),
    "hand_base": (
        "Column bases for D-values",
        {"fixed": "fixed supports", "girders": "held by the foundation girders"},
    ),
    "rigid_zones": ("Rigid zones", _COUNTED),
    "shear_deformation": ("Shear strain", _COUNTED),
    "column_axial": (
        "Axial strain of columns",
        {"lateral": "under lateral load only", "always": "counted", "never": "ignored"},
    ),
}
_ONLY_IN = {
    "hand_base": "hand",
    **dict.fromkeys(("rigid_zones", "shear_deformation", "column_axial"), "frame"),
}
_STOREYS = {"normal": "", "penthouse": "penthouse storey", "basement": "basement storey"}
_CONCRETES = {
    "normal": "normal-weight concrete",
    "lightweight-1": "lightweight concrete, class 1",
    "lightweight-2": "lightweight concrete, class 2",
}


def _assumptions(data: ReportData) -> Iterator[Block]:
    study = data.study
    importance = say(
        "{factor}, on Qun and on the shear in the area formulas of routes 1 and 2",
        factor=f"{study.site.importance:g}",
    )
    rows = [
        [say("Analysis"), terms.method_name(data.result.method)],
        [say("Design route"), statements.route_text(data.result)],
        [say("Importance factor I"), importance],
    ]
    for key, (title, choices) in _CHOICES.items():
        if _ONLY_IN.get(key, data.methods[0]) in data.methods:
            rows.append([say(title), say(choices[getattr(study.analysis, key)])])
    rows += [
        [say("Exponent of biaxial bending"), f"{study.analysis.biaxial:g}"],
        [say("Largest ratio allowed"), f"{study.limits.ratio:g}"],
        [say("Drift limit"), terms.drift_text(drift_angle(study.limits.drift))],
        [say("Height for drift and Rs"), statements.drift_height_text(study)],
    ]
    for scenario in study.scenario:
        changes = "; ".join(f"{setting.what} = {setting.value}" for setting in scenario.set)
        rows.append([say("Scenario {name}", name=scenario.name), changes])
    yield Heading(say("Assumptions"))
    yield Grid([], rows, labels=2)
    if lines := shape_assumptions(data):
        yield Items(lines)
    yield Note(
        say(
            "AIJ RC is the Architectural Institute of Japan's Standard for Structural Calculation "
            "of Reinforced Concrete Structures. Order is the Building Standard Law Enforcement "
            "Order, and a Notice is one made under it. Every floor is rigid in its plane."
        )
    )
    yield Note(
        say(
            "Numbers go into formulas in N and mm, unless like is added to like. Ratios are "
            "rounded up. Subscripts L and E mark the gravity and the lateral case. b and D are a "
            "section's width and depth, d its effective depth, and 7/8·d its lever arm. m counts "
            "bars of area a and nominal diameter d_b; m_w counts legs of area a_w at a pitch x. "
            "l_0 is a clear span, and c a cover."
        )
    )


def _practice(data: ReportData) -> Iterator[Block]:
    if data.study.practice is None:
        return
    rules = practice.rule_values(data.study.practice)
    yield Heading(rules.title)
    yield Note(
        say(
            "[practice] is in force, with these values. Lengths are in mm. The rules are customs, "
            "not law."
        )
    )
    yield Grid(rules.headers, rules.rows, rules.labels)


def _building(data: ReportData) -> Iterator[Block]:
    study = data.study
    rows = [
        [name, say(_STOREYS[study.level[level].storey]), *cells(*heights, decimals=0)]
        for name, level, *heights in data.heights
    ]
    yield Heading(say("The building"))
    headers = headed("mm", say("Floor to floor"), say("Structural height"))
    yield Grid([say("Storey"), "", *headers], rows[::-1], labels=2)
    x, y = (", ".join(f"{span:g}" for span in spans) for spans in (study.grid.x, study.grid.y))
    yield Note(say("Spans in mm. Along X: {x}. Along Y: {y}.", x=x, y=y))
    if data.building.rises:
        yield Note(say("A storey's heights are the means over its columns."))
    yield moved_nodes(data)
    yield from placed_members(data)
    plans: dict[str, list[str]] = {}
    for index, name in enumerate(data.levels):
        plans.setdefault(key_plan(data, index), []).append(name)
    caption = "Plan at {levels}, with the columns and walls beneath"
    yield Figures(
        [(say(caption, levels=", ".join(names)), svg) for svg, names in plans.items()][::-1]
    )
    yield Note(
        say(
            "Small beams are dashed, and voids are crossed. A hollow column is the foot of one "
            "that leans, or of one that stands on this level with none beneath it."
        )
    )


def _steel(row: SteelRow) -> list[str]:
    texts = (f"{stress:g}" if stress else terms.ABSENT for stress in row.ft + row.fw)
    return [use_text(row), grade_text(row), *texts]


def _materials(data: ReportData) -> Iterator[Block]:
    materials = data.study.materials
    rows = []
    for row in data.concretes:
        constants = f"{row.Fc:g}", f"{row.weight_kN_m3:g}", terms.number(row.E, 0), f"{row.n:g}"
        stresses = cells(*row.fc, *row.fs, *row.fa_top, *row.fa_other, row.fb, decimals=3)
        rows.append([row.level, *constants, *stresses])
    long, short = terms.case_name("long"), terms.case_name("short")
    symbols = "f_c", "f_s", f"f_a {say('top bar')}", f"f_a {say('other bars')}"
    headers = [say("Level"), "F_c", "γ\nkN/m3", "E", "n"]
    headers += [f"{symbol}\n{term}" for symbol in symbols for term in (long, short)]
    yield Heading(say("Materials and allowable stresses"))
    caption = f"{say(_CONCRETES[materials.concrete])}, N/mm²"
    yield Grid([*headers, "f_b"], merged(rows, place=0), caption=caption)
    rows = list(map(_steel, data.steels))
    headers = [f"f_t\n{long}", f"f_t ≥ D29\n{long}", f"f_t, σ_y\n{short}"]
    headers += [f"f_w\n{long}", f"f_w\n{short}"]
    yield Grid(["", "", *headers], rows, labels=2, caption=f"{say('Rebar')}, N/mm²")
    yield Note(
        say(
            "A level's concrete is that of its girders and slabs, and of the columns and walls "
            "beneath. The aggregate is {aggregate} mm.",
            aggregate=f"{materials.aggregate:g}",
        )
    )
    yield cover_table(data)


def _floor_loads(data: ReportData) -> Grid:
    rows = []
    for row in data.floor_loads:
        loads = cells(row.self_weight, row.finish, *row.live, *row.total, row.snow, decimals=2)
        rows.append([row.level, row.name, f"{row.t_mm:g}", *loads])
    uses = say("for slabs"), say("for frames"), say("for earthquakes")
    headers = [say("Level"), say("Name"), "t\nmm", say("Own weight"), say("Finishes")]
    headers += [f"{kind}\n{use}" for kind in (say("Live load"), say("Total")) for use in uses]
    caption = f"{say('Floors')}, kN/m²"
    return Grid([*headers, say("snow")], merged(rows, place=0), labels=2, caption=caption)


def _other_loads(data: ReportData) -> Grid:
    building = data.building
    given = [(placed, f"{placed.entry.w:g} kN/m") for _, placed in building.line_loads]
    rows = dict.fromkeys([*given, *((p, f"{p.entry.P:g} kN") for _, p in building.point_loads)])
    listed = [
        [data.levels[placed.level], placed.entry.name or "", ", ".join(placed.entry.at or ()), load]
        for placed, load in rows
    ]
    for wall, weight in data.wall_weights:
        listed.append([wall.level, wall.name, wall.at, f"{terms.number(weight, 1)} kN"])
    headers = [say("Level"), say("Name"), say("Where"), say("Load")]
    caption = say("Walls, line loads and point loads")
    return Grid(headers, merged(merged(listed, place=2), place=0), labels=3, caption=caption)


def _attachments(data: ReportData) -> Grid:
    rows = [
        [row.level, row.name, row.at, *cells(row.concrete_m3, row.dead, row.frame, row.seismic)]
        for row in data.attachment_weights
    ]
    headers = [say("Level"), say("Name"), say("Where"), *headed("m3", say("Concrete"))]
    headers += headed("kN", say("Dead load"), say("For the frame"), say("For earthquakes"))
    return Grid(headers, rows, labels=3, caption=say("Stairs, lift shafts and parapets"))


def _self_weight(row: SelfWeight) -> tuple[str, ...]:
    sides = "×".join(f"{side:g}" for side in row.sides_mm)
    size = f"φ{sides}" if len(row.sides_mm) == 1 else sides
    slab = "" if row.slab_mm is None else f"{row.slab_mm:.0f}"
    return row.place.level, row.place.name, size, slab, terms.number(row.w_kN_m, 2)


def _loads(data: ReportData) -> Iterator[Block]:
    yield Heading(say("Dead and live loads"))
    yield _floor_loads(data)
    weights = map(_self_weight, data.self_weights)
    rows = merged(merged(map(list, dict.fromkeys(weights))), place=0)
    headers = [say("Level"), say("Name"), f"{say('Size')}\nmm", f"{say('Slab')} t\nmm", "w\nkN/m"]
    caption = say("Girders below their slabs, and columns, with added concrete and finishes")
    yield Grid(headers, rows, labels=3, caption=caption)
    yield _other_loads(data)
    yield _attachments(data)


def general(data: ReportData) -> Iterator[Block]:
    for part in (_assumptions, _practice, _building, _materials, _loads):
        yield from part(data)
