import numpy as np
import pytest

from kernels.constants import FIGURES, SECTIONS, VIOLATION
from kernels.search.repair import propagate, sections_over
from kernels.search.tables import ONE
from sweep.model.variables import Target, Variable
from sweep.search.encoded_space import magnitudes
from sweep.search.local_search import LocalSearch
from tests.searches import encoded_space_of, searchable, variants

RULES = {"equal_depth": "level", "column_step": 50, "max_depth": [{"D": 700, "along": "x"}]}


def random_designs(encoded, count):
    draws = np.random.default_rng(0).integers(encoded.counts, size=(count, len(encoded.counts)))
    return draws.astype(np.int16)


def breaks_a_rule(model, choice):
    solved = model.solved(choice)
    rules = (label for label in model.labels if label.check.startswith("buildability."))
    return any(solved.view(label.record, 0).ratio > 1 + 1e-9 for label in rules)


@pytest.mark.parametrize("limits", [{}, RULES, {"beams_deeper": False}])
def test_the_rules_between_variables_are_those_that_the_kernels_check(limits):
    encoded = encoded_space_of(searchable(0, limits=limits))
    ranks = [
        {index: rank for rank, index in enumerate(indices[:count])}
        for indices, count in zip(encoded.indices.tolist(), encoded.counts, strict=True)
    ]
    verdicts = set()
    for choice in variants(encoded.model, 60).tolist():
        design = [rank_of.get(index) for rank_of, index in zip(ranks, choice, strict=True)]
        kept = None not in design and bool(encoded.is_buildable(np.array([design], np.int16))[0])
        assert kept != breaks_a_rule(encoded.model, choice)
        verdicts.add(kept)
    assert limits or verdicts == {True, False}


@pytest.mark.parametrize("upwards", [True, False])
def test_repair_meets_the_rules_in_one_direction(upwards):
    encoded = encoded_space_of(searchable(1, limits=RULES))
    for design in random_designs(encoded, 20):
        repaired = encoded.buildable(design, upwards)
        assert (repaired >= design if upwards else repaired <= design).all()
        assert not breaks_a_rule(encoded.model, encoded.choices(repaired).tolist())


def test_a_smaller_column_takes_the_stack_above_it_along():
    encoded = encoded_space_of(searchable(1))
    before = encoded.buildable(encoded.counts)
    design, changed = before.copy(), np.zeros(32, np.int64)
    design[0] = 0
    assert propagate(encoded.rules, before, design, changed, 1) > 1
    assert encoded.values[np.arange(3), design[:3]].tolist() == [450, 450, 950]


def test_sections_are_counted_as_the_kernels_count_them():
    encoded = encoded_space_of(searchable(2, limits={"max_sections": 5}))
    designs, scratch = random_designs(encoded, 40), np.zeros((len(encoded.sections.family), 4))
    counts = encoded.model.evaluate(encoded.choices(designs))[:, SECTIONS]
    over = [int(sections_over(encoded.sections, encoded.values, d, scratch)) for d in designs]
    assert over == np.maximum(counts - 5, 0).tolist()
    assert 0 in over and 1 in over


def test_the_constraints_of_a_buildable_design_add_up_to_its_violation():
    encoded = encoded_space_of(searchable(3, limits={"ratio": 0.9}))
    designs = np.array([encoded.buildable(design) for design in random_designs(encoded, 20)])
    points = LocalSearch(encoded, np.zeros(len(FIGURES)), np.random.default_rng(0), 20).evaluate(
        designs
    )
    violations = [point.figures[VIOLATION] for point in points]
    excesses = [point.responses[: -len(point.masses)].clip(0).sum() / ONE for point in points]
    assert excesses == pytest.approx(violations, abs=30 / ONE)  # each excess is rounded up
    assert max(violations) > 0


@pytest.mark.parametrize(
    ("what", "values", "order"),
    [
        ("girder.bar", ("D25", "D19", "D22"), [1, 2, 0]),
        ("materials.main_bar", ("SD390", "SD295"), [1, 0]),
        ("limits.drift", ("1/120", "1/300", "1/200"), [1, 2, 0]),
        ("analysis.slab_effect", ("none", "exact"), [0, 1]),
    ],
)
def test_values_rank_by_size_where_they_have_one(what, values, order):
    assert np.argsort(magnitudes(Variable(what, (Target(what),), values))).tolist() == order
