from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from sweep.cli import options
from sweep.cli.outcome import print_json, running


def command(
    file: Annotated[Path, Argument(metavar="IN.stb", help="An ST-Bridge model.")],
    out: Annotated[Path | None, Option(help="The study to write; by default IN.toml.")] = None,
    use: Annotated[str, Option(help="The floors' use, which sets their live load.")] = "office",
    finish: Annotated[float, Option(help="Floors' dead load beyond the slab, kN/m2.")] = 1.0,
    roof_finish: Annotated[float, Option(help="Likewise for roofs.")] = 2.0,
    bearing: Annotated[
        float | None, Option(help="Long-term bearing capacity, kN/m2; with it, footings are read.")
    ] = None,
    force: options.Force = False,
    as_json: options.Json = False,
    lang: options.Lang = None,
) -> None:
    """Turn an ST-Bridge model into a study file."""
    with running(lang, as_json):
        from sweep.exchange.stbridge.read.importer import import_model
        from sweep.exchange.stbridge.read.panels import FloorLoads
        from sweep.model import fields as f
        from sweep.starter.files import refuse_to_replace, save_study
        from sweep.starter.options import checked_options
        from sweep.views.terminal.imported import import_document, show_import
        from sweep.views.terminal.next_steps import show_next_steps

        given = checked_options(
            use=(f.Use, use),
            finish=(f.AreaLoad, finish),
            roof_finish=(f.AreaLoad, roof_finish),
            bearing=(f.Bearing | None, bearing),
        )
        imported = import_model(file, FloorLoads(given["use"], finish, roof_finish), bearing)
        out = out or file.with_suffix(".toml")
        refuse_to_replace(out, force)
        save_study(out, imported.toml())
        if as_json:
            print_json(import_document(imported) | {"file": str(out)})
        else:
            show_import(imported)
            show_next_steps(out)
