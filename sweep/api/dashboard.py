"""The dashboard that a run leaves in its folder."""

from sweep import runs
from sweep.common.faults import tell_error
from sweep.common.progress import tell
from sweep.common.translation import say
from sweep.runs.results import RunResult
from sweep.runs.stored_run import open_run


def store_dashboard(result: RunResult, jobs: int | None = None) -> None:
    """Write the run's dashboard. A failure is reported, and does not lose the stored result."""
    folder = result.folder
    if not folder or (folder / runs.DASHBOARD).exists() or not (result.best or result.nearest):
        return
    tell(say("Writing the dashboard"))
    try:
        from sweep.views.dashboard import write_dashboard

        write_dashboard(open_run(folder), jobs)
    except (Exception, KeyboardInterrupt) as error:
        if isinstance(error, Exception):
            tell_error(error)
        message = "The dashboard was not written; rcsweep dashboard {folder} writes it."
        tell(say(message, folder=folder))
