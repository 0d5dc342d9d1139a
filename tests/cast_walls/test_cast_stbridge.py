import sweep
from sweep.exchange.stbridge.read.importer import import_model
from sweep.exchange.stbridge.write.design import write_stbridge
from tests.cast_walls.buildings import DOORS, RIBBON, wall, walled
from tests.sweep.exchange.stbridge.models import CASES
from tests.validation.cases import checked


def test_spandrels_on_one_face_import_as_short_columns_and_twist():
    result = sweep.check(import_model(CASES / "short-columns.stb").building.study)
    found = {(row.level, row.at, row.h0_mm) for row in result.short_columns}
    assert found == {(level, f"X{k}/Y1", 1100) for level in ("1F", "2F") for k in (1, 2, 3)}
    assert all(row.Re_x > 0.15 for row in result.storeys)


def test_placed_openings_and_slits_come_back(tmp_path):
    def kept(building):
        return {
            run: (w.entry.kind, w.entry.slits, [(o.x, o.sill, o.width) for o in w.entry.openings])
            for run, w in building.walls.items()
        }

    window = {"x": 1000, "sill": 900, "width": 1200, "height": 1000}
    walls = (
        wall(*DOORS, at="X0:X1/Y0", slits=["end", "bottom"]),
        wall(RIBBON, at="X1:X2/Y0"),
        wall(window, name="W2", at="X0", kind="shear"),
    )
    off_frame = wall(name="W3", at="X2", offset=2000)
    result = checked(walled(*walls, off_frame), "frame")
    write_stbridge(result, tmp_path / "walls.stb", None)
    imported = import_model(tmp_path / "walls.stb").building
    assert kept(imported) == kept(result._solution.model.building)
