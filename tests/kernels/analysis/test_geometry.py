import sweep


def test_a_columns_clear_height_runs_from_the_floor_to_the_soffit_of_its_own_girders(office):
    solution = sweep.check(office)._solution
    column = solution.view(solution.model.skeleton.columns[0, (0, 2)])  # X0/Y2 on 1F
    assert list(column.clear) == [3800 - 700, 3800 - 800]  # under G5, and under G8
