"""What route 3 leaves unchecked, and what its reader should be warned of."""

from collections.abc import Iterator

from sweep.checks.pushover.results import Ultimate
from sweep.checks.results import NotChecked
from sweep.common.translation import Message
from sweep.lowering.model import Model
from sweep.lowering.pushover import is_slender

USUAL_DRIFT = 1 / 100


def not_checked(model: Model, ultimate: Ultimate) -> Iterator[NotChecked]:
    directions = model.study.analysis.directions
    if directions != "principal" and len(directions) > 2:
        yield NotChecked(
            "ultimate capacity in further directions",
            "Only the first two of [analysis] directions are pushed.",
        )
    if model.study.is_wall_type:
        yield NotChecked(
            "bond splitting of wall girders",
            "Their bars run on through the walls, and are taken to hold as they yield.",
        )
    storeys = {level.storey for level in model.study.level[:-1]}
    if "basement" in storeys:
        yield NotChecked("ultimate capacity of the basement", "It has no Qun.")
    if "penthouse" in storeys:
        yield NotChecked("ultimate capacity of the penthouse", "It has no Qun.")
    uplift = max(row.uplift_kN for row in ultimate.pushovers)
    if uplift >= 1 and not model.study.ultimate.uplift:
        why = Message(
            "The supports are taken as held down. At Qu a column pulls with {force} kN.",
            force=f"{uplift:.0f}",
        )
        yield NotChecked("uplift in the pushover", why)
    if is_slender(model.skeleton) and not model.piling:
        yield NotChecked(
            "foundations in a great earthquake",
            "Sliding and the stresses in the footings are not checked at C0 = 0.3."
            if model.liquefaction
            else "Sliding, liquefaction and the stresses in the footings are not checked at "
            "C0 = 0.3.",
        )
        assert model.ultimate
        if not all(own.on_footings for own in model.ultimate.cases[-1].foundations):
            yield NotChecked(
                "ultimate bearing",
                "Height over width exceeds 4, and it needs an isolated footing under every column.",
            )


def notes(model: Model, ultimate: Ultimate) -> Iterator[str]:
    for lost in (row.direction for row in ultimate.pushovers if not row.converged):
        reached = max(row.drift for row in ultimate.storeys if row.direction == lost)
        angle = f"1/{1 / reached:.0f}" if reached > 0 else "0"
        yield Message(
            "The pushover towards {way} found no equilibrium beyond a drift of {angle}, so its "
            "figures mean nothing. Mend any other failure first; if it is still lost, change a "
            "column or a girder of the storey that drifts most by one size.",
            way=lost,
            angle=angle,
        )
    refused = dict.fromkeys(row.direction for row in ultimate.storeys if row.distribution == "Ai")
    if refused and model.study.ultimate.distribution == "Qun":
        yield Message(
            "Storeys that collapse short of an overall mechanism may not take the Qun "
            "distribution, so some keep the Ai distribution for {ways}.",
            ways=", ".join(refused),
        )
    drift = max(row.drift for row in ultimate.storeys)
    if drift > USUAL_DRIFT and model.study.ultimate.drift == "mechanism":
        yield Message(
            "Qu is taken at drifts of up to 1/{n}. Practice stops at 1/100, or 1/200 with "
            "walls: remove [ultimate] drift to do so.",
            n=f"{1 / drift:.0f}",
        )
    if partial := [row.direction for row in ultimate.pushovers if row.mechanism != "overall"]:
        yield Message(
            "The mechanism is not an overall one for {ways}. Storeys outside it are ranked "
            "under further load.",
            ways=", ".join(partial),
        )
    removed = [row.direction for row in ultimate.pushovers if row.brittle_removed]
    if removed:
        yield Message(
            "For {ways}, Qu and Ds come from a second push without the members of rank D. The "
            "frame is taken to carry gravity after they fail: confirm that in the detailing.",
            ways=", ".join(removed),
        )
    brittle = {
        (row.level, row.name, row.at)
        for row in ultimate.members
        if row.rank.endswith("D") and row.cause != "girder" and row.direction not in removed
    }
    if groups := dict.fromkeys(f"{level} {name}" for level, name, _ in sorted(brittle)):
        yield Message(
            "Brittle members (rank D): {groups}. Qu is taken when the first of them reaches "
            "its strength.",
            groups=", ".join(groups),
        )
    for row in {(row.level, row.name): row for row in ultimate.pilotis}.values():
        yield Message(
            "Piloti: {level} {name} stands under a shear wall. Anchor its {bar} bars {hooked} "
            "mm with a hook or {straight} mm straight; the girder is {depth} mm deep.",
            level=row.level,
            name=row.name,
            bar=row.bar,
            hooked=f"{row.hooked_mm:.0f}",
            straight=f"{row.straight_mm:.0f}",
            depth=f"{row.girder_depth_mm:.0f}",
        )
