from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

from sweep.cli import options
from sweep.cli.outcome import print_json, running

_USUAL = {"x": "3x6000", "y": "2x7000", "storeys": 3, "height": 3600, "use": "office"}


def _option(name: str, text: str) -> Any:
    return Option(f"--{name}", help=f"{text}; by default {_USUAL[name]}.")


def command(
    file: Annotated[Path, Argument(metavar="FILE", help="The study to write (.toml).")],
    x: Annotated[str | None, _option("x", "Spans along X in mm, as 6000,7500 or 3x6000")] = None,
    y: Annotated[str | None, _option("y", "Spans along Y")] = None,
    storeys: Annotated[int | None, _option("storeys", "How many storeys")] = None,
    height: Annotated[float | None, _option("height", "Storey height in mm")] = None,
    use: Annotated[str | None, _option("use", "residential, office, classroom, shop...")] = None,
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

        asked = {"x": x, "y": y, "storeys": storeys, "height": height, "use": use}
        given = {name: value for name, value in asked.items() if value is not None}
        refuse_to_replace(file, force)
        save_study(file, first_study(file.stem, template, given, _USUAL))
        if as_json:
            print_json({"format": 1, "file": str(file)})
        else:
            show_next_steps(file)
