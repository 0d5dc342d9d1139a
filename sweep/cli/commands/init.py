from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

from sweep.cli import options
from sweep.cli.outcome import print_json, running


def _option(name: str, text: str, usual: object) -> Any:
    return Option(f"--{name}", help=f"{text}; for a frame, {usual} by default.")


def command(
    file: Annotated[Path, Argument(metavar="FILE", help="The study to write (.toml).")],
    kind: Annotated[
        str | None,
        Option(help="frame (the default); apartments or school, with walls; or wall-type."),
    ] = None,
    x: Annotated[str | None, _option("x", "Spans along X in mm, as 6000,7500", "3x6000")] = None,
    y: Annotated[str | None, _option("y", "Spans along Y", "2x7000")] = None,
    storeys: Annotated[int | None, _option("storeys", "How many storeys", 3)] = None,
    height: Annotated[float | None, _option("height", "Storey height in mm", 3600)] = None,
    use: Annotated[str | None, _option("use", "residential, classroom, shop...", "office")] = None,
    template: Annotated[str | None, Option(help="Copy an example, such as office.")] = None,
    force: options.Force = False,
    as_json: options.Json = False,
    lang: options.Lang = None,
) -> None:
    """Write a commented starter study, from spans, storeys and use, or from a template."""
    with running(lang, as_json):
        from sweep.starter.files import refuse_to_replace, save_study
        from sweep.starter.first_study import first_study
        from sweep.views.terminal.next_steps import show_next_steps

        asked = {"kind": kind, "x": x, "y": y, "storeys": storeys, "height": height, "use": use}
        given = {name: value for name, value in asked.items() if value is not None}
        refuse_to_replace(file, force)
        save_study(file, first_study(file.stem, template, given))
        if as_json:
            print_json({"format": 1, "file": str(file)})
        else:
            show_next_steps(file)
