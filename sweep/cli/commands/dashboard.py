import os
import sys
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from sweep.cli import options
from sweep.cli.outcome import print_json, running

Run = Annotated[Path, Argument(metavar="RUN", help="The folder that sweep or optimize wrote.")]
NoOpen = Annotated[bool, Option("--no-open", help="Write the page, but do not open a browser.")]


def _has_display() -> bool:
    """Whether there is a graphical display. Without one, Python would start a text browser."""
    if sys.platform in ("win32", "darwin"):
        return "SSH_CONNECTION" not in os.environ
    return bool(os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY"))


def command(
    run: Run, no_open: NoOpen = False, as_json: options.Json = False, lang: options.Lang = None
) -> None:
    """Rebuild the dashboard of a stored run, and open it."""
    with running(lang, as_json):
        import webbrowser

        from sweep.common.progress import tell
        from sweep.common.translation import say
        from sweep.runs.stored_run import open_run
        from sweep.views.dashboard import write_dashboard

        path = write_dashboard(open_run(run))
        tell(say("Wrote {path}", path=path))
        if as_json:  # a browser might write to standard output
            print_json({"format": 1, "dashboard": str(path)})
        elif not no_open and _has_display():
            webbrowser.open(path.resolve().as_uri())
