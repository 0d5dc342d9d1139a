"""Assumptions, the building, its materials and its loads (一般事項)."""

from collections.abc import Iterator

from kernels.constants import BOTTOM, LONG, SHORT, TOP
from sweep.common.translation import say
from sweep.model.building import Placed
from sweep.model.entries import Floor
from sweep.views.report.document import Block, Figures, Grid, Heading, Note, cells, headed, merged
from sweep.views.report.materials import GradeInUse, cover_table, grades_in_use
from sweep.views.report.plans import key_plan
from sweep.words import statements, terms
from sweep.workings.replay import Reading

_CHOICES: dict[str, tuple[str, dict[str | bool, str]]] = {
    "slab_effect": (
        "Slab effect on girders",
        {
            "exact": "T-section with effective flanges",
            "approximate": "φ = 1.5 with one slab, 2.0 with two",
            "none": "ignored",
        },
    ),
    "added_stiffness": ("Added concrete in stiffness", {True: "counted", False: "ignored"}),
    "support": ("Support conditions", {"pinned": "pinned supports", "fixed": "fixed supports"}),
    "design_moments": ("Design moments", {"node": "at the nodes", "face": "at the faces"}),
    "shear_cracks": ("Long-term shear cracks in girders", {True: "allowed", False: "not allowed"}),
    "live_load_reduction": (
        "Live load reduction by floors carried",
        {True: "counted", False: "ignored"},
    ),
    "hand_base": (
        "Column bases for D-values",
        {"fixed": "fixed supports", "girders": "held by the foundation girders"},
    ),
    "rigid_zones": ("Rigid zones", {True: "counted", False: "ignored"}),
    "shear_deformation": ("Shear strain", {True: "counted", False: "ignored"}),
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


def _assumptions(reading: Reading) -> Iterator[Block]:
    study = reading.study
    importance = say(
        "{factor}, on Qun and on the shear in the area formulas of routes 1 and 2",
        factor=f"{reading.frame.settings.importance:g}",
    )
    rows = [
        [say("Analysis"), terms.method_name(reading.result.method)],
        [say("Design route"), statements.route_text(reading.result)],
        [say("Importance factor I"), importance],
    ]
    for key, (title, choices) in _CHOICES.items():
        if _ONLY_IN.get(key, reading.methods[0]) in reading.methods:
            rows.append([say(title), say(choices[getattr(study.analysis, key)])])
    rows += [
        [say("Exponent of biaxial bending"), f"{study.analysis.biaxial:g}"],
        [say("Largest ratio allowed"), f"{study.limits.ratio:g}"],
        [say("Drift limit"), terms.drift_text(reading.frame.settings.drift)],
        [say("Height for drift and Rs"), statements.drift_height_text(study)],
    ]
    for scenario in study.scenario:
        changes = "; ".join(f"{setting.what} = {setting.value}" for setting in scenario.set)
        rows.append([say("Scenario {name}", name=scenario.name), changes])
    yield Heading(say("Assumptions"))
    yield Grid([], rows, labels=2)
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


def _building(reading: Reading) -> Iterator[Block]:
    study, rows = reading.study, []
    for level, storey in zip(study.level, reading.frame.storeys, strict=False):
        heights = cells("mm", storey.floor_height, storey.height, decimals=0)
        rows.append([level.name, say(_STOREYS[level.storey]), *heights])
    yield Heading(say("The building"))
    headers = headed("mm", say("Floor to floor"), say("Structural height"))
    yield Grid([say("Storey"), "", *headers], rows[::-1], labels=2)
    spans = [", ".join(f"{span:g}" for span in own) for own in (study.grid.x, study.grid.y)]
    yield Note(say("Spans in mm. Along X: {x}. Along Y: {y}.", x=spans[0], y=spans[1]))
    plans: dict[str, list[str]] = {}
    for index, name in enumerate(reading.levels):
        plans.setdefault(key_plan(reading, index), []).append(name)
    caption = "Plan at {levels}, with the columns and walls beneath"
    yield Figures(
        [(say(caption, levels=", ".join(names)), svg) for svg, names in plans.items()][::-1]
    )


def _steel(own: GradeInUse) -> list[str]:
    steel = own.steel
    stresses = steel.long, steel.long_thick, steel.short, steel.shear_long, steel.shear_short
    return [own.use, own.grade, *(f"{stress:g}" if stress else terms.ABSENT for stress in stresses)]


def _materials(reading: Reading) -> Iterator[Block]:
    frame, materials, rows = reading.frame, reading.study.materials, []
    for name, level in zip(reading.levels, frame.levels, strict=True):
        c = level.concrete
        stresses = (
            *c.fc,
            *c.fs,
            *(c.fa[term][face] for face in (TOP, BOTTOM) for term in (LONG, SHORT)),
        )
        constants = f"{c.Fc:g}", f"{1e6 * c.weight:g}", terms.number(c.E, 0), f"{c.n:g}"
        rows.append([name, *constants, *cells("", *stresses, c.fb, decimals=3)])
    long, short = terms.case_name("long"), terms.case_name("short")
    symbols = "f_c", "f_s", f"f_a {say('top bar')}", f"f_a {say('other bars')}"
    headers = [say("Level"), "F_c", "γ\nkN/m3", "E", "n"]
    headers += [f"{symbol}\n{term}" for symbol in symbols for term in (long, short)]
    yield Heading(say("Materials and allowable stresses"))
    caption = f"{say(_CONCRETES[materials.concrete])}, N/mm²"
    yield Grid([*headers, "f_b"], merged(rows, place=0), caption=caption)
    rows = list(map(_steel, grades_in_use(reading)))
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
    yield cover_table(reading)


def _floor_loads(reading: Reading) -> Grid:
    building, rows = reading.building, []
    floors: list[Placed[Floor]] = [bay.slab for bay in building.bays if bay.slab]
    floors += [cantilever_slab.placed for cantilever_slab in building.cantilever_slabs.values()]
    for placed in sorted(dict.fromkeys(floors), key=lambda placed: -placed.level):
        detail = reading.solution.view(reading.model.groups.slab_detail(placed))
        for load in detail.loads:
            live = load.slab_live, load.frame_live, load.seismic_live
            totals = (load.dead + own for own in live)
            values = load.dead - detail.finish, detail.finish, *live, *totals, load.snow
            label = reading.levels[placed.level], placed.group.name, f"{detail.thickness:g}"
            rows.append([*label, *cells("kN/m2", *values, decimals=2)])
    uses = say("for slabs"), say("for frames"), say("for earthquakes")
    headers = [say("Level"), say("Name"), "t\nmm", say("Own weight"), say("Finishes")]
    headers += [f"{kind}\n{use}" for kind in (say("Live load"), say("Total")) for use in uses]
    caption = f"{say('Floors')}, kN/m²"
    return Grid([*headers, say("snow")], merged(rows, place=0), labels=2, caption=caption)


def _other_loads(reading: Reading) -> Grid:
    building, levels = reading.building, reading.levels
    given = [(placed, f"{placed.entry.w:g} kN/m") for _, placed in building.line_loads]
    rows = dict.fromkeys([*given, *((p, f"{p.entry.P:g} kN") for _, p in building.point_loads)])
    listed = [
        [levels[placed.level], placed.entry.name or "", ", ".join(placed.entry.at or ()), load]
        for placed, load in rows
    ]
    for run, record in reading.skeleton.walls.items():
        weight = cells("kN", reading.solution.view(record).own.dead)[0]
        level, place = reading.label(run)
        listed.append([level, building.walls[run].group.name, place, f"{weight} kN"])
    headers = [say("Level"), say("Name"), say("Where"), say("Load")]
    caption = say("Walls, line loads and point loads")
    return Grid(headers, merged(merged(listed, place=2), place=0), labels=3, caption=caption)


def _loads(reading: Reading) -> Iterator[Block]:
    yield Heading(say("Dead and live loads"))
    yield _floor_loads(reading)
    state, weights = reading.long(), []
    for (level, _, name), girder in reading.girders(state):
        size = f"{girder.detail.width:g}×{girder.detail.depth:g}"
        own = cells("kN/m", girder.beam.own.dead, decimals=2)
        weights.append((level, name, size, f"{girder.beam.slab:.0f}", *own))
    for (level, _, name), column in reading.columns(state):
        size = "×".join(f"{side:g}" for side in column.detail.outer)
        size = f"φ{column.detail.outer[0]:g}" if column.section.round else size
        weights.append((level, name, size, "", *cells("kN/m", column.detail.own.dead, decimals=2)))
    rows = merged(merged(map(list, dict.fromkeys(weights))), place=0)
    headers = [say("Level"), say("Name"), f"{say('Size')}\nmm", f"{say('Slab')} t\nmm", "w\nkN/m"]
    caption = say("Girders below their slabs, and columns, with added concrete and finishes")
    yield Grid(headers, rows, labels=3, caption=caption)
    yield _other_loads(reading)


def general(reading: Reading) -> Iterator[Block]:
    for part in (_assumptions, _building, _materials, _loads):
        yield from part(reading)
