"""Piles."""

from tests.practice.rules.register import rule


@rule(3)
def pile_diameters(design, most):
    diameters = {piles.sizes["diameter"] for piles in design.of("pile")}
    if len(diameters) > most:
        yield "The building", f"has {len(diameters)} diameters of pile, over {most}"


def _bears(study, top, bottom):
    """Whether all the soil between two depths has an N of 30, or of 20 in clay."""
    tops = [0, *(layer["depth"] for layer in study["soil"])]
    layers = zip(tops, study["soil"], strict=False)
    within = [layer for above, layer in layers if above < bottom and layer["depth"] > top]
    return all(layer["N"] >= (20 if layer["kind"] == "clay" else 30) for layer in within)


@rule(True)
def pile_tip(design, _):
    tips = {row["name"]: row["tip_mm"] for row in design.piles}
    for name, tip in tips.items():
        if not _bears(design.study, tip - 1000, tip):
            yield f"pile {name}", f"ends at {tip:g}, less than 1000 into a bearing layer"
        if tip - min(tips.values()) > 1000:
            yield f"pile {name}", f"ends at {tip:g}, more than 1000 below another"
