"""The checks of office practice on route 3's mechanisms."""

from collections.abc import Iterable
from typing import Any

from kernels.pushover.records import Pushover, PushoverReview
from kernels.pushover.steps import Ultimate
from kernels.records.checks import Check
from sweep.lowering.practice.reviewer import Reviewer


def review_pushovers(reviewer: Reviewer, ultimate: Ultimate) -> Ultimate:
    def checks(rule: str, members: Iterable[Any]) -> list[Check]:
        groups = (reviewer.owners[member.section] for member in members)
        return [check for group in groups for check in reviewer.checks(rule, group, True)]

    def review(pushover: Pushover) -> PushoverReview:
        structure = pushover.structure
        foundations = [p for p in structure.girders if p.girder.on_ground and not p.girder.in_wall]
        has_storeys = reviewer.review.rules.no_storey_mechanism
        return PushoverReview(
            pushover=pushover,
            girder_ranks=checks("no_rank_d", (pushed.girder for pushed in structure.girders)),
            column_ranks=checks(
                "no_rank_d", (pushed.spring.column for pushed in structure.columns)
            ),
            wall_ranks=checks("no_rank_d", (pushed.wall for pushed in structure.walls)),
            foundations=foundations,
            hinges=checks("no_foundation_hinge", (pushed.girder for pushed in foundations)),
            mechanism=[reviewer.check("no_storey_mechanism", None, True)] if has_storeys else [],
        )

    pushovers = (pushover for case in ultimate.cases for pushover in case.pushovers)
    return ultimate._replace(reviews=[review(pushover) for pushover in pushovers])
