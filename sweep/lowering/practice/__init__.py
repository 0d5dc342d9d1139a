"""Office practice: what the choice of bars keeps, and the checks of its rules."""

from sweep.lowering.practice.bars import add_bar_rules, follow_practice
from sweep.lowering.practice.margins import add_margins, add_piloti_stiffness
from sweep.lowering.practice.piles import add_pile_rules
from sweep.lowering.practice.pushovers import review_pushovers
from sweep.lowering.practice.reviewer import Mode, Reviewer
from sweep.lowering.practice.sizes import add_size_rules

__all__ = [
    "Mode",
    "Reviewer",
    "add_bar_rules",
    "add_margins",
    "add_pile_rules",
    "add_piloti_stiffness",
    "add_size_rules",
    "follow_practice",
    "review_pushovers",
]
