import shutil
import subprocess
import sys

import pytest

from kernels.runtime.cache import CodeCache, sources_of
from kernels.runtime.jit import COMPILED, kernel
from tests.support import ROOT, child_environment

FOLDERS = """
from kernels.runtime.cache import folder_of
print(*(folder_of(f"kernels.checks.{name}") for name in ("beams", "buildability")), sep="\\n")
"""


def folders(root, **variables):
    environment = child_environment(PYTHONPATH=str(root), **variables)
    command = [sys.executable, "-c", FOLDERS]
    return subprocess.check_output(command, cwd=root, env=environment, text=True).splitlines()


def test_a_stage_depends_on_the_clauses_records_and_code_generation_behind_it():
    expected = (
        "rules.shear",
        "records.sections",
        "records.forces",
        "runtime.lanes.vector_codegen",
        "runtime.jit",
    )
    assert {f"kernels.{name}" for name in expected} <= {*sources_of("kernels.checks.beams")}


def test_an_edited_clause_retires_only_the_code_that_uses_it(tmp_path):
    shutil.copytree(ROOT / "kernels", tmp_path / "kernels")
    before, clauses = folders(ROOT), tmp_path / "kernels/rules/shear.py"
    clauses.write_bytes(clauses.read_bytes().replace(b"0.002", b"0.003"))
    after = folders(tmp_path)
    assert (after[0] != before[0], after[1]) == (True, before[1])


def test_a_cache_that_cannot_be_made_gives_way_to_a_temporary_one(tmp_path):
    (tmp_path / "file").touch()
    spare = dict.fromkeys(("TMPDIR", "TEMP"), str(tmp_path))
    folder, _ = folders(ROOT, RCSWEEP_CACHE=str(tmp_path / "file/cache"), **spare)
    assert folder.startswith(str(tmp_path / "rcsweep-"))


IMPORTS = """
from . import route_3
from ..rules.eq15 import alpha
import kernels.rules.eq16 as other
from kernels.rules import (  # (a comment with brackets)
    Upper,
)

def late():
    if alpha:
        from kernels.rules import (

            eq17,
        )
"""


def test_every_form_of_import_is_followed(tmp_path):
    shutil.copytree(ROOT / "kernels", tmp_path / "kernels")
    used = ("sizing.route_3", "rules.eq15", "rules.eq16", "rules.eq17", "rules.Upper")
    for name in (*used, "rules.unused"):
        (tmp_path / "kernels" / f"{name.replace('.', '/')}.py").touch()
    (tmp_path / "kernels/sizing/new.py").write_text(IMPORTS)
    script = "import kernels.runtime.cache as c; print(*c.sources_of('kernels.sizing.new'))"
    environment = child_environment(PYTHONPATH=str(tmp_path))
    found = subprocess.check_output([sys.executable, "-c", script], cwd=tmp_path, env=environment)
    packages = {"kernels", "kernels.rules", "kernels.sizing", "kernels.sizing.new"}
    assert set(found.decode().split()) == packages | {f"kernels.{name}" for name in used}


def thrice(x):
    return 3 * x


def flipped(content):
    middle = len(content) // 2
    return content[:middle] + bytes([content[middle] ^ 1]) + content[middle + 1 :]


@pytest.mark.skipif(not COMPILED, reason="nothing is compiled")
@pytest.mark.parametrize(
    "damage", [lambda _: b"", lambda own: own[:-100], lambda _: b"garbage" * 99, flipped]
)
def test_a_damaged_file_is_rebuilt(tmp_path, monkeypatch, damage):
    monkeypatch.setattr("kernels.runtime.cache.folder_of", lambda _: tmp_path)
    assert kernel(thrice)(2) == 6
    (file,) = tmp_path.iterdir()
    file.write_bytes(damage(file.read_bytes()))
    assert not CodeCache(thrice).is_filled
    rebuilt, loaded = kernel(thrice), kernel(thrice)
    assert (rebuilt(3), loaded(4)) == (9, 12)
    assert (len(rebuilt.stats.cache_hits), len(loaded.stats.cache_hits)) == (0, 1)


def test_code_that_cannot_be_stored_still_runs(tmp_path, monkeypatch):
    (tmp_path / "file").touch()
    monkeypatch.setattr("kernels.runtime.cache.folder_of", lambda _: tmp_path / "file/folder")
    assert kernel(thrice)(2) == 6
