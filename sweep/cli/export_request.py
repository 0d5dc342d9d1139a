"""What `export` does: it reads a study or a run, and writes what the extension names."""

from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from sweep.checks.design import check, load
from sweep.checks.results import CheckResult
from sweep.common.errors import Problem, StudyError
from sweep.common.files import refuse_to_overwrite, write_text
from sweep.exchange.tables import listings
from sweep.model.study import Method

if TYPE_CHECKING:
    from sweep.runs.results import RunResult

EXTENSIONS = (".html", ".xlsx", ".csv", ".stb")


class Request(NamedTuple):
    source: Path
    out: Path
    method: Method | None = None
    table: str | None = None  #: for CSV
    into: Path | None = None  #: for ST-Bridge
    force: bool = False

    @property
    def kind(self) -> str:
        return self.out.suffix.lower()


def _refusal(path: Path, cause: str, remedy: str) -> StudyError:
    return StudyError([Problem((), cause, remedy)], str(path))


def _check_options(request: Request) -> None:
    """Refuse options that do not suit one another, before anything is calculated."""
    out = request.out
    if request.kind not in EXTENSIONS:
        cause = "its extension does not say what to write"
        raise _refusal(out, cause, "End its name with .html, .xlsx, .csv or .stb")
    if request.table and request.kind != ".csv":
        raise _refusal(out, "--table is for a .csv file", "Leave that option out")
    if request.into and request.kind != ".stb":
        raise _refusal(out, "--into is for a .stb file", "Leave that option out")
    if request.table == "front" and not request.source.is_dir():
        remedy = "Give the folder that sweep or optimize wrote, such as runs/office-sweep"
        raise _refusal(request.source, "only a run has a front", remedy)
    refuse_to_overwrite(out, request.force)


def _read(request: Request) -> tuple[CheckResult, "RunResult | None"]:
    if not request.source.is_dir():
        return check(load(request.source), method=request.method), None
    from sweep.runs import BEST
    from sweep.runs.stored_run import open_run

    run = open_run(request.source).result
    if run.best is None:
        cause = "no design passed in this run"
        raise _refusal(
            request.source, cause, "Export a study file, or widen the space and run again"
        )
    return check(load(request.source / BEST), method=request.method), run


def export(request: Request) -> tuple[CheckResult, list[str]]:
    """The design that was written, and notes on what the file leaves out."""
    _check_options(request)
    result, run = _read(request)
    out = request.out
    if request.kind == ".html":
        from sweep.views.report import render_report

        write_text(out, render_report(result))
    elif request.kind == ".xlsx":
        from sweep.exchange.excel import write_excel

        write_excel((listing for _, listing in listings(result, run)), out)
    elif request.kind == ".csv":
        from sweep.exchange.csv_file import write_csv

        write_csv(dict(listings(result, run))[request.table or "sections"], out)
        return result, ["It holds the section list; --table chooses another."] * (not request.table)
    else:
        from sweep.exchange.stbridge.write.design import write_stbridge

        return result, write_stbridge(result, out, request.into)
    return result, []
