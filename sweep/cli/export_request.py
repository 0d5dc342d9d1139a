"""What `export` does: it reads a study or a run, and writes what the extension names."""

from pathlib import Path
from typing import TYPE_CHECKING

from sweep.checks.design import check, load
from sweep.checks.results import CheckResult
from sweep.common.errors import refusal
from sweep.common.files import refuse_to_overwrite, write_text
from sweep.exchange.tables import listings
from sweep.model.study import Method

if TYPE_CHECKING:
    from sweep.runs.results import RunResult

EXTENSIONS = (".html", ".xlsx", ".csv", ".stb")


def _read(source: Path, method: Method | None) -> tuple[CheckResult, "RunResult | None"]:
    if not source.is_dir():
        return check(load(source), method=method), None
    from sweep.runs import BEST
    from sweep.runs.stored_run import open_run

    run = open_run(source).result
    if run.best is None:
        remedy = "Export a study file, or widen the space and run again"
        raise refusal("no design passed in this run", remedy, source)
    return check(load(source / BEST), method=method), run


def export(
    source: Path,
    out: Path,
    method: Method | None,
    table: str | None,
    into: Path | None,
    force: bool,
) -> tuple[CheckResult, list[str]]:
    """The design that was written, and notes on what the file leaves out.

    Options that do not suit one another are refused before anything is calculated.
    """
    kind = out.suffix.lower()
    if kind not in EXTENSIONS:
        cause = "its extension does not say what to write"
        raise refusal(cause, "End its name with .html, .xlsx, .csv or .stb", out)
    if table and kind != ".csv":
        raise refusal("--table is for a .csv file", "Leave that option out", out)
    if into and kind != ".stb":
        raise refusal("--into is for a .stb file", "Leave that option out", out)
    if table == "front" and not source.is_dir():
        remedy = "Give the folder that sweep or optimize wrote, such as runs/office-sweep"
        raise refusal("only a run has a front", remedy, source)
    refuse_to_overwrite(out, force)

    result, run = _read(source, method)
    if kind == ".html":
        from sweep.views.report import render_report

        write_text(out, render_report(result))
    elif kind == ".xlsx":
        from sweep.exchange.excel import write_excel

        write_excel((listing for _, listing in listings(result, run)), out)
    elif kind == ".csv":
        from sweep.exchange.csv_file import write_csv

        tables = dict(listings(result, run))
        if table and table not in tables:
            raise refusal("this design has no such table", "Choose another with --table", source)
        write_csv(tables[table or "sections"], out)
        if not table:
            return result, ["It holds the section list; --table chooses another."]
    else:
        from sweep.exchange.stbridge.write.design import write_stbridge

        return result, write_stbridge(result, out, into)
    return result, []
