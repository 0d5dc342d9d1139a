"""One storey, with walls on both of its X frames and every bar given."""

from pytest import approx

from kernels.constants import BOTTOM, START, X
from tests.cast_walls.buildings import RIBBON, WINGED, wall, walled
from tests.validation.cases import COLUMN, FOUNDATION, GIRDER, checked

BARS = {"top": "4-D25", "bottom": "4-D25"}


def pushed(opening):
    table = walled(
        wall(opening, at=["Y0", "Y1"]),
        level=[{"name": "1F", "height": 3500}, {"name": "RF"}],
        analysis={"route": {"x": "3", "y": "1"}},
        column=[COLUMN | {"bars": "8-D22"}],
        girder=[GIRDER | BARS, FOUNDATION | BARS],
    )
    solution = (result := checked(table, "frame"))._solution
    return result, solution.view(solution.model.ultimate.cases[-1].structures[X])


def middle_column(structure):
    return next(
        own for own in structure.columns if own.axis == X and own.spring.column.cast[X][0].held[0]
    )


def test_a_column_between_spandrels_hinges_at_the_opening_and_loses_its_rank():
    result, structure = pushed(RIBBON | {"sill": 1100, "height": 1100})
    column = middle_column(structure)
    assert (column.member.clear, column.height) == approx((1100, 1100))
    assert column.member.ratings[0].rank >= 2  # h0/D = 1.83 allows FC at best
    assert result.storeys[0].Ds_x >= 0.40


def test_a_girder_is_stronger_with_its_wall_in_compression():
    """Sagging presses the spandrel of 1000 over the foundation girder."""
    _, structure = pushed(WINGED)
    girder = next(own for own in structure.girders if own.girder.on_ground and own.girder.beam.cast)
    force = 4 * 506.7 * 1.1 * 345
    de = girder.girder.section.depth[BOTTOM][START] + 1000
    assert girder.strength[BOTTOM][START] == approx(force * (de - force / (0.85 * 24 * 150) / 2))
    assert middle_column(structure).wing_area == 150 * 1200
