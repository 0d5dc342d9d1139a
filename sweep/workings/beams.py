"""Bending, shear, bond and deflection of girders, small beams and cantilevers."""

from typing import Any

from kernels.analysis.spans import middle_deflection, simple_moment, span_peak
from kernels.checks import beam_strength as strength
from kernels.checks.beam_demands import span_inertia
from kernels.checks.routes import route_along
from kernels.constants import BOTTOM, END, FACES, GRAVITY, LONG, SHORT, START, TOP, ZONE_PARTS
from kernels.records import branches
from kernels.records.cast_walls import NO_HINGES
from kernels.records.members import Girder
from kernels.rules import bond, girders, shear, storeys
from sweep.workings import formulas
from sweep.workings.replay import State
from sweep.workings.sheets import Sheet
from sweep.workings.small_beams import small_beam_loads
from sweep.workings.subject import Subject, working


def zone_and_face(subject: Subject) -> tuple[int, int]:
    return divmod(subject.part - ZONE_PARTS, FACES)


def _tension_bars(sheet: Sheet, subject: Subject, face: int, zone: int) -> Sheet:
    """at and d."""
    section = subject.section
    count, row = section.bars.count[face][zone], section.bars.per_layer[face][zone]
    place = strength.row_of(subject.frame, section, section.bars, face, zone)
    sheet.let(b=section.b, D=section.D, m=count, a=section.bar[face].area)
    sheet.let(d_t=section.D - place.first, s=place.spacing, m_2=count - row)
    sheet.line("a_t = m·a", "mm2")
    return sheet.line("d = D − d_t" + " − s·m_2/m" * (count > row), "mm", section.depth[face][zone])


def _girder(subject: Subject, state: State) -> Any:
    return state.view(subject.here(subject.record.girders))


def _along_wall(subject: Subject, state: State, girder: Girder) -> tuple[Sheet, str]:
    """What a shear wall or an axial force adds to both faces of a girder, as terms of a formula."""
    sheet, added = Sheet(D=girder.section.D), ""
    if girder.beam.opening_width:
        sheet.state("kNm", M_o=girder.beam.opening_moment)
        added += " + M_o"
    forces = girder.forces[state.index]
    term = LONG if subject.check.origin.case == state.analysis.case else SHORT
    T = sum(wall.tension[term] for wall in forces.along_wall)
    T += sum(axial.tension[term] for axial in forces.axial)
    if T:
        sheet.state("kN", T=T)
        added += " + T/2·7/8·D"
    return sheet, added


def _girder_moment(subject: Subject, state: State) -> Sheet:
    """At a node, at the edge of a zone, or at the peak of the span."""
    girder = _girder(subject, state)
    forces = girder.forces[state.index]
    case, sign = subject.sway(state)
    ends = forces.along_wall[0].M if girder.in_wall else forces.M
    gravity = ends[GRAVITY]
    lateral = [forces.factor.value * moment for moment in ends[case]]
    sheet, added = _along_wall(subject, state, girder)
    # With a wall's tension, a face that the frame's moment compresses may need bars too.
    face = "−" * (zone_and_face(subject)[1] == TOP)
    total = f"M = {face}({{}}){added}" if added else "M = |{}|"
    M = subject.check.demand
    x = None if subject.branch == branches.SPAN_PEAK else girder.beam.edges[subject.branch]
    if x in (0, girder.length):
        end = END if x else START
        sheet.let("kNm", M_L=gravity[end], M_E=lateral[end])
        return sheet.line(total.format(f"M_L {sign} M_E" if case else "M_L"), "kNm", M)
    for k, end in enumerate((START, END), 1):
        sheet.let("kNm", **{f"M_{k}": gravity[end]})
        if case:
            sheet.let("kNm", **{f"M_L{k}": gravity[end], f"M_E{k}": lateral[end]})
            sheet.line(f"M_{k} = M_L{k} {sign} M_E{k}", "kNm")
    if x is None:
        x, _ = span_peak(girder.beam, (sheet["M_2"] - sheet["M_1"]) / girder.length)
    sheet.let(l=girder.length, x=x)
    sheet.let("kNm", M_0x=simple_moment(girder.beam, sheet["x"]))
    return sheet.line(total.format("M_0x + M_1 + (M_2 − M_1)·x/l"), "kNm", M)


def _small_beam_moment(subject: Subject, state: State) -> Sheet:
    span = state.frame.spans[subject.member]
    M = subject.check.demand
    if span.root:
        by_weight = 0.5 * span.self_weight.slab * span.length**2
        total = sum(term.load.slab * term.hogging[START] for term in span.terms)
        sheet = Sheet(w=span.self_weight.slab, l=span.length, Z=state.frame.settings.zone_factor)
        sheet.let("kNm", M_p=total - by_weight)
        if subject.branch == branches.SHAKEN_CANTILEVER:
            return sheet.line("M = (1 + Z)·(w·l²/2 + M_p)", "kNm", M)
        return sheet.line("M = w·l²/2 + M_p", "kNm", M)
    loads = small_beam_loads(subject.reading, state, subject.member)
    zone, face = zone_and_face(subject)
    formula = f"{loads.hogging[zone]:g}·C" if face == TOP else f"M_0 − {loads.relief:g}·C"
    C = loads.C[zone] if face == TOP else loads.smaller_C
    return Sheet("kNm", C=C, M_0=loads.M0).line(f"M = {formula}", "kNm", M)


@working(
    "girder.bending beam.bending",
    "The allowable moment is reached when the tension bars reach f_t or the concrete f_c. "
    "M_1 and M_2 are the moments at the nodes, and M_0x is the simple beam's at x. There are m "
    "tension bars, m_2 of them a distance s further in; a_c lies d_c from the compressed face. "
    "On a cantilever, w is its own weight and M_p the moment of all else. Along a shear wall, "
    "M_o is the moment over its openings. T is the tension that the girder is designed for.",
)
def _bending(subject: Subject) -> Sheet:
    section, term = subject.section, subject.index
    zone, face = zone_and_face(subject)
    moment = _small_beam_moment if subject.branch >= branches.SMALL_BEAM else _girder_moment
    if subject.branch == branches.GROUND_PRESSURE:
        s = Sheet().state("kNm", M=subject.check.demand)
    else:
        s = moment(subject, subject.state())
    _tension_bars(s, subject, face, zone)
    s.let(a_c=section.bars.count[1 - face][zone] * section.bar[1 - face].area)
    s.let(d_c=section.D - section.depth[1 - face][zone], n=section.concrete.n)
    s.let(f_t=section.ft[face][term], f_c=section.concrete.fc[term])
    shape = s["b"], s["d"], s["a_t"], s["d_c"], s["a_c"], s["n"]
    s.line("A = n·a_t + (n − 1)·a_c", "mm2")
    s.line(
        "x_n = (√(A² + 2·b·(n·a_t·d + (n − 1)·a_c·d_c)) − A)/b", "mm", girders.neutral_axis(*shape)
    )
    s.line(
        "Z_c = b·x_n²/3 + (n·a_t·(d − x_n)² + (n − 1)·a_c·(x_n − d_c)²)/x_n",
        "mm3",
        girders.cracked_modulus(*shape),
    )
    return subject.rate_against(s, "M", "M_A = min(a_t·f_t·7/8·d, f_c·Z_c)")


def _yield_moments(sheet: Sheet, section: Any) -> None:
    """Of the way to sway that gives the larger sum: one end hogs, and the other sags."""
    My = section.yielding
    hogs = max((START, END), key=lambda end: My[TOP][end] + My[BOTTOM][1 - end])
    sheet.let("kN", T_s=section.slab_force).let(σ_y=section.ft[TOP][SHORT])
    for k, face, end in ((1, TOP, hogs), (2, BOTTOM, 1 - hogs)):
        area = section.bars.count[face][end] * section.bar[face].area
        sheet.let(**{f"a_t{k}": area, f"d_{k}": section.depth[face][end]})
        force = "(a_t1·σ_y + T_s)" if face == TOP else "a_t2·σ_y"
        sheet.line(f"M_y{k} = 0.9·{force}·d_{k}", "kNm", My[face][end])


def tie_ratio(sheet: Sheet, legs: float, bars: Any, result: float | None = None) -> Sheet:
    sheet.let(m_w=legs, a_w=bars.tie.area, x=bars.pitch)
    return sheet.line("p_w = m_w·a_w/(b·x)", "", result)


@working(
    "girder.shear beam.shear",
    "Q_0 is the simple beam's shear, and M the largest moment in the span. Short-term shear is "
    "checked for safety, against Q_D. T_s is the yield force of the slab bars beside the girder.",
)
def _shear(subject: Subject) -> Sheet:
    section, term, frame = subject.section, subject.index, subject.frame
    d = min(section.depth[face][end] for face in (TOP, BOTTOM) for end in (START, END))
    wft, cap = strength.tie_limits(frame, section, section.bars, term)
    span = section.shears[subject.member]
    s = Sheet(b=section.b, d=d, f_s=section.concrete.fs[term], f_w=wft)
    s.let("kN", Q_L=span.gravity, Q_E=span.lateral, Q_0=span.simple)
    s.let("kNm", M=span.moment[term])
    demand, acting = ("Q_D", "(Q_L + Q_E)") if term == SHORT else ("Q_L", "Q_L")
    if term == SHORT:
        _yield_moments(s, section)
        s.let(
            n=storeys.frame_shear_factor(route_along(frame, span.route_axis)), l_0=span.clear.value
        )
        formula = "min(Q_L + n·Q_E, Q_0 + (M_y1 + M_y2)/l_0)"
        if span.clear.value == NO_HINGES:  # its walls raise My
            formula = "Q_L + n·Q_E"
        if formulas.evaluate(formula, s.values) < span.gravity + span.lateral:
            formula = f"max({formula}, Q_L + Q_E)"
        s.line(f"Q_D = {formula}", "kN", subject.check.demand)
    force = span.gravity + term * span.lateral
    alpha = shear.shear_span_factor(s["M"], force, d, shear.GIRDER_ALPHA)
    s.line(f"α = min(max(4/(M/({acting}·d) + 1), 1), 2)", "", alpha)
    stress = "α·f_s"
    if not section.unreinforced_web and cap > shear.MIN_TIE_RATIO:
        tie_ratio(s, section.bars.legs, section.bars)
        stress = f"(α·f_s + {tie_stress(s, cap)})"
    return subject.rate_against(s, demand, f"Q_A = b·7/8·d·{stress}")


def tie_stress(sheet: Sheet, cap: float) -> str:
    """What the ties add, as a formula. It names a bound on pw only where one applies."""
    bounded = f"min(p_w, {cap:g})" if sheet["p_w"] > cap else "p_w"
    return f"0.5·f_w·({'max(p_w, 0.002)' if sheet['p_w'] < 0.002 else bounded} − 0.002)"


def bond_ratio(subject: Subject, sheet: Sheet, fa: float, cover: float) -> Sheet:
    """From Q, ψ, d, σt, db and the clear length l0."""
    sheet.line("τ_1 = Q/(ψ·7/8·d)", "N/mm2")
    sheet.line("l_d = (l_0 + d)/2", "mm", bond.through_bond_length(sheet["l_0"], sheet["d"]))
    stress = "τ_1"
    if sheet["l_d"] > sheet["d"]:
        sheet.line("τ_2 = σ_t·d_b/(4·(l_d − d))", "N/mm2")
        stress = "min(τ_1, τ_2/0.8)"
    sheet.let(f_a=subject.check.capacity, f_a0=fa, c=cover)
    if subject.check.capacity < fa:
        sheet.line("f_a = f_a0·c/(1.5·d_b)", "N/mm2", subject.check.capacity)
    return subject.rate(sheet, f"{stress}/f_a")


@working(
    "girder.bond beam.bond",
    "Flexural bond τ_1 within f_a, or average bond τ_2 within 0.8 f_a: either suffices. ψ is the "
    "perimeter of the tension bars, and l_0 the group's shortest clear span.",
)
def _bond(subject: Subject) -> Sheet:
    section, term = subject.section, subject.index
    zone, face = zone_and_face(subject)
    count, bar = section.bars.count[face][zone], section.bar[face]
    s = Sheet(d=section.depth[face][zone], a_t=count * bar.area, ψ=count * bar.perimeter)
    s.let(d_b=bar.db, l_0=section.shortest).let("kN", Q=section.end_shear[term])
    s.let("kNm", M=section.moments[face][zone][term].value)
    s.line("σ_t = M/(a_t·7/8·d)", "N/mm2")
    cover = strength.bar_cover(section, section.bars, face)
    return bond_ratio(subject, s, section.concrete.fa[term][face], cover)


def _girder_deflection(state: State, girder: Girder) -> Sheet:
    start, end = girder.forces[state.index].M[GRAVITY]
    modulus = girder.section.concrete.E
    inertia = 1 / (modulus * (girder.beam.compliance + max(girder.beam.drop_compliance, 0.0)))
    s = Sheet(E=modulus, I=inertia, l_1=girder.length, l=girder.reach)
    s.let(δ_0=middle_deflection(girder.beam, 0.0, 0.0)).let("kNm", M_1=start, M_2=end)
    middle = "δ_0 + (M_1 + M_2)·l_1²/(16·E·I)"
    s.let(δ_1=girder.nodes[START].sag, δ_2=girder.nodes[END].sag)
    if s["δ_1"] or s["δ_2"]:
        return s.line(f"δ_e = max({middle} + (δ_1 + δ_2)/2, δ_1, δ_2, 0)", "mm")
    return s.line(f"δ_e = max({middle}, 0)", "mm")


def _span_deflection(span: Any) -> Sheet:
    section = span.section
    s = Sheet(E=section.concrete.E, I=span_inertia(span), l=span.length)
    s.let(K=sum(term.load.seismic * term.deflection for term in span.terms))
    for joint in span.root:
        s.let(θ=max(span.outward * joint.rotation, 0.0))
    return s.line("δ_e = K/(E·I)" + " + θ·l" * len(span.root), "mm")


@working(
    "girder.deflection beam.deflection",
    "Calculated where D is no more than a tenth of the span, and for every cantilever. The "
    "elastic deflection δ_e is multiplied for creep. δ_0 is the simple beam's, δ_1 and δ_2 those "
    "of its ends, K is E·I times the deflection from the loads, and θ the root's rotation.",
)
def _deflection(subject: Subject) -> Sheet:
    strip = subject.section.unreinforced_web
    creep = girders.SLAB_CREEP if strip else girders.BEAM_CREEP
    state = subject.state()
    if subject.branch == branches.SMALL_BEAM:
        sheet = _span_deflection(state.frame.spans[subject.member])
    else:
        sheet = _girder_deflection(state, _girder(subject, state))
    return subject.rate(sheet, f"{creep:g}·δ_e/(l/250)")


@working(
    "girder.min_steel beam.min_steel",
    "0.4 % of b·d, or 4/3 of the area that the long-term moment needs. A girder that frames a "
    "shear wall has 0.8 % of b·D in its two faces together.",
)
def _least_steel(subject: Subject) -> Sheet:
    section = subject.section
    s = Sheet(b=section.b, D=section.D, a_t=subject.check.capacity, a_g=subject.check.capacity)
    if not subject.part:
        return subject.rate(s, "0.008·b·D/a_g")
    zone, face = zone_and_face(subject)
    s.let(d=section.depth[face][zone], f_t=section.ft[face][LONG])
    s.let("kNm", M_L=section.moments[face][zone][LONG].value)
    return subject.rate(s, "min(0.004·b·d, 4/3·M_L/(f_t·7/8·d))/a_t")
