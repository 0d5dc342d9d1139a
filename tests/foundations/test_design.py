"""Footings of every kind, the ground as a whole, and basement walls, in whole buildings."""

import numpy as np
import pytest
from pytest import approx

import sweep
from sweep.common.errors import StudyError
from sweep.lowering.model import Model
from sweep.model.placement import place_members
from sweep.model.reader import study_from
from sweep.model.variables import Target, Variable
from sweep.words.terms import size_text
from tests.foundations.buildings import COMBINED, OF_SOIL, RAFT, STRIP, basement, on, on_layers
from tests.sweep.views.report.test_workings import redo_all
from tests.validation.cases import checked, failures, member, plain, section, worst
from tests.validation.pynite_grillage import girder_moments
from tests.wall_type.buildings import box

SOFT = [{"depth": 30000, "kind": "clay", "N": 1, "qu": 15}]
LOOSE = [{"depth": 30000, "kind": "sand", "N": 1}]
CRUST = [{"depth": 9000, "kind": "gravel", "N": 50}, SOFT[0] | {"qu": 5}]
HEAVY = [{"levels": "RF", "at": "X0", "P": 3000}]
FOUNDATION_WEIGHT, STUB = 24 * 0.4 * 1.2, 24 * 0.36 * 1.2  #: kN/m, and kN
SQUARE = {"name": "FS", "size": 2000}
BREAKS = {
    "soil.foundation_type": on(STRIP, 25),
    "soil.overall_bearing": on_layers(SQUARE, CRUST, point_load=[HEAVY[0] | {"P": 9000}]),
    "soil.lift_off": on(RAFT, site={"bearing": 300, "base_shear": 1.5}, storeys=2),
    "soil.settlement": on_layers(SQUARE, LOOSE),
    "soil.distortion": on_layers(SQUARE, point_load=HEAVY),
    "soil.sliding": on(STRIP, site={"bearing": 300, "base_shear": 1.0}, storeys=2),
    "soil.buoyancy": basement(0, 8000),
    "soil.wall_bending": basement(bars="2-D10@300"),
    "soil.wall_shear": basement(t=150),
}
KINDS = {
    "raft": on_layers(RAFT),
    "strip": on(STRIP),
    "combined": on(COMBINED, y=(3000,), point_load=[{"levels": "RF", "at": "Y0", "P": 30}]),
    "rectangle": on_layers({"name": "FS", "Dx": 800}),
    "basement": basement(2500),
    "walls on strips": box(site={"bearing": 50}),
    "walls on a raft": box(site={"bearing": 100}, footing=[RAFT]),
}


def test_every_check_has_a_building_that_breaks_it():
    assert set(BREAKS) == OF_SOIL


@pytest.mark.parametrize(
    ("check", "table"),
    [
        *BREAKS.items(),
        ("footing.bearing", on(STRIP | {"b": 400}, 30)),
        ("footing.shear", on(RAFT | {"t": 150})),
        ("footing.bending", on(RAFT | {"t": 200, "bars": "D10@300"})),
        ("footing.bar_pitch", on(STRIP | {"bars": "D16@400"})),
        ("footing.overlap", on(COMBINED | {"b": 6500})),
        ("footing.overlap", on({"name": "FS", "Dx": 6500, "Dy": 1000})),
    ],
)
def test_a_check_fails(check, table):
    assert check in failures(checked(table))


@pytest.mark.parametrize("kind", KINDS)
def test_a_design_passes_and_is_the_same_when_written_out(kind):
    result = checked(KINDS[kind])
    again = sweep.check(result.with_bars())
    assert result.passed
    assert again.max_ratio == approx(result.max_ratio)
    assert again.quantities.cost_jpy == approx(result.quantities.cost_jpy)
    assert sum(row.cost_jpy for row in result.takeoff) == approx(result.quantities.cost_jpy)
    assert "footing.bending" in redo_all(result)
    assert size_text(section(result, "F1" if kind == "walls on strips" else "FS"))


@pytest.mark.parametrize("kind", ["strip", "raft"])
def test_girder_moments_agree_with_a_mesh_on_springs(kind):
    ours, theirs = girder_moments(kind)
    assert ours == approx(theirs, abs=0.015 * max(abs(theirs)))


def test_the_ground_bends_a_foundation_girder_as_statics_says():
    """Two equal loads at the ends of a stiff strip: N·l/4 hogs its middle, less its own weight."""
    result = checked(
        on(STRIP | {"along": "x", "b": 600}, point_load=[{"levels": "RF", "at": "X0:X1", "P": 600}])
    )
    row = worst(result, "girder.bending", "long", name="FG")
    N = member(result.columns, "1F", "X0/Y0").N_kN.long + FOUNDATION_WEIGHT * 2.2 + STUB
    assert (row.part, row.demand) == ("middle, top", approx(N * 6 / 4, rel=0.05))


def test_a_combined_footing_is_centred_on_its_load():
    result = checked(on(COMBINED, y=(3000,), point_load=[{"levels": "RF", "at": "Y0", "P": 300}]))
    sizes = section(result, "FS").sizes
    first, last = (member(result.columns, "1F", at).N_kN.long for at in ("X0/Y0", "X0/Y1"))
    centre = sizes["length"] / 2 - sizes["overhang"]
    below = FOUNDATION_WEIGHT * (2.7 + 1.2) + STUB
    assert centre == approx(3000 * (last + below) / (first + last + 2 * below), abs=100)


def test_a_raft_is_measured_between_its_girders():
    result = checked(on(RAFT | {"t": 300}))
    volume = next(row.concrete_m3 for row in result.takeoff if row.family == "footing")
    assert volume == approx(0.3 * 5.6 * 4.6, rel=0.02)


def test_water_lifts_a_basement_and_presses_on_its_walls():
    result = checked(basement())
    assert worst(result, "soil.buoyancy").demand == approx(1.1 * 9.8 * 4.2 * 30)
    top, bottom = 5.0, 5 + 0.5 * (18 * 4 - 29.4) + 29.4
    head = bottom + (top - bottom) * 3.3 / 4
    moment = (head / 8 + (bottom - head) / 15) * 3.3**2
    assert worst(result, "soil.wall_bending").demand == approx(moment)


def test_square_footings_on_a_given_bearing_use_none_of_this():
    assert (
        Model(place_members(study_from(plain(site={"bearing": 100}))), "hand").substructure is None
    )


def test_a_variant_does_not_depend_on_its_neighbours():
    bearing = Variable("", (Target("site.bearing"),), (40, 300, 70))
    table = on(STRIP, site={"bearing": 100, "base_shear": 0.5}, storeys=2)
    model = Model(place_members(study_from(table)), "hand", [bearing])
    choices = np.array([[0], [1], [2]], np.int16)
    alone = np.vstack([model.evaluate(row[None]) for row in choices])
    assert (model.evaluate(choices) == alone).all()


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        (on(RAFT | {"b": 900}), "has no b"),
        (on(STRIP | {"bars": "12-D19"}), "not in the expected form"),
        (on({"name": "FS", "kind": "combined"}), "not one straight line"),
        (on(COMBINED | {"length": 4000, "overhang": 500}), "does not reach"),
        (on(RAFT, analysis={"support": "fixed"}), "only an isolated footing"),
        (basement(kind="slit"), "soil behind it"),
    ],
)
def test_bad_input_is_refused(table, cause):
    with pytest.raises(StudyError, match=cause):
        checked(table)
