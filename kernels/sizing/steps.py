"""The order in which the bars of girders, columns and bearing walls are chosen."""

from collections.abc import Iterator

from kernels.records.frame import Frame
from kernels.runtime.runner import Step
from kernels.sizing.beam_bars import choose_beam_bars
from kernels.sizing.bearing_walls import choose_bearing_bars, run_bars_through
from kernels.sizing.column_bars import choose_column_bars
from kernels.sizing.lines import match_feet


def frame_bars(frame: Frame) -> Iterator[Step]:
    yield Step(choose_beam_bars, frame)
    if frame.wall_type:
        yield Step(run_bars_through, frame)
        yield Step(choose_bearing_bars, frame)
        return
    yield Step(choose_column_bars, frame)
    if frame.links.feet:
        yield Step(match_feet, frame)
        yield Step(choose_beam_bars, frame)
