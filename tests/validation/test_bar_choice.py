"""Chosen bars are the lightest in the catalogue, and rate the same when they are given back."""

import random

import pytest
from pytest import approx

import sweep
from sweep.model import notation
from tests.support import STUDIES
from tests.validation import brute_force
from tests.validation.cases import checked, member, plain, rows_of, section, worst


def random_portal(seed):
    """From light to overloaded, with a seismic force large enough for shear to count."""
    draw = random.Random(seed)
    girder = {"name": "G1", "levels": "RF", "along": "x", "bar": draw.choice(("D22", "D25"))}
    girder |= {"b": draw.choice((300, 350, 400, 450)), "D": draw.choice((600, 700, 800, 900))}
    column = {"name": "C1", "Dx": draw.choice((550, 650, 750)), "Dy": draw.choice((500, 600))}
    return plain(
        x=(draw.choice((5000, 6000, 7000)),),
        column=[column | {"bar": draw.choice(("D22", "D25"))}],
        girder=[{"name": "G2", "b": 400, "D": girder["D"]}, girder],
        slab=[],
        line_load=[{"levels": "RF", "along": "x", "w": draw.uniform(10, 45)}],
        point_load=[{"levels": "RF", "at": "X0:X1", "P": draw.uniform(0, 500)}],
        site={"base_shear": draw.uniform(0.2, 0.5)},
    )


def _ratio(result, check, name):
    return worst(result, check, name=name, level="RF" if name == "G1" else "1F").ratio


def _own_failures(result, name):
    of_bars = ("bending", "shear", "bond", "min_steel", "bar_fit", "legs", "pitch")
    own = (row for row in result.checks if row.name == name and not row.check.startswith("joint"))
    return [row for row in own if not row.passed and row.check.endswith(of_bars)]


def girder_of(table, result):
    entry, span, column = table["girder"][1], table["grid"]["x"][0], table["column"][0]["Dx"]
    row = member(result.girders, "RF", "X0:X1/Y0")
    reference = brute_force.Girder(row, entry["b"], entry["D"], entry["bar"], span, column)
    bars = section(result, "G1").bars
    faces = [notation.face_bars(bars[face]) for face in ("top", "bottom")]
    ends, middle = (tuple(sum(face[zone][:2]) for face in faces) for zone in (0, 1))
    legs, tie, pitch = notation.ties(bars["stirrups"])
    return reference, brute_force.GirderBars(ends, middle, tie, legs, pitch)


@pytest.mark.parametrize("seed", range(20, 70))
@pytest.mark.sampled(8)
def test_a_girders_bars_are_the_lightest_that_pass(seed):
    table = random_portal(seed)
    result = checked(table)
    reference, chosen = girder_of(table, result)
    passing = reference.passing(1.3 * reference.mass(chosen))
    assert bool(passing) == (not _own_failures(result, "G1"))
    if passing:
        assert reference.mass(chosen) == approx(min(map(reference.mass, passing)))
        assert sum(chosen.ends) == min(sum(bars.ends) for bars in passing), "it loads the joint"
    ends, middle = (
        reference.zone_ratios(zone, getattr(chosen, zone), chosen.tie)
        for zone in ("ends", "middle")
    )
    assert _ratio(result, "girder.bending", "G1") == approx(max(ends[0], middle[0]), rel=1e-5)
    assert _ratio(result, "girder.bond", "G1") == approx(ends[1], rel=1e-5)
    assert _ratio(result, "girder.shear", "G1") == approx(reference.shear_ratio(chosen), rel=1e-5)


def column_of(table, result):
    entry, depth = table["column"][0], table["girder"][0]["D"]
    sizes = entry["Dx"], entry["Dy"]
    reference = brute_force.Column(
        result.columns, sizes, entry["bar"], 3500, 3500 - depth, 3500 + depth
    )
    bars = section(result, "C1").bars
    cage, hoops = notation.cage(bars["bars"], False), notation.hoops(bars["hoops"])
    legs = tuple(way.legs for way in hoops)
    return reference, brute_force.ColumnBars((int(cage.x), int(cage.y)), hoops[0].size, legs)


@pytest.mark.parametrize("seed", range(12))
def test_a_columns_bars_are_the_lightest_that_pass(seed):
    table = random_portal(seed)
    result = checked(table)
    reference, chosen = column_of(table, result)
    lightest = reference.lightest()
    assert bool(lightest) == (not _own_failures(result, "C1"))
    if lightest:
        assert reference.mass(chosen) == approx(reference.mass(lightest))
    shear, bond, _ = map(max, *(reference.shear_and_bond(chosen, axis) for axis in (0, 1)))
    assert _ratio(result, "column.bending", "C1") == approx(reference.bending_ratio(*chosen[:2]))
    assert worst(result, "column.shear", "short").ratio == approx(shear)
    assert _ratio(result, "column.bond", "C1") == approx(bond)


@pytest.mark.parametrize("name", ["office", "apartments", "school", "l-office"])
def test_bars_given_back_pass_with_the_same_ratios_and_quantities(name):
    designed = sweep.check(sweep.load(STUDIES / f"{name}.toml"), method="both")
    given = sweep.check(designed.with_bars(), method="both")
    assert designed.passed
    assert given.passed
    assert vars(given.quantities) == approx(vars(designed.quantities), rel=1e-12)
    for ours, first in zip(
        (*given.checks, *given.rules_met), (*designed.checks, *designed.rules_met), strict=True
    ):
        assert (ours.check, ours.name, ours.ratio) == (first.check, first.name, approx(first.ratio))


def test_bars_are_chosen_for_the_largest_allowed_ratio():
    table = plain(line_load=[{"levels": "RF", "w": 25}])
    loose, tight = checked(table), checked(table | {"limits": {"ratio": 0.8}})
    for check in ("girder.bending", "column.bending"):
        assert all(row.ratio <= 0.8 for row in rows_of(tight, check))
    assert loose.max_ratio > 0.8
    assert tight.quantities.rebar_t > loose.quantities.rebar_t


@pytest.mark.parametrize("name", ["office", "apartments", "school", "l-office", "midrise"])
def test_designed_stirrups_are_not_crowded_at_a_wide_pitch(name):
    for row in sweep.check(sweep.load(STUDIES / f"{name}.toml")).sections:
        if "stirrups" in row.bars:
            legs, _, pitch = notation.ties(row.bars["stirrups"])
            assert legs <= max(2, row.sizes["b"] // 100) or pitch == 100
