from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from sweep.cli import options
from sweep.cli.outcome import print_json, running, verdict

File = Annotated[Path, Argument(metavar="FILE", help="A section file (TOML).")]
Out = Annotated[
    Path | None,
    Option(help="A folder, by default runs/<file>-section; or one .html or .json file."),
]


def command(
    file: File,
    objective: options.Objective = "cost",
    out: Out = None,
    as_json: options.Json = False,
    lang: options.Lang = None,
) -> None:
    """Check single sections under given forces, or find their best sizes and bars."""
    with running(lang, as_json):
        from sweep.cli.outputs import Output, json_text
        from sweep.sections.design import section
        from sweep.views.section.page import section_page
        from sweep.views.terminal.section import show_sections

        output = Output("section", file, out, ".json .html")
        result = section(file, objective=objective)
        document = result.to_dict()
        output.write(
            {".json": lambda: json_text(document), ".html": lambda: section_page(result, file.name)}
        )
        if as_json:
            print_json(document)
        else:
            show_sections(result)
        output.announce()
    raise verdict(result.passed)
