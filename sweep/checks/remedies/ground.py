"""What to do where the ground fails a check, and a warning of a bearing that few would adopt."""

from collections.abc import Iterator

from sweep.checks.solution import Solution
from sweep.common.translation import Message

USUAL_BEARING = 300.0  #: kN/m², of dense gravel in 令93条


def _remedies() -> dict[tuple[str, ...], str]:
    return {
        ("soil.foundation_type", "soil.overall_bearing"): Message(
            "The ground is too weak for this foundation. Go deeper, improve it, or use piles."
        ),
        ("soil.settlement", "soil.distortion"): Message(
            "The footings settle too far or too unevenly. Give a lower bearing so that they grow, "
            "or use a raft with deeper girders, or piles."
        ),
        ("soil.lift_off",): Message(
            "Too much of a footing lifts. Join it to more columns, or spread the shear walls."
        ),
        ("soil.buoyancy",): Message(
            "The building floats. It needs more weight, such as a thicker raft, or anchors, which "
            "are not designed."
        ),
        ("soil.sliding",): Message(
            "Friction alone does not hold the building. Add weight, or show separately that the "
            "soil in front of the foundation holds it."
        ),
    }


def ground_notes(solution: Solution) -> Iterator[str]:
    model = solution.model
    if not model.substructure:
        return
    labels = (label for label in model.labels if label.check.startswith(("soil.", "footing.")))
    rows = list(map(solution.check_row, labels))
    failed = {row.check for row in rows if not row.passed}
    yield from (remedy for checks, remedy in _remedies().items() if failed.intersection(checks))
    long_term = (r for r in rows if r.check == "footing.bearing" and r.case.startswith("long"))
    pressure = max((row.demand for row in long_term), default=0.0)
    if model.study.site.bearing is None and pressure > USUAL_BEARING:
        yield Message(
            "Footings press on the ground with up to {pressure} kN/m2, by the formula alone. Give "
            "[site] bearing to cap that, or confirm it by a plate load test.",
            pressure=f"{pressure:.0f}",
        )
