"""Footings of every kind, and high-strength hoops, go through ST-Bridge and come back."""

import pytest

from sweep.exchange.stbridge.read.importer import import_model
from sweep.exchange.stbridge.write.design import write_stbridge
from tests.foundations.buildings import COMBINED, RAFT, STRIP, on
from tests.validation.cases import COLUMN, checked, section


def there_and_back(result, tmp_path):
    write_stbridge(result, tmp_path / "out.stb")
    return import_model(tmp_path / "out.stb", bearing=100).building


@pytest.mark.parametrize("footing", [RAFT, STRIP, COMBINED, {"name": "FS", "Dy": 1000}])
def test_a_footing_keeps_its_kind_its_sizes_and_its_bars(footing, tmp_path):
    result = checked(on(footing))
    row, building = section(result, "FS"), there_and_back(result, tmp_path)
    (entry,) = (placed.entry for g, placed in building.groups.items() if g.family == "footing")
    assert entry.kind == footing.get("kind", "isolated")
    assert {key: getattr(entry, key) for key in row.sizes} == row.sizes
    bars = row.bars["bars"]
    assert entry.bars == (bars if isinstance(bars, str) else tuple(bars))


def test_high_strength_hoops_are_kept(tmp_path):
    strong = {"hoops": "3-U11.8@100", "shear_bar": {"long": 195, "short": 585}}
    result = checked(on(RAFT, column=[COLUMN | strong]))
    (column,) = there_and_back(result, tmp_path).study.column
    assert (column.hoops, column.shear_bar.short) == ("3-U11.8@100", 585)
    assert "U11.8" in {row.size for row in result.bar_sizes}
