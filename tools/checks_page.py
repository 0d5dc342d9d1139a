"""Rewrites the table of docs/checks.md from the declarations: `python -m tools.checks_page`."""

import re

from sweep.model.check_kinds import CHECKS
from tools import ROOT

PAGE = ROOT / "docs" / "checks.md"
HEADINGS = "| Id | Condition | Unit | Kind | Clause | Status |"


def table() -> str:
    rows = [HEADINGS, "| --- " * 6 + "|"]
    for check in CHECKS.values():
        kind = "rule" if check.rule else "ratio"
        cells = f"`{check.id}`", check.condition, check.unit, kind, check.clause, check.status
        rows.append(f"| {' | '.join(cells)} |")
    return "\n".join([*rows, ""])


if __name__ == "__main__":
    old = re.compile(re.escape(HEADINGS) + r"\n(?:\|.*\n)*")
    PAGE.write_text(old.sub(lambda _: table(), PAGE.read_text("utf-8")), "utf-8", newline="\n")
