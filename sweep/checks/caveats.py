"""What a result does not cover, and the assumptions that its reader should know about."""

from collections.abc import Iterator, Sequence

from sweep.checks.arrangements import Design
from sweep.checks.input_warnings import input_warnings
from sweep.checks.omissions import omissions
from sweep.checks.pushover import caveats as route_3
from sweep.checks.pushover.results import Ultimate
from sweep.checks.results import NotChecked, RouteRow
from sweep.checks.shape_warnings import shape_warnings
from sweep.common.translation import Message
from sweep.lowering.model import Model


def not_checked(
    model: Model, routes: Sequence[RouteRow], ultimate: Ultimate | None = None
) -> Iterator[NotChecked]:
    if ultimate:
        yield from route_3.not_checked(model, ultimate)
    yield from omissions(Design(model, routes, ultimate))


def notes(model: Model, ultimate: Ultimate | None = None) -> Iterator[str]:
    yield from input_warnings(model.study)
    yield from shape_warnings(model.building)
    if ultimate:
        yield from route_3.notes(model, ultimate)
    if model.method != model.asked and not model.study.is_wall_type:
        reason, *others = model.beyond_hand
        if others:
            reason = Message("{reason} (and {count} more)", reason=reason, count=len(others))
        yield Message(
            "The hand method cannot represent this building, so the frame method was used: "
            "{reason}.",
            reason=reason,
        )
