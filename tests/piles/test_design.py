"""Buildings on piles: their forces by hand, their design, and each way in which they can fail."""

import math

import numpy as np
import pytest
from pytest import approx

import sweep
from sweep.common.errors import StudyError
from sweep.lowering.model import Model
from sweep.model.placement import place_members
from sweep.model.reader import study_from
from sweep.space.variants import space_of
from tests.piles.buildings import BORED, LOOSE, OF_PILES, PRECAST, SOIL, loaded, on_piles, tower
from tests.practice.linter import lint
from tests.sweep.views.report.test_workings import redo_all
from tests.validation.cases import (
    COLUMN,
    FOUNDATION,
    GIRDER,
    checked,
    failures,
    member,
    plain,
    rows_of,
    section,
    worst,
)
from tests.validation.published.piles import SITES, shaft_moment

WET, STRONG = {"water_depth": 1000}, {"base_shear": 1.5}
THIN_CAP = PRECAST | {"cap_t": 500, "cap_bars": "D13@300"}
SHORT = BORED | {"diameter": 800, "length": 4000}
BREAKS = {
    "pile.bearing": on_piles(BORED | {"length": 8000}, **loaded(1500)),
    "pile.uplift": on_piles(SHORT, storeys=3, site=STRONG),
    "pile.axial": on_piles(BORED, **loaded(5000)),
    "pile.bending": on_piles(BORED | {"bars": "8-D25"}, site=STRONG, **loaded(500)),
    "pile.shear": on_piles(BORED, site=STRONG, **loaded(500)),
    "pile.cap_bending": on_piles(THIN_CAP, **loaded(3000)),
    "pile.cap_shear": on_piles(THIN_CAP, **loaded(3000)),
    "pile.cap_punching": on_piles(THIN_CAP, **loaded(3000)),
    "pile.cap_bond": on_piles(THIN_CAP, **loaded(3000)),
    "pile.tip": on_piles({"diameter": 2000}, soil=[{"depth": 9000, "kind": "sand", "N": 50}]),
    "pile.spacing": on_piles(BORED | {"count": 9}),
    "pile.detailing": on_piles(BORED | {"bars": "6-D19"}),
    "pile.ultimate_bearing": tower(SHORT),
    "pile.ultimate_uplift": tower(SHORT),
    "soil.liquefaction": tower(soil=LOOSE, site=WET | {"bearing": 300}, pile=[]),
}
TWO_SPANS = {"x": (6000, 7000), "y": (5000, 5000), "storeys": 3}
TWO_SPANS["column"] = [COLUMN, COLUMN | {"name": "C2", "at": "X1/Y1"}]
TWO_SPANS["point_load"] = [{"levels": "RF", "at": "X1/Y1", "P": 3000}]


@pytest.mark.parametrize("check", BREAKS)
def test_a_check_fails_and_fails_the_design(check):
    result = checked(BREAKS[check])
    assert check in failures(result)
    assert not result.passed


def test_no_check_is_left_out_and_each_can_be_redone():
    assert set(BREAKS) == OF_PILES
    tables = [
        tower(),
        tower(PRECAST),
        tower(PRECAST | {"grade": "SC-9"}),
        BREAKS["soil.liquefaction"],
    ]
    assert set().union(*(redo_all(checked(table)) for table in tables)) >= OF_PILES


def test_bearing_by_hand():
    """RF = π × (8 × 33.3 + 5 × 50 + 2 × 100) = 2251, and 150 × 50 × 0.7854 = 5890."""
    pile = checked(on_piles(BORED)).piles[0]
    assert (pile.tip_mm, pile.Ra_kN) == approx((16500, (2251.5 + 5890.5) / 3), rel=1e-4)
    assert pile.tRa_kN == approx(8 / 15 * 2251.5 + 24 * 0.7854 * 15, rel=1e-4)


def test_liquefied_soil_gives_no_friction_and_less_kh():
    dry, wet = (checked(on_piles(BORED, soil=LOOSE, site=site)).piles[0] for site in ({}, WET))
    assert wet.Ra_kN == approx((math.pi * 450 + 5890.5) / 3, rel=1e-4)
    assert wet.M_kNm.x > 1.4 * dry.M_kNm.x


@pytest.mark.parametrize("method", ["hand", "frame"])
def test_the_head_moment_returns_to_the_girders_and_their_shear_to_the_piles(method):
    """The girders' axis lies 900 above the heads."""
    bare, result = checked(plain(), method), checked(on_piles(BORED), method)
    pile = member(result.piles, "1F", "X1/Y0")
    returned = pile.M_kNm.x + 0.9 * pile.Q_kN.x
    before, after = (member(r.girders, "1F", "X0:X1/Y0").M_kNm.x for r in (bare, result))
    assert np.abs(after) == approx(np.abs(before) + returned)
    overturning = 3.5 * result.storeys[0].shear_kN + 4 * returned
    assert pile.N_kN.x == approx(overturning / (2 * 6))
    weight = sum(each.N_kN.long for each in result.piles)
    above = result.storeys[0]
    assert 4 * pile.Q_kN.x == approx(above.shear_kN + 0.1 * (weight - above.weight_kN), rel=0.04)


def test_piles_share_the_shear_by_their_stiffness():
    """In uniform soil, EI·β³ goes with D^(19/16)."""
    thick = BORED | {"name": "Q", "at": "X1", "diameter": 1400}
    soil = [{"depth": 50000, "kind": "sand", "N": 20}]
    entries = [entry | {"length": 40000} for entry in (BORED, thick)]
    piles = checked(on_piles(*entries, x=(6000, 6000), soil=soil)).piles
    ratio = member(piles, "1F", "X1/Y0").Q_kN.x / member(piles, "1F", "X0/Y0").Q_kN.x
    assert ratio == approx(1.4 ** (19 / 16), rel=1e-3)


def test_beyond_a_centimetre_the_soil_softens():
    """β goes with y^(-1/8), from (3,542 kN/m³ / (4 × 1.113e6))^¼ = 0.1679."""
    soil = [{"depth": 50000, "kind": "sand", "N": 2}]
    table = on_piles(BORED | {"length": 40000}, soil=soil, site=STRONG | {"water_depth": 50000})
    pile = checked(table | loaded(300)).piles[0]
    assert pile.sway_mm.x > 20
    assert pile.beta_per_m == approx(0.1679 * (pile.sway_mm.x / 10) ** -0.125, rel=1e-3)


def test_buoyancy_pulls_on_the_piles():
    """7 m of water on 6 m by 5 m, on four caps that weigh 20 × 1.5 × 1.4² each."""
    table = on_piles(BORED, storeys=2, site={"water_depth": 0, "ground": -7000})
    table["level"] = [table["level"][0] | {"storey": "basement"}, *table["level"][1:]]
    table["level"][0] |= {"height": 7000, "structural_height": 7000}
    result = checked(table)
    weight = result.piles[0].N_kN.long - 20 * 1.5 * 1.4**2
    assert worst(result, "pile.uplift", "long").demand == approx(9.8 * 7 * 30 / 4 - weight)


def test_a_cap_by_hand():
    """Four piles 1000 apart, under a column of 600: a cap of 2300, and an arm of 200."""
    result = checked(on_piles(PRECAST | {"cap_t": 1200, "cap_bars": "D19@150"}, **loaded(2000)))
    R = result.piles[0].N_kN.long - 20 * 1.5 * 2.3**2 / 4
    bending, shear = (worst(result, f"pile.cap_{check}", "long") for check in ("bending", "shear"))
    assert (bending.demand, shear.demand) == approx((2 * R * 0.2, 2 * R))
    assert bending.capacity == approx(15 * 286.5 * 215 * 0.875 * 980e-6)
    assert shear.capacity == approx(2.3 * 0.875 * 980 * 0.73)


def test_a_slender_building_is_checked_at_one_and_a_half_times_the_seismic_force():
    result = checked(tower(BORED))
    pile, (row,) = result.piles[0], rows_of(result, "pile.ultimate_uplift")
    assert row.demand == approx(1.5 * abs(pile.N_kN.y) - pile.N_kN.long + 20 * 1.5 * 1.4**2)
    assert row.capacity == approx(0.8 * 2251.5 + 24 * 0.7854 * 15, rel=1e-4)
    assert not rows_of(checked(on_piles(BORED, analysis={"route": "3"})), "pile.ultimate_bearing")


@pytest.mark.parametrize("site", SITES, ids=lambda site: site.name)
def test_the_shaft_is_designed_for_more_than_springs_give_it(site):
    assert shaft_moment(site) <= 0.3


def test_a_moment_passes_a_node_that_has_no_pile():
    columns = [COLUMN, {"at": "X1", "absent": True}]
    result = checked(on_piles(BORED, x=(3000, 4000), column=columns), "frame")
    assert "storey.equilibrium" not in failures(result)
    piles = result.piles
    returned = sum(pile.M_kNm.x + 0.9 * pile.Q_kN.x for pile in piles)
    resisting = 7 * sum(pile.N_kN.x for pile in piles if pile.at.startswith("X2"))
    assert resisting == approx(3.5 * result.storeys[0].shear_kN + returned, rel=1e-4)


@pytest.mark.parametrize("kind", ["bored", "precast"])
def test_designed_piles_pass_and_give_the_same_figures_when_written_out(kind):
    scenario = [{"name": "Z", "set": [{"what": "site.zone_factor", "value": 1.2}]}]
    result = checked(on_piles({"kind": kind}, scenario=scenario, **TWO_SPANS), "both")
    assert not failures(result) & OF_PILES
    assert {pile.name for pile in result.piles} == {"P1", "P2"}
    assert sum(row.cost_jpy for row in result.takeoff) == approx(result.quantities.cost_jpy)
    again = sweep.check(result.with_bars(), method="both")
    assert (again.piles, again.quantities) == (result.piles, result.quantities)


def test_the_next_thinner_pile_fails():
    D = section(checked(on_piles({"count": 1}, **loaded(3000))), "P1").sizes["diameter"]
    assert failures(checked(on_piles({"count": 1, "diameter": D - 100}, **loaded(3000)))) & OF_PILES


def test_practice_keeps_to_few_diameters():
    def diameters(most):
        table = on_piles(practice={"pile_diameters": most}, **TWO_SPANS)
        result = checked(table)
        assert not [breach for breach in lint(result.to_dict(), table) if "pile" in str(breach)]
        assert not failures(result) & OF_PILES
        return len({pile.diameter_mm for pile in result.piles})

    assert (diameters(3), diameters(1)) == (2, 1)


def test_each_variant_has_piles_of_its_own_whatever_its_neighbours():
    vary = [{"what": "slab.t", "values": [150, 200, 300, 400, 500, 700, 900, 1200]}]
    space = space_of(study_from(on_piles(vary=vary, practice={"pile_diameters": 1}, **TWO_SPANS)))
    model = Model(space.building, "hand", space.variables)
    choices = np.arange(8, dtype=np.int16)[:, None]
    alone = np.concatenate([model.evaluate(choice[None]) for choice in choices])
    assert (model.evaluate(choices) == alone).all()
    light, heavy = (sweep.check(space.study_at([index])) for index in (0, 7))
    assert light.piles[0].diameter_mm < heavy.piles[0].diameter_mm


def test_a_study_with_no_piles_runs_none_of_their_stages():
    steps = Model(place_members(study_from(plain())), "both").evaluation.steps
    assert not [step for step in steps if step.stage.__module__.startswith("kernels.piles")]


@pytest.mark.parametrize(
    ("table", "words"),
    [
        (on_piles(BORED | {"length": 29000}), r"length: .* 30500 mm, below the last .* Shorten"),
        (on_piles(soil=SOIL[::-1]), r"\[\[soil\]\] no. 2, depth: .* List layers from the top"),
        (on_piles(soil=[]), "no soil layers"),
        (on_piles(BORED | {"at": "X0"}), "X1/Y0 on 1F has no pile"),
        (on_piles(footing=[{"name": "F"}]), "one kind of foundation"),
        (on_piles(analysis={"support": "fixed"}), 'support = "pinned"'),
        (on_piles(girder=[GIRDER, FOUNDATION | {"pinned": "both"}]), "nothing takes the moments"),
        (on_piles(PRECAST | {"diameter": 550}), "Give one of 300, 350"),
        (on_piles(BORED | {"grade": "PHC-A"}), "other kind of pile"),
        (on_piles(BORED | {"length": 15}), "looks like metres"),
    ],
)
def test_bad_input_is_refused(table, words):
    with pytest.raises(StudyError, match=words):
        checked(table)


def test_piles_hold_down_a_support_that_would_lift():
    """It tips once the seismic N reaches the column's weight and the pile's pull-out, which is
    0.8 × 335.1 + 48.3 = 316.3. The cap of 20 × 1.5 × 1.2² is not counted.
    """
    result = checked(tower(SHORT, ultimate={"uplift": True}))
    N, storey = result.piles[0].N_kN, result.storeys[0]
    factor = (N.long - 43.2 + 316.3) / abs(N.y)
    assert storey.Qu_y_kN == approx(factor * storey.shear_kN, rel=1e-3)
    assert not rows_of(result, "storey.overturning")


def test_the_piles_moments_load_the_foundation_girders_in_a_pushover():
    """They yield only with those moments."""
    girders = [GIRDER, FOUNDATION | {"top": "4-D25", "bottom": "4-D25"}]
    tables = {"storeys": 2, "girder": girders, "analysis": {"route": "3"}}

    def yields(table):
        members = checked(table).ultimate.members
        return any(any(row.hinges) for row in members if row.name == "FG")

    assert yields(on_piles(BORED, **tables))
    assert not yields(plain(**tables))
