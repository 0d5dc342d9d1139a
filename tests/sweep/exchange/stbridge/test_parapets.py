"""Parapets, read and written."""

import pytest

import sweep
from sweep.exchange.stbridge.read.importer import import_model
from sweep.exchange.stbridge.write.design import write_stbridge
from tests.sweep.exchange.stbridge.models import shared
from tests.sweep.exchange.stbridge.test_writing import xsd_errors
from tests.validation.cases import checked, plain
from tests.validation.test_attachments import EAVES, OUTSIDE, PARAPET, concrete


def test_parapets_on_girders_and_at_tips_come_back(tmp_path):
    eaves = EAVES | {"at": "Y0", "tip_load": 0}
    result = checked(plain(parapet=[PARAPET], cantilever_slab=[eaves], stair=[OUTSIDE]))
    notes = write_stbridge(result, tmp_path / "new.stb")
    again = sweep.check(import_model(tmp_path / "new.stb").building.study)
    assert concrete(again, "parapet") == pytest.approx(22 * 0.15)
    assert any(note.startswith("Stairs and lift shafts are not written") for note in notes)
    assert xsd_errors(tmp_path / "new.stb") == []


def test_the_ss7_file_keeps_its_eight_parapets(tmp_path):
    building = import_model(shared("ss7-two-storey-v2.0.1.stb")).building
    sizes = [(placed.entry.t, placed.entry.height) for placed in building.parapets.values()]
    assert sizes == [(180, 1000)] * 8
    write_stbridge(sweep.check(building.study), tmp_path / "new.stb")
    assert (tmp_path / "new.stb").read_text(encoding="utf-8").count("<StbParapet ") == 8
