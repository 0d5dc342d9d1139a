import numpy as np
import pytest

import sweep
from sweep.model.reader import study_from
from sweep.readings.moments import moments_of

PORTAL = {
    "format": 1,
    "grid": {"x": [6000], "y": [6000]},
    "level": [{"name": "1F", "height": 4000}, {"name": "RF"}],
    "column": [{"name": "C", "size": 600}],
    "girder": [{"name": "G", "levels": "RF", "b": 400, "D": 700}],
}


def test_an_added_uniform_load_adds_its_parabola_to_the_diagram():
    def diagram(w):
        study = study_from(PORTAL | {"line_load": [{"levels": "RF", "w": w}]})
        return moments_of(sweep.check(study)._solution).curves[0]

    light, heavy = diagram(5), diagram(25)
    x = np.array(light.x) / 1000
    assert (x[0], x[-1], heavy.x) == (0, 6, light.x)
    assert np.subtract(heavy.M, light.M) == pytest.approx(20 * x * (6 - x) / 2, abs=0.11)
