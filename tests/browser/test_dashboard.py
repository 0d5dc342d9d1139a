"""The dashboard, used with the mouse. `visit` fails a test on any console error or request."""

import pytest

import sweep
from sweep.words import terms
from tests import dashboards, shapes
from tests.dashboards import COLUMN, TITLE, page_of
from tests.runs import hut
from tests.searches import cramp_derived_depths, quickly
from tests.support import rcsweep, strict_json

TRACE = "([id, name]) => document.getElementById(id).data.find((trace) => trace.name === name)"
POINTS = """([id, axes]) => document.getElementById(id).data.flatMap((trace) =>
    trace.x.map((_, k) => [...axes].map((axis) => trace[axis][k])))"""
PIXEL = """([x, y]) => {
    const { xaxis, yaxis } = document.getElementById("scatter")._fullLayout;
    return { x: xaxis._offset + xaxis.d2p(x), y: yaxis._offset + yaxis.d2p(y) };
}"""


def show(page, tab):
    page.click(f"[data-tab={tab}]")
    return page.locator(f"#{tab}")


def trace(page, chart, name):
    page.wait_for_selector(f"#{chart} .main-svg")
    return page.evaluate(TRACE, [chart, name])


def plotted(page):
    return len(trace(page, "scatter", "Passes")["x"]), len(trace(page, "scatter", "Fails")["x"])


def downloaded(page, button, folder):
    with page.expect_download() as pending:
        page.click(button)
    pending.value.save_as(path := folder / pending.value.suggested_filename)
    return path


@pytest.fixture(scope="module")
def designs():
    return dashboards.swept().result.designs.to_frame()


def test_it_opens_on_the_answer_and_draws_the_best_design(visit):
    page, best = visit(page_of(dashboards.swept)), dashboards.swept().result.best
    assert f"{best.quantities.cost_jpy:,.0f}" in page.inner_text(".tiles")
    assert "second-level design" in page.inner_text("#answer")
    assert "Proved" in page.inner_text("#answer")
    page.wait_for_selector("#answer-frame canvas")
    tools = page.eval_on_selector_all(".modebar-btn", "all => all.map((b) => b.dataset.title)")
    assert tools
    assert not [tool for tool in tools if any(w in tool.lower() for w in ("cloud", "share"))]

    result = sweep.check(sweep.load(dashboards.swept().path / "best.toml"))
    show(page, "design")
    centre = trace(page, "plan", "Centre of rigidity")
    expected = [value / 1000 for value in result.storeys[0].rigidity_centre_mm]
    assert centre["x"] + centre["y"] == pytest.approx(expected, abs=1e-3)
    page.select_option("#moment-frame", label="Line Y1")
    page.select_option("#moment-case", "minus")
    hovers = page.evaluate("document.getElementById('moments').data[1].hovertext")
    girder = next(row for row in result.girders if (row.level, row.at) == ("2F", "X0:X1/Y1"))
    moments = [float(h.split()[2].replace("−", "-")) for h in hovers if h.startswith("2F")]
    assert moments[0] == pytest.approx(girder.M_kNm.long[0] - girder.M_kNm.x[0], abs=0.11)

    # Names are text: in the page, in a plot's labels and in the section list.
    assert page.inner_text("h1") == page.title() == TITLE
    assert COLUMN in page.locator("#plan .textpoint").all_text_contents()
    assert f"1F {COLUMN}" in show(page, "sections").locator("h4").all_text_contents()
    assert page.locator("#section-list .cell").count() == len(result.sections)
    assert page.locator("#section-list circle").count() > 4 * 6
    assert page.locator("main b, img").count() == 0


def corners(page, chart, axes):
    """Every point that a chart draws, in mm."""
    drawn = page.evaluate(POINTS, [chart, axes])
    return {tuple(round(1000 * value) for value in point) for point in drawn if None not in point}


@pytest.mark.thorough
def test_a_skew_building_is_drawn_as_it_is(visit):
    page = visit(page_of(dashboards.skewed))
    show(page, "design")
    assert len(trace(page, "plan", "Void")["x"]) == 4 * 3
    turned = 6000 + 390 - 150, 6000 + 225 + 260  # the corner (450, 300), turned by 30°
    flush = 6000, 11000 + 350
    assert corners(page, "plan", "xy") >= {turned, flush, (21500 + 400, -350)}
    assert (*turned, 7500) in corners(page, "frame", "xyz")
    assert "45°" in page.locator("#plan .annotation-text").all_text_contents()

    page.select_option("#design select.designs", index=1)  # the baseline
    result = shapes.checked(shapes.skew)
    girder = next(row for row in result.girders if (row.level, row.name) == ("2F", "GD"))
    page.select_option("#moment-frame", label=f"Line {girder.at}")
    page.select_option("#moment-direction", label="seismic Y")
    page.select_option("#moment-case", "plus")
    hovers = page.evaluate("document.getElementById('moments').data[1].hovertext")
    start = next(float(h.split()[2].replace("−", "-")) for h in hovers if h.startswith("2F"))
    assert start == pytest.approx(girder.M_kNm.long[0] + girder.M_kNm.y[0], abs=0.11)


def test_a_clicked_design_downloads_and_checks_the_same_and_compares(visit, designs, tmp_path):
    page = visit(page_of(dashboards.swept))
    show(page, "tradeoffs")
    page.select_option("#x-axis", "rebar_t")
    page.select_option("#y-axis", "concrete_m3")
    assert page.text_content("#scatter .xtitle") == "Rebar (t)"
    assert min(trace(page, "scatter", "Front")["x"]) == pytest.approx(
        designs[designs.passed].rebar_t.min(), abs=1e-4
    )
    wanted = designs.loc[designs.rebar_t.idxmax()]
    spot = page.evaluate(PIXEL, [wanted.rebar_t, wanted.concrete_m3])
    page.hover("#scatter", position=spot)
    page.wait_for_selector("#scatter .hovertext")
    page.click("#scatter", position=spot)
    page.wait_for_selector(f"#panel h2:has-text('Design {wanted.name} ')")
    assert terms.yen(wanted.cost_jpy) in page.inner_text("#panel")
    assert terms.ratio_text(wanted.max_ratio) in page.inner_text("#panel")
    assert f"{wanted['column.size']}\t" in page.inner_text("#panel")

    file = downloaded(page, "#panel .download", tmp_path)
    document = strict_json(rcsweep("check", file, "--json").stdout)
    assert (document["method"], document["passed"]) == ("both", wanted.passed)
    assert document["max_ratio"] == pytest.approx(wanted.max_ratio, rel=1e-9)
    del document["quantities"]["floor_area_m2"]
    assert document["quantities"] == pytest.approx({k: wanted[k] for k in terms.QUANTITIES})

    result = dashboards.swept().result
    page.click("#panel .go-compare")
    costs = page.locator("#compared-quantities tbody tr").first.inner_text().split("\t")
    assert costs[1:3] == [f"{c:,.0f}" for c in (result.best.quantities.cost_jpy, wanted.cost_jpy)]
    page.select_option("#compare-b", index=1)
    assert page.locator("#compared-sections svg").count() >= 2
    baseline = sweep.check(sweep.load(downloaded(page, "#about-b .download", tmp_path)))
    assert baseline.quantities == result.baseline.quantities
    assert baseline.max_ratio == result.baseline.max_ratio


@pytest.mark.thorough
def test_filters_and_brushes_narrow_the_designs(visit, designs):
    def counts(some):
        return some.passed.sum(), (~some.passed).sum()

    page = visit(page_of(dashboards.swept))
    show(page, "tradeoffs")
    assert plotted(page) == counts(designs)
    page.locator("#parallel").evaluate("(chart) => chart.scrollIntoView({ block: 'center' })")
    ticks = page.locator("#parallel .y-axis").first.locator(".tick")
    top, bottom = (ticks.nth(k).bounding_box() for k in (2, 1))  # columns of 750 and 650
    axis = page.locator("#parallel .axis-brush .background").first.bounding_box()
    x = axis["x"] + axis["width"] / 2
    page.mouse.move(x, top["y"] - 5)
    page.mouse.down()
    page.mouse.move(x, bottom["y"] + 25, steps=2)
    page.mouse.up()
    page.wait_for_selector("#shown:has-text('Showing 128 of')")
    brushed = designs[designs["column.size"] >= 650]
    assert plotted(page) == counts(brushed)
    cheapest = brushed[brushed.passed].cost_jpy.min()
    assert terms.yen(cheapest) in page.locator("#shortlist tbody tr").first.inner_text()

    page.fill("[data-cap=girder_depth_mm]", "650")
    page.keyboard.press("Tab")
    assert plotted(page) == counts(brushed[brushed.girder_depth_mm <= 650])
    page.click("#clear")
    assert plotted(page) == counts(designs)
    along = page.evaluate("document.querySelector('#along .chart').data[0].y")
    least = designs[designs.passed].groupby("column.size").cost_jpy.min() / 1e6
    assert sorted(along) == pytest.approx(
        sorted(least)[1:]
    )  # the least of all is the answer's star

    largest = page.locator("#along .chart").first.locator(".point").last
    largest.hover(force=True)
    page.wait_for_selector("#along .hovertext")
    largest.click(force=True)
    page.wait_for_selector("#panel tr:has-text('Column size') strong:text-is('750')")


@pytest.mark.thorough
def test_a_run_where_nothing_passes_shows_the_nearest_design_in_japanese(visit):
    page = visit(page_of(dashboards.hopeless, "ja"))
    assert "検定を満たす案はありません" in page.inner_text(".verdict")
    assert page.inner_text("#governing tr").startswith("層間変形角")
    assert "最も近い案 NG (未検討 " in show(page, "tradeoffs").locator("#panel h2").inner_text()
    assert trace(page, "scatter", "パレート解")["x"]
    assert "NG" in show(page, "design").locator("#storey-table").inner_text()


@pytest.mark.thorough
def test_a_search_shows_its_progress_and_what_limits_cost(visit):
    page, record = visit(page_of(dashboards.optimized)), dashboards.optimized().result.search
    search = show(page, "search")
    search.locator(".main-svg").first.wait_for()
    best = search.locator(".chart").first.evaluate("(chart) => chart.data[1].y")
    assert best == pytest.approx([row.best / 1e6 for row in record.trials if row.best])
    assert record.trade_offs
    for row in record.trade_offs:
        assert terms.yen(abs(row.extra)) in page.inner_text("#limit-prices")


@pytest.mark.thorough
def test_route_3_shows_curves_hinges_ranks_and_capacities(visit):
    page = visit(page_of(dashboards.pushed))
    ultimate = sweep.check(sweep.load(dashboards.pushed().path / "best.toml")).ultimate
    show(page, "ultimate")
    page.select_option("#direction", label="-Y")
    page.select_option("#hinge-frame", label="Line X1")
    storeys = [row for row in ultimate.storeys if row.direction == "-Y"]
    members = [row for row in ultimate.members if row.direction == "-Y"]
    assert trace(page, "curves", "Qu")["y"] == pytest.approx([s.Qu_kN for s in storeys], abs=0.1)
    hinges = sum(sum(row.hinges) for row in members if row.frame == "X1")
    assert len(trace(page, "hinges", "Hinge")["x"]) == hinges > 0
    lowest = page.locator("#capacities tbody tr").last.inner_text().split("\t")
    assert (lowest[0], lowest[3]) == ("1F", f"{storeys[0].Ds:.2f}")
    groups = {(row.level, row.name) for row in members if row.rank}
    assert page.locator("#ranks tbody tr").count() == len(groups)


@pytest.mark.thorough
def test_a_best_design_that_is_no_variant_is_shown_in_every_tab(visit, tmp_path, monkeypatch):
    cramp_derived_depths(monkeypatch)
    result = quickly(hut(vary=[]), trials=1, out=tmp_path)
    page = visit(tmp_path / "dashboard.html")
    assert result.best.values == {}
    assert f"{result.best.quantities.cost_jpy:,.0f}" in page.inner_text(".tiles")
    for tab in ("tradeoffs", "search", "design", "sections", "takeoff", "compare"):
        assert show(page, tab).inner_text()


def test_the_estimate_adds_up_to_the_best_designs_cost(visit):
    page, best = visit(page_of(dashboards.swept)), dashboards.swept().result.best
    assert page.locator("#answer-advice").is_hidden()
    totals = show(page, "takeoff").locator("tbody tr:last-child").all_inner_texts()
    assert sum(f"{best.quantities.cost_jpy:,.0f}" in row for row in totals) == 3
