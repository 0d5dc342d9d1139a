"""What the tests of the search share."""

import math

import numpy as np

import sweep
from kernels.constants import PASSED
from sweep.lowering.model import Model
from sweep.model.reader import study_from
from sweep.model.variables import Variable
from sweep.search.encoded_space import EncodedSpace
from sweep.space.derived_ranges import derived_variables
from sweep.space.order import in_order, shuffled
from sweep.space.variants import space_of
from tests.buildings import irregular_table

QUICK = {"method": "hand", "proof": False, "fronts": False, "jobs": 1}


def model_of(study, method="hand"):
    space = space_of(study)
    return Model(space.building, method, space.variables)


def encoded_space_of(study, method="hand"):
    return EncodedSpace(model_of(study, method))


def variants(model, samples=None):
    """Every variant's choice, or those of a sample."""
    sizes = [len(variable.values) for variable in model.variables]
    if samples:
        return shuffled(sizes, range(min(samples, math.prod(sizes))), 0)
    return in_order(sizes, range(math.prod(sizes)))


def passing(model, samples=None):
    """The choices that pass and their figures, by plain enumeration."""
    choices = variants(model, samples)
    figures = model.evaluate(choices)
    kept = np.flatnonzero(figures[:, PASSED])
    return choices[kept], figures[kept]


def steps(first, count, step=50):
    return {"from": first, "to": first + step * (count - 1), "step": step}


def balanced(seed, **tables):
    """A generated building whose end frame has groups of its own, to set against a setback."""
    table = irregular_table(seed) | tables
    table["column"].append({"name": "CE", "at": "X0", "size": 700})
    table["girder"].append({"name": "GE", "at": "X0", "levels": "2F:RF", "b": 450, "D": 800})
    table["beam"][0] |= {"b": 400, "D": 700}
    table["limits"] = {"beams_deeper": True} | table.get("limits", {})
    return study_from(table)


def searchable(seed, **tables):
    """One with 9,600 variants, of which the smallest fail."""
    inner, girders = ["C1", "C2", "C3"], {"names": ["GX", "GY"], "each": "name"}
    vary = [
        {"what": "column.size", "names": inner, "levels": "1F", "values": steps(450, 4, 100)},
        {"what": "column.size", "names": inner, "levels": "2F:RF", "values": steps(450, 3, 100)},
        {"what": "column.size", "names": "CE", "values": steps(500, 4, 150)},
        {"what": "girder.b", "names": ["GX", "GY"], "values": steps(350, 2, 100)},
        {"what": "girder.D", "names": "GE", "values": steps(650, 4, 200)},
        {"what": "girder.D", **girders, "values": steps(450, 5, 100)},
    ]
    return balanced(seed, vary=vary, **tables)


def quickly(study, **options):
    return sweep.optimize(study, **QUICK | options)


def cramp_derived_depths(monkeypatch):
    """A derived space in which nothing passes."""

    def only_shallow(building):
        (depth,) = (
            variable for variable in derived_variables(building) if variable.what == "girder.D"
        )
        return [Variable(depth.label, depth.targets, (150, 200))]

    monkeypatch.setattr("sweep.space.variants.derived_variables", only_shallow)
