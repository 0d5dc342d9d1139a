"""The rules of office practice for piles."""

from kernels.records.piles import Piling
from sweep.lowering.practice.reviewer import Reviewer


def add_pile_rules(reviewer: Reviewer, piling: Piling) -> None:
    """A search requires a rule only where design is free to keep it."""
    sections = piling.sections
    piling.allowed_diameters = reviewer.practice.pile_diameters or 0
    if reviewer.mode != "noted":
        piling.max_diameters = piling.allowed_diameters
    is_open = all(len(section.sizes) > 1 for section in sections)
    piling.diameter_rule = reviewer.checks("pile_diameters", None, is_open)
    is_open = not any(section.given_length for section in sections)
    piling.tip_rule = reviewer.checks(
        "pile_tip", None, is_open and bool(piling.ground.bearing_layers)
    )
