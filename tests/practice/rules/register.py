"""The register of the linter's rules, and what they share."""

BEAMS = ("girder", "cantilever", "beam")
SLABS = ("slab", "cantilever_slab", "stair")
ROUND_OFF = 1e-9

#: The default and the function of each key.
RULES = {}


def rule(default):
    def register(function):
        RULES[function.__name__] = default, function
        return function

    return register


def exceeds(value, limit):
    return value > limit * (1 + ROUND_OFF)


def floor_girders(design):
    """Foundation girders have their own width and depth."""
    return [girder for girder in design.girders if not design.is_foundation(girder)]


def joints(design):
    """Each pair of girders that meet in line."""
    for girder in design.girders:
        if following := design.runs_on(girder, girder.end):
            yield girder, following


def foundation_girders(design):
    return [girder for girder in design.of("girder") if girder.in_soil]
