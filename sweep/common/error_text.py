"""Bad input, in the language in force."""

import re

from sweep.common.errors import Problem, StudyError
from sweep.common.translation import current_language, say, translate


def _place(problem: Problem) -> str:
    place = re.sub(
        r"no\. (\d+)", lambda n: say("no. {number}", number=n[1]), problem.place, count=1
    )
    return re.sub(r"(?<=, )item (\d+)", lambda n: say("item {number}", number=n[1]), place)


def _in_japanese(problem: Problem, file: str | None) -> str:
    where = file, problem.line and say("line {line}", line=problem.line), _place(problem)
    advice = f"{translate(problem.cause)}。{translate(problem.remedy)}。"
    return ": ".join([*(part for part in where if part), advice])


def error_text(error: StudyError) -> str:
    if current_language() == "en":
        return str(error)
    return "\n".join(_in_japanese(problem, error.file) for problem in error.problems)
