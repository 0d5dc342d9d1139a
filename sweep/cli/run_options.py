"""What the commands that write a run folder share."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Exit, Option

from sweep.cli.outcome import INTERRUPTED, print_json, verdict

if TYPE_CHECKING:
    from sweep.runs.results import RunResult

Out = Annotated[
    Path | None,
    Option(metavar="FOLDER", help="The run folder; by default runs/<file stem>-<command>."),
]
Scheduler = Annotated[
    str | None,
    Option(metavar="ADDRESS", help="Run on this dask scheduler's workers, not on local threads."),
]


def present(result: "RunResult", as_json: bool) -> None:
    if as_json:
        print_json(result.to_dict())
    else:
        from sweep.views.terminal.run import show_run

        show_run(result)


def status(result: "RunResult") -> Exit:
    return Exit(INTERRUPTED) if result.interrupted else verdict(result.best is not None)
