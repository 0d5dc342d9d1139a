from pathlib import Path
from typing import Annotated

from typer import Option

from sweep.cli import options
from sweep.cli.outcome import print_json, running

Studies = Annotated[
    list[str] | None,
    Option(
        "--study",
        metavar="NAME",
        help="slab, added-concrete, axial, sizes or prices; it may be repeated. "
        "By default the file's [[vary]], or else the first two.",
    ),
]
Out = Annotated[
    Path | None,
    Option(help="A folder, by default runs/<file>-sensitivity; or one .html, .json or .csv file."),
]


def command(
    file: options.StudyFile,
    studies: Studies = None,
    method: options.Method = None,
    out: Out = None,
    jobs: options.Jobs = None,
    as_json: options.Json = False,
    lang: options.Lang = None,
) -> None:
    """Change one assumption at a time, and compare with the design as written."""
    with running(lang, as_json):
        from sweep.checks.design import load
        from sweep.cli.outputs import Output, json_text
        from sweep.exchange.sensitivity_table import csv_table
        from sweep.sensitivities.comparison import sensitivity
        from sweep.views.sensitivity.page import sensitivity_page
        from sweep.views.terminal.sensitivity import show_sensitivity

        study = load(file)
        output = Output("sensitivity", file, out, ".json .csv .html")
        result = sensitivity(study, studies or (), method=method, jobs=jobs)
        document = result.to_dict()
        output.write(
            {
                ".json": lambda: json_text(document),
                ".csv": lambda: csv_table(result),
                ".html": lambda: sensitivity_page(result),
            }
        )
        if as_json:
            print_json(document)
        else:
            show_sensitivity(result)
        output.announce()
