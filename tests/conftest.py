import gc
import os
from collections import Counter
from contextlib import chdir

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=25,
    suppress_health_check=[HealthCheck.too_slow, HealthCheck.function_scoped_fixture],
)
settings.load_profile("seeded")
os.environ["LC_ALL"] = "C.UTF-8"  # English, whatever the machine's locale
# The workers fill the cores already, and a BLAS thread that waits for another one spins.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
# A model is a great many small objects. At Python's own thresholds, a fifth of the tests' time goes
# on searching them for cycles.
gc.set_threshold(100_000, 5, 5)


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Mark the later cases of a sampled test as thorough."""
    seen = Counter()
    for item in items:
        if sampled := item.get_closest_marker("sampled"):
            seen[item.function] += 1
            if seen[item.function] > sampled.args[0]:
                item.add_marker("thorough")


def pytest_collection_finish():
    gc.collect()
    gc.freeze()  # modules and tests live to the end


@pytest.fixture(scope="session")
def office():
    import sweep
    from tests.support import STUDIES

    return sweep.load(STUDIES / "office.toml")


@pytest.fixture(scope="session")
def undisturbed(tmp_path_factory):
    """The files of a sample of the office, from one worker."""
    import sweep
    from tests.runs import OFFICE, SAMPLES, no_dashboards, outcome

    folder = tmp_path_factory.mktemp("undisturbed")
    with no_dashboards():
        sweep.explore(sweep.load(OFFICE), samples=SAMPLES, jobs=1, out=folder)
    return outcome(folder)


@pytest.fixture
def own_folder(tmp_path):
    """Work in an empty folder, and write no dashboards."""
    from tests.runs import no_dashboards

    with chdir(tmp_path), no_dashboards():
        yield
