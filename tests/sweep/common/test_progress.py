import re
from concurrent.futures import ThreadPoolExecutor

import sweep
from sweep.checks import design
from sweep.common.progress import BestSoFar, listening, progress
from sweep.views import console


class Shown(list):
    def show_best(self, figure, value):
        self.append((figure, value))


def test_only_a_gain_is_shown_from_whichever_thread():
    shown = Shown()
    with listening(shown):
        best = BestSoFar("cost_jpy")
    with ThreadPoolExecutor(1) as pool:
        list(pool.map(best.offer, [5.0, 6.0, 5.0, float("nan"), 4.0]))
    assert shown == [("cost_jpy", 5.0), ("cost_jpy", 4.0)]


def test_a_log_gets_the_first_design_at_once_and_not_every_gain(capsys):
    with sweep.show_progress(), progress("Searching", 1.0):
        best = BestSoFar("cost_jpy")
        best.offer(2_000_000)
        best.offer(1_999_999)
    assert capsys.readouterr().err.splitlines() == ["Searching", "  best so far 2,000,000 JPY"]


def test_a_terminal_shows_the_latest_beside_the_bar(capsys, monkeypatch):
    monkeypatch.setenv("TTY_COMPATIBLE", "1")
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setenv("COLUMNS", "120")
    with console.show_progress(), progress("Searching", 1.0):
        best = BestSoFar("cost_jpy")
        best.offer(2_000_000)
        best.offer(1_999_999)
    assert re.search("Searching.*best so far 1,999,999 JPY", capsys.readouterr().err)


def test_a_large_check_says_what_it_is_doing(office, capsys, monkeypatch):
    sweep.check(office)  # so that nothing is left to compile
    with sweep.show_progress():
        quiet = sweep.check(office)
        assert capsys.readouterr().err == ""
        monkeypatch.setattr(design, "MANY_MEMBERS", 75)
        assert sweep.check(office).to_dict() == quiet.to_dict()
    assert capsys.readouterr().err.splitlines() == [
        "Building the model of 75 columns and girders",
        "Analysing and checking",
    ]
