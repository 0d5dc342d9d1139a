from pathlib import Path
from typing import Annotated, Literal

from typer import Argument, Option

from sweep.cli import options
from sweep.cli.outcome import print_json, running

Source = Annotated[
    Path, Argument(metavar="FILE", help="A study file, or a run folder for its best design.")
]
Out = Annotated[Path, Option("--out", help="The file to write: .html, .xlsx, .csv or .stb.")]
Table = Annotated[
    Literal[
        "summary",
        "sections",
        "checks",
        "storeys",
        "quantities",
        "front",
        "takeoff",
        "bar-sizes",
        "bill",
        "advice",
        "piles",
        "liquefaction",
        "wall-pieces",
        "short-columns",
    ]
    | None,
    Option(help="Which table a .csv file holds; by default the sections."),
]
Into = Annotated[
    Path | None,
    Option(
        metavar="ORIGINAL.stb",
        help="Write the sections into a copy of this ST-Bridge file, keeping its ids and all else.",
    ),
]


def command(
    file: Source,
    out: Out,
    method: options.Method = None,
    table: Table = None,
    into: Into = None,
    force: options.Force = False,
    as_json: options.Json = False,
    lang: options.Lang = None,
) -> None:
    """Write the calculation report, Excel, CSV or ST-Bridge, by the extension of --out."""
    with running(lang, as_json):
        from sweep.cli.export_request import export
        from sweep.common.translation import say
        from sweep.views.console import console
        from sweep.views.terminal.design import caveats, verdict

        result, notes = export(file, out, method, table, into, force)
        if as_json:
            print_json({"format": 1, "out": str(out), "passed": result.passed, "notes": notes})
        else:
            for part in caveats(result):
                console().print(part)
            for line in (
                "",
                verdict(result),
                say("Wrote {path}", path=out),
                *map(say, notes),
            ):
                console().print(line, soft_wrap=True)
