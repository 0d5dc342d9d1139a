"""Finds the breaches of office practice in a design, independently of the product.

    python -m tests.practice.linter runs/office-optimize/best.toml ...

It reads the JSON of `check` and the study's plain table, but never `advice` or a `practice.*` row.

To add a rule, write a function in `rules/` under `@rule(default)` and name it after its key
of `[practice]`. It takes the section list and the key's value, and yields a section and a
sentence for each breach. Then add a case that breaks it to `test_linter.py`.
"""

import json
import subprocess
import sys
import tomllib
from pathlib import Path
from typing import NamedTuple

from tests.practice.rules import RULES
from tests.practice.section_list import SectionList

#: The defaults that docs/wall-type.md gives in place of a frame's.
WALL_TYPE = {"min_bar": "D16", "foundation_width": 250, "foundation_ties": 1500} | dict.fromkeys(
    [
        "girder_width",
        "girder_inset",
        "girder_aspect",
        "girder_bar_size",
        "opening_head",
        "bend_room",
        "joint_bars",
        "hook_length",
        "foundation_strength",
        "wall_frame",
        "opening_diagonals",
        "opening_pairs",
        "piloti_wall_steel",
        "piloti_stiffness",
        "no_rank_d",
        "no_storey_mechanism",
        "no_foundation_hinge",
    ],
    False,
)


class Breach(NamedTuple):
    rule: str
    subject: str
    words: str

    def __str__(self):
        return f"{self.rule}: {self.subject} {self.words}."


def lint(result, study):
    """The breaches in `result`, the JSON of `check`, whose study has the plain table `study`."""
    design = SectionList(result, study)
    breaches = []
    given = (WALL_TYPE if design.is_wall_type else {}) | study.get("practice", {})
    for key, (default, function) in RULES.items():
        limit = given.get(key, default)
        if limit is not False:
            breaches += [Breach(key, str(what), words) for what, words in function(design, limit)]
    return list(dict.fromkeys(breaches))


def lint_file(path):
    """Run `rcsweep check --json` on the study, in a process of its own, and lint its answer."""
    command = [sys.executable, "-c", "from sweep.cli import main; main()", "check", "--json", path]
    answer = subprocess.run(command, capture_output=True, encoding="utf-8")
    if answer.returncode not in (0, 1):
        print(f"{path} cannot be checked.\n{answer.stdout}{answer.stderr}", file=sys.stderr)
        raise SystemExit(2)
    return lint(json.loads(answer.stdout), tomllib.loads(Path(path).read_text(encoding="utf-8")))


def main(paths):
    """Print the breaches of each study. The status is 1 if there are any."""
    if not paths:
        print(__doc__, file=sys.stderr)
        return 2
    status = 0
    for path in paths:
        breaches = lint_file(path)
        print(f"{path}: {len(breaches)} breaches", *breaches, sep="\n  ")
        status |= bool(breaches)
    return status


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
