"""The commands to suggest after a study has been written."""

from pathlib import Path

from sweep.common.translation import say
from sweep.views.console import console


def show_next_steps(path: Path) -> None:
    out = console()
    file = f'"{path}"' if " " in str(path) else str(path)
    for line in (
        say("Wrote {path}", path=path),
        say("Look over its values, then:"),
        f"  rcsweep check {file}",
        f"  rcsweep optimize {file}",
    ):
        out.print(line, soft_wrap=True)
