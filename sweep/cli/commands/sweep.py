from typing import Annotated

from typer import Option

from sweep.cli import options, run_options
from sweep.cli.outcome import running

Samples = Annotated[
    int | None, Option(min=1, metavar="N", help="Evaluate N distinct variants, chosen at random.")
]


def command(
    file: options.StudyFile,
    samples: Samples = None,
    method: options.Method = None,
    objective: options.Objective = "cost",
    out: run_options.Out = None,
    jobs: options.Jobs = None,
    seed: options.Seed = 0,
    scheduler: run_options.Scheduler = None,
    as_json: options.Json = False,
    lang: options.Lang = None,
) -> None:
    """Evaluate every variant in full, or a sample of them. The same command resumes a run."""
    with running(lang, as_json):
        from sweep.api.sweeps import explore
        from sweep.checks.design import load
        from sweep.runs.folder import DefaultFolder

        result = explore(
            load(file),
            samples=samples,
            method=method,
            objective=objective,
            seed=seed,
            jobs=jobs,
            scheduler=scheduler,
            out=out or DefaultFolder(file, "sweep"),
        )
        run_options.present(result, as_json)
    raise run_options.status(result)
