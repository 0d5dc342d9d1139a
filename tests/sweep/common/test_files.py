import errno

import pytest

from sweep.common.errors import StudyError
from sweep.common.files import refuse_to_overwrite, replacing, write_text


def test_a_failed_write_leaves_the_old_file_and_nothing_else(tmp_path):
    path = tmp_path / "best.toml"
    write_text(path, "old")
    with pytest.raises(StudyError, match=r"best\.toml.*No space"), replacing(path) as partial:
        partial.write_text("half")
        raise OSError(errno.ENOSPC, "No space left on device")
    assert [(file.name, file.read_text()) for file in tmp_path.iterdir()] == [("best.toml", "old")]


def test_a_path_through_a_file_is_bad_input(tmp_path):
    (tmp_path / "file").touch()
    with pytest.raises(StudyError, match="cannot be written"):
        write_text(tmp_path / "file/out.csv", "")


def test_only_force_allows_an_existing_file(tmp_path):
    refuse_to_overwrite(tmp_path, force=True)
    with pytest.raises(StudyError, match="--force"):
        refuse_to_overwrite(tmp_path, force=False)
