import itertools
import threading

import pytest

from sweep import StudyError
from sweep.space import workers as engine
from sweep.space.workers import WAVE, start_workers


@pytest.mark.parametrize("jobs", [1, 3])
def test_results_come_in_the_order_of_their_tasks(jobs):
    with start_workers(10, jobs) as workers:
        assert list(workers.map(pow, range(250))) == [10**power for power in range(250)]


def test_workers_run_side_by_side():
    with start_workers(threading.Barrier(2), 2) as workers:
        assert sorted(workers.map(lambda both, _: both.wait(30), range(2))) == [0, 1]


@pytest.mark.filterwarnings("error")
def test_tasks_are_drawn_only_a_little_ahead_of_a_reader_who_may_stop():
    tasks = itertools.count()
    with start_workers(2, 2) as workers:
        results = workers.map(pow, tasks)
        assert next(results) == 1
        results.close()
    assert next(tasks) == 2 * WAVE


def test_a_task_that_fails_stops_the_run():
    with pytest.raises(ZeroDivisionError), start_workers(1, 2) as workers:
        list(workers.map(divmod, [1, 0, 2]))


def test_a_cluster_without_dask_says_what_to_install(monkeypatch):
    monkeypatch.setattr(engine, "find_spec", lambda name: None)
    with pytest.raises(StudyError, match=r"\[cluster\]"), start_workers(1, None, "any"):
        pass
