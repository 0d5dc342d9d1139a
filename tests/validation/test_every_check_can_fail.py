"""For each check, a building that breaks it. The plain building breaks none."""

import math

import pytest

from sweep.checks.solution import Solution
from sweep.checks.tables import Tables
from sweep.lowering.model import Model
from sweep.model.check_kinds import CHECKS
from sweep.model.placement import place_members
from sweep.model.practice import RULES
from sweep.model.reader import study_from
from sweep.model.variables import Target, Variable
from tests.foundations.buildings import OF_SOIL
from tests.piles.buildings import OF_PILES
from tests.validation.cases import (
    COLUMN,
    FOUNDATION,
    GIRDER,
    SLAB,
    checked,
    failures,
    levels,
    plain,
)
from tests.wall_type.buildings import OF_WALL_TYPE
from tools import checks_page

STRONG = {"base_shear": 1.5}
HEAVY = [{"levels": "RF", "at": "X0:X1", "P": 3000}]
BEAM = {"name": "B1", "along": "x", "b": 300, "D": 550}


def girder(**keys):
    return {"girder": [GIRDER | keys, FOUNDATION]}


def beam(**keys):
    return {"beam": [BEAM | keys]}


def column(**keys):
    return {"column": [COLUMN | keys]}


def slab(**keys):
    return {"slab": [SLAB | keys]}


def stair(**keys):
    own = {"name": "K", "at": "X0:X1/Y0:Y1", "t": 280, "live": "office"}
    return {"slab": [], "stair": [own | keys]}


def wall(**keys):
    return {"wall": [{"name": "W", "t": 150} | keys]}


def footing(**keys):
    own = {"name": "F", "size": 2000, "t": 500} | keys
    return {"footing": [own], "site": {"bearing": 150}}


def pedestal(**keys):
    own = {"size": 600, "bars": "12-D25", "hoops": "2-D13@100"} | keys
    site = {"bearing": 150, "footing_depth": 4000} | STRONG
    return footing(pedestal=own) | {"site": site, "point_load": HEAVY}


def _flexural(family, member):
    return {
        f"{family}.bending": member(top="2-D13", bottom="2-D13"),
        f"{family}.shear": member() | slab(finish=60),
        f"{family}.bond": member(top="2-D41", bottom="2-D41") | slab(finish=90),
        f"{family}.deflection": member(D=250) | slab(finish=10),
        f"{family}.min_steel": member(top="2-D13", bottom="2-D13"),
        f"{family}.bar_fit": member(top="7-D25"),
        f"{family}.stirrup_ratio": member(stirrups="2-D10@250"),
        f"{family}.stirrup_pitch": member(stirrups="2-D16@300"),
        f"{family}.stirrup_legs": member(top="2-D25", stirrups="3-D10@200"),
    }


def _stacked(lower, upper):
    return {
        "storeys": 2,
        "column": [COLUMN | {"size": lower}, COLUMN | {"levels": "2F", "size": upper}],
    }


SHAKEN = {"site": STRONG, "point_load": HEAVY}
DOOR = {"openings": [{"width": 1200, "height": 2000}]}
BREAKS = (
    _flexural("girder", girder)
    | _flexural("beam", beam)
    | {
        "girder.anchorage": girder(bar="D35"),
        "girder.through_bars": girder(bar="D29") | {"x": (6000, 6000)} | SHAKEN,
        "girder.splitting": girder(top=["5-D25", "2-D25", "5-D25"]) | {"y": (3500,)} | SHAKEN,
        "column.through_bars": column(bar="D32") | {"storeys": 2, "site": STRONG},
        "wall.transfer": wall(levels="2F")
        | slab(t=60)
        | {"storeys": 2, "point_load": HEAVY, "site": STRONG},
        "wall.opening_size": wall(openings=[{"width": 900, "height": 2800}]),
        "wall.bar_fit": wall(t=120, bars="2-D19@200"),
        "pedestal.bending": pedestal(bars="4-D13"),
        "pedestal.shear": pedestal(hoops="2-D10@100"),
        "pedestal.detailing": pedestal(size=550),
        "column.bending": column(bars="4-D13"),
        "column.axial": column(bars="8-D25") | {"point_load": [HEAVY[0] | {"P": 4000}]},
        "column.axial_ratio": {"point_load": HEAVY},
        "column.shear": column(hoops="2-D10@100") | SHAKEN,
        "column.bond": column(bars="4-D41") | SHAKEN,
        "column.anchorage": column(bar="D41"),
        "column.min_steel": column(bars="4-D25"),
        "column.slenderness": {"level": levels(1, height=9500)},
        "column.bar_fit": column(bars="32-D25"),
        "column.hoop_ratio": column(size=800, hoops="2-D10@100"),
        "column.hoop_pitch": column(hoops="2-D13@150"),
        "column.hoop_legs": column(bars="8-D25", hoops="4-D10@100"),
        "joint.shear": girder(top="5+3-D25") | SHAKEN,
        "wall.shear": wall(bars="D10@150") | SHAKEN,
        "wall.bending": wall() | column(bars="8-D25") | SHAKEN,
        "wall.opening": wall(opening_bars={"vertical": 1, "size": "D13"}, **DOOR) | SHAKEN,
        "wall.thickness": wall(t=100),
        "wall.min_steel": wall(bars="D10@250"),
        "wall.bar_pitch": wall(bars="D16@350"),
        "wall.layers": wall(t=200, bars="D13@150"),
        "stair.bending": stair(bottom="D10@200"),
        "stair.shear": stair(finish=90),
        "stair.deflection": stair(t=180),
        "stair.thickness": stair(t=220),
        "stair.min_steel": stair(top="D10@300", bottom="D10@300"),
        "stair.bar_pitch": stair(top="D13@250"),
        "stair.bar_fit": stair(t=100),
        "slab.bending": slab(top="D10@200"),
        "slab.shear": slab(finish=40),
        "slab.deflection": slab(t=100),
        "slab.thickness": slab(t=120),
        "slab.min_steel": slab(t=400, top="D10@200", bottom="D10@200"),
        "slab.bar_pitch": slab(top="D16@250"),
        "slab.bar_fit": slab(t=90),
        "footing.bearing": footing(size=1200),
        "footing.bending": footing(bars="2-D13"),
        "footing.shear": footing(t=150),
        "footing.punching": footing(t=150),
        "footing.bond": footing(t=300, bars="2-D25"),
        "footing.uplift": footing() | {"storeys": 4, "site": {"bearing": 150} | STRONG},
        "footing.bar_pitch": footing(bars="5-D25"),
        "footing.overlap": footing(size=5200),
        "storey.drift": {"level": levels(1, height=8500), "site": STRONG},
        "storey.stiffness_ratio": {
            "storeys": 2,
            "level": levels(1, 7000)[:1] + levels(2, 3000)[1:],
        },
        "storey.eccentricity": wall(at="X0"),
        "route.area": {"storeys": 4, "analysis": {"route": "1"}},
        "route.height": {"storeys": 6, "analysis": {"route": "1"}},
        "route.aspect": {"storeys": 6, "analysis": {"route": "2-2"}},
        "buildability.column_growth": _stacked(600, 650),
        "buildability.column_step": _stacked(750, 600),
        "buildability.girder_width": girder(b=650),
        "buildability.beam_depth": beam(D=750),
        "buildability.size_step": girder(D=720),
        "buildability.max_depth": {"limits": {"max_depth": [{"D": 650}]}},
        "buildability.equal_depth": {
            "girder": [GIRDER, GIRDER | {"name": "G2", "along": "y", "D": 800}],
            "limits": {"equal_depth": "level"},
        },
        "buildability.sections": {"limits": {"max_sections": 2}},
    }
)
#: What lifts a buildability rule.
LIFTED_BY = {
    "column_growth": {"columns_grow": True},
    "column_step": {"column_step": 150},
    "girder_width": {"girders_wider": True},
    "beam_depth": {"beams_deeper": True},
    "size_step": {"size_step": 10},
    "max_depth": {"max_depth": [{"D": 700}]},
    "equal_depth": {"equal_depth": "line"},
    "sections": {"max_sections": 3},
}
OF_THE_SOLUTION = ("storey.equilibrium", "storey.convergence")


def test_the_plain_building_passes():
    assert checked(plain()).passed


@pytest.mark.parametrize("check", BREAKS)
def test_a_check_fails_and_fails_the_design(check):
    result = checked(plain(**BREAKS[check]))
    assert check in failures(result)
    assert not result.passed
    assert result.max_ratio == max(row.ratio for row in result.checks)


@pytest.mark.parametrize("rule", LIFTED_BY)
def test_a_buildability_rule_can_be_lifted(rule):
    table = plain(**BREAKS[f"buildability.{rule}"]) | {"limits": LIFTED_BY[rule]}
    assert checked(table).passed


@pytest.mark.parametrize("check", OF_THE_SOLUTION)
def test_forces_that_are_not_numbers_fail(check):
    spoilt = Variable("", (Target("girder.phi", 1, "G1"),), (math.inf,))
    solution = Solution(Model(place_members(study_from(plain())), "hand", [spoilt]), [0])
    assert check in {row.check for _, row in Tables(solution).checks() if not row.passed}


def test_no_check_of_the_allowable_stress_design_is_left_out():
    of_route_3 = {check.id for check in CHECKS.values() if check.condition.startswith("Route 3")}
    of_practice = {f"practice.{rule}" for rule in RULES}  # in test_practice_rules.py
    assert {*BREAKS, *OF_THE_SOLUTION, *of_route_3, *of_practice} - OF_PILES == set(
        CHECKS
    ) - OF_PILES - OF_WALL_TYPE - OF_SOIL


def test_the_table_of_checks_is_that_of_the_declarations():
    """If not, run `python -m tools.checks_page`."""
    assert checks_page.table() in checks_page.PAGE.read_text(encoding="utf-8")


@pytest.mark.parametrize("check", ["girder.bond", "column.hoop_pitch", "slab.shear"])
def test_a_check_that_is_rated_but_not_declared_gives_no_verdict(check, monkeypatch):
    monkeypatch.delitem(CHECKS, check)
    with pytest.raises(RuntimeError, match="not declared"):
        checked(plain())
