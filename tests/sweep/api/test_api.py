import pytest

import sweep
from tests.runs import small_office


@pytest.mark.parametrize("name", ["check", "explore", "optimize", "sensitivity"])
def test_a_path_in_place_of_a_study_is_told_to_be_loaded(name):
    with pytest.raises(TypeError, match=r"'office.toml'.*sweep\.load\(path\)"):
        getattr(sweep, name)("office.toml")


def test_the_library_prints_nothing_unless_asked_to(capfd, caplog):
    caplog.set_level("INFO", "sweep")
    sweep.explore(small_office(), jobs=1)
    assert capfd.readouterr() == ("", "")
    assert "Evaluating" in caplog.text
    with sweep.show_progress():
        sweep.explore(small_office(), jobs=1)
    out, err = capfd.readouterr()
    assert out == "" and "Evaluating" in err
