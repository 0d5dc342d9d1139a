"""The command line. Each module in `commands` has one function, `command`.

They import the rest of the package only when they run, so that `--help` answers at once.
"""

import gc
import io
import os
import pkgutil
import sys
from importlib import import_module
from typing import TYPE_CHECKING

from sweep.cli import commands
from sweep.common.errors import FAULT

if TYPE_CHECKING:
    import typer

_ORDER = "init check sweep optimize sensitivity section dashboard import_ export"


def _version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print(f"rcsweep {version('rcsweep')}")
        sys.exit(0)


def application() -> "typer.Typer":
    import typer  # here, so that `main` can report a broken install

    def root(
        version: bool = typer.Option(
            False, "--version", callback=_version, help="Show the version."
        ),
    ) -> None:
        """Size a reinforced-concrete building to Japanese standards, for preliminary design.

        Exit status: 0 it passes; 1 it ran, and nothing passes; 2 bad input; 3 a fault of the
        program or the machine.
        """

    app = typer.Typer(
        no_args_is_help=True,
        add_completion=False,
        rich_markup_mode=None,
        pretty_exceptions_enable=False,
        callback=root,
    )
    names = [module.name for module in pkgutil.iter_modules(commands.__path__)]
    for name in sorted(names, key=_ORDER.find):
        app.command(name.rstrip("_"))(import_module(f"{commands.__name__}.{name}").command)
    return app


def _drop_unwritten_output() -> None:
    """Discard output that cannot be written, or Python retries at exit and changes the status."""
    for stream in filter(None, (sys.stdout, sys.stderr)):
        try:
            stream.flush()
        except OSError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def main() -> None:
    # A model is a great many small objects that stay. At Python's own thresholds, much of the time
    # for lowering one goes on searching them for cycles.
    gc.set_threshold(100_000, 5, 5)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # a cp932 console lacks some symbols
            stream.reconfigure(errors="replace")
    try:
        application()(prog_name="rcsweep", windows_expand_args=False)  # a path is not a pattern
    except Exception as error:  # outside any command, so perhaps no library can be loaded
        print(f"rcsweep cannot start ({error!r}). Install it again.", file=sys.stderr)
        sys.exit(FAULT)
    finally:
        _drop_unwritten_output()
