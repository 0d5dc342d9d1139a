"""What route 3 leaves unchecked, and what its reader should be warned of."""

from collections.abc import Iterator

from sweep.checks.pushover.results import Ultimate
from sweep.checks.results import NotChecked
from sweep.lowering.model import Model
from sweep.lowering.pushover import is_slender

USUAL_DRIFT = 1 / 100


def not_checked(model: Model, ultimate: Ultimate) -> Iterator[NotChecked]:
    yield NotChecked(
        "twist in the pushover",
        "Its floors do not twist, which Fe stands for.",
    )
    for kind in sorted({level.storey for level in model.building.study.level[:-1]} - {"normal"}):
        yield NotChecked(f"ultimate capacity of the {kind}", "It has no Qun.")
    if (uplift := max(row.uplift_kN for row in ultimate.pushovers)) >= 1:
        why = f"The supports are taken as held down. At Qu a column pulls with {uplift:.0f} kN."
        yield NotChecked("uplift in the pushover", why)
    if is_slender(model.skeleton):
        yield NotChecked(
            "foundations in a great earthquake",
            "Sliding, liquefaction and the stresses in the footings are not checked at C0 = 0.3.",
        )
        assert model.ultimate
        if not model.ultimate.cases[-1].bases[0].on_footings:
            why = "Height over width exceeds 4, and it needs a footing under every column."
            yield NotChecked("ultimate bearing", why)


def notes(model: Model, ultimate: Ultimate) -> Iterator[str]:
    for lost in (row.direction for row in ultimate.pushovers if not row.converged):
        reached = max(row.drift for row in ultimate.storeys if row.direction == lost)
        angle = f"1/{1 / reached:.0f}" if reached > 0 else "0"
        yield (
            f"The pushover towards {lost} found no equilibrium beyond a drift of {angle}, so its "
            "figures mean nothing. Mend any other failure first; if it is still lost, change a "
            "column or a girder of the storey that drifts most by one size."
        )
    refused = [row.direction for row in ultimate.pushovers if row.distribution == "Ai"]
    if refused and model.building.study.ultimate.distribution == "Qun":
        yield (
            "The Qun distribution needs an overall mechanism, so the Ai distribution was used "
            f"for {', '.join(refused)}."
        )
    drift = max(row.drift for row in ultimate.storeys)
    if drift > USUAL_DRIFT and model.building.study.ultimate.drift == "mechanism":
        yield (
            f"Qu is taken at drifts of up to 1/{1 / drift:.0f}. Practice stops at 1/100, "
            "or 1/200 with walls: remove [ultimate] drift to do so."
        )
    if partial := [row.direction for row in ultimate.pushovers if row.mechanism != "overall"]:
        yield (
            f"The mechanism is not an overall one for {', '.join(partial)}. "
            "Storeys outside it are ranked under further load."
        )
    brittle = {
        (row.level, row.name, row.at)
        for row in ultimate.members
        if row.rank.endswith("D") and row.cause != "girder"
    }
    if groups := dict.fromkeys(f"{level} {name}" for level, name, _ in sorted(brittle)):
        yield (
            f"Brittle members (rank D): {', '.join(groups)}. "
            "Qu is taken when the first of them reaches its strength."
        )
    for row in {(row.level, row.name): row for row in ultimate.pilotis}.values():
        yield (
            f"Piloti: {row.level} {row.name} stands under a shear wall. Anchor its {row.bar} bars "
            f"{row.hooked_mm:.0f} mm with a hook or {row.straight_mm:.0f} mm straight; "
            f"the girder is {row.girder_depth_mm:.0f} mm deep."
        )
