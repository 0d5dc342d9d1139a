from sweep.cli import options
from sweep.cli.outcome import print_json, running, verdict


def command(
    file: options.StudyFile,
    method: options.Method = None,
    as_json: options.Json = False,
    lang: options.Lang = None,
) -> None:
    """Analyse the sizes as written, check the bars that are given, and design the rest."""
    with running(lang, as_json):
        from sweep.checks.design import check, load

        result = check(load(file), method=method)
        if as_json:
            print_json(result.to_dict())
        else:
            from sweep.views.terminal.design import show_design

            show_design(result)
    raise verdict(result.passed)
