import pytest

import sweep


@pytest.mark.parametrize("name", ["check", "explore", "optimize", "sensitivity"])
def test_a_path_in_place_of_a_study_is_told_to_be_loaded(name):
    with pytest.raises(TypeError, match=r"'office.toml'.*sweep\.load\(path\)"):
        getattr(sweep, name)("office.toml")
