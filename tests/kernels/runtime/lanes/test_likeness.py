import pytest

from kernels.records.loads import Load, Segment, SpanLoad
from kernels.runtime.lanes import cell
from kernels.runtime.lanes.likeness import likeness
from sweep.lowering.model import Model
from sweep.model.placement import place_members
from sweep.model.reader import study_from
from tests.frames import column, frame_table, girder

LOAD, OTHER = Load(), Load()


def segment(**changes):
    term = {"load": LOAD, "factors": [cell(LOAD, "dead")], "w": 1.0, "slope": 0.0, "point": 0.0}
    return Segment(start=0.0, length=10.0, loads=[SpanLoad(**term | changes)])


@pytest.mark.parametrize(
    "change",
    [{"w": 1.000001}, {"load": OTHER}, {"factors": [cell(OTHER, "dead")]}, {"factors": []}],
)
def test_any_number_or_reference_tells_records_apart(change):
    assert likeness(segment()) == likeness(segment()) != likeness(segment(**change))


@pytest.mark.parametrize(
    ("tables", "count"),
    [
        ({}, 2),  # one along X and one along Y
        ({"grid": {"x": [6000, 6000, 5000], "y": [6000]}}, 3),
        ({"line_load": [{"levels": "RF", "at": "X0:X1/Y0", "w": 5}]}, 3),
        ({"column": [column("C1", 600, 3), column("C2", 700, 3, at="X0/Y0")]}, 4),
    ],
)
def test_girders_share_a_simple_beam_unless_span_load_or_support_differs(tables, count):
    girders = [girder("G1", 400, 700, "4-D22", "3-D22", levels="RF")]
    table = frame_table([6000] * 3, [6000], [3500], [column("C1", 600, 3)], girders) | tables
    frame = Model(place_members(study_from(table)), "hand").frame
    assert len({own.beam for own in frame.levels[1].girders}) == count
