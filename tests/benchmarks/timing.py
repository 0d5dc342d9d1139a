"""What the speed benchmarks share."""

import time

import numpy as np

import sweep
from sweep.lowering.model import Model
from sweep.model.placement import place_members
from sweep.model.variables import declared_variables
from tests.support import STUDIES


def seconds(work, *arguments):
    """Processor time on this thread."""
    start = time.thread_time()
    work(*arguments)
    return time.thread_time() - start


def example(name):
    return sweep.load(STUDIES / f"{name}.toml")


def model_of(study, method):
    building = place_members(study)
    model = Model(building, method, declared_variables(building))
    model.compile()
    return model


def random_variants(model, count):
    """Uniform over the space. This is the slowest order: no two variants of a block are alike."""
    sizes = [len(variable.values) for variable in model.variables]
    return np.random.default_rng(0).integers(0, sizes, (count, len(sizes))).astype(np.int16)
