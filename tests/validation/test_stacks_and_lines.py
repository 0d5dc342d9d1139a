"""The bars of a whole stack or line, against brute force over designs whose bars are given."""

from itertools import pairwise, product

import pytest

from tests.validation.cases import FOUNDATION, GIRDER, checked, plain, section

LEVELS = ("1F", "2F", "3F")
COUNTS = range(3, 8)
LAYOUTS = list(product(COUNTS, COUNTS))
HOOPS = "3-D13@100"
#: The checks that a column's main bars are designed for.
OF_MAIN_BARS = (
    "column.bending",
    "column.axial",
    "column.bond",
    "column.min_steel",
    "column.bar_fit",
)


def stack(spans, roof_load, layouts=(None, None, None), **practice):
    """A heavy roof on long spans bends the top storey most."""
    columns = [
        {"name": "C1", "levels": level, "size": 650, "bar": "D22", "hoops": HOOPS}
        | ({"bars": {"x": layout[0], "y": layout[1], "size": "D22"}} if layout else {})
        for level, layout in zip(LEVELS, layouts, strict=True)
    ]
    loads = [
        {"levels": "RF", "along": axis, "w": w} for axis, w in zip("xy", roof_load, strict=True)
    ]
    x, y = spans
    return checked(
        plain(x=[x], y=[y], storeys=3, column=columns, line_load=loads, practice=practice)
    )


def layouts_of(result):
    found = []
    for level in LEVELS:
        bars = section(result, "C1", level).bars["bars"]
        each = None if isinstance(bars, dict) else int(bars.partition("-")[0]) // 4 + 1
        found.append((each, each) if each else (bars["x"], bars["y"]))
    return tuple(found)


def never_rise(layouts):
    return all(x >= u and y >= v for (x, y), (u, v) in pairwise(layouts))


STACKS = [
    ((8000, 5000), (40, 0)),
    ((6000, 8000), (45, 10)),
    ((7500, 7500), (5, 30)),
    ((5000, 8500), (70, 5)),
]


@pytest.mark.parametrize(("spans", "roof_load"), STACKS)
@pytest.mark.sampled(1)
def test_a_stack_has_the_least_steel_that_never_rises(spans, roof_load):
    """The forces do not depend on the bars, so each storey's layouts are rated by themselves."""
    passing = {level: [] for level in LEVELS}
    for layout in LAYOUTS:
        result = stack(spans, roof_load, [layout] * 3)
        rows = (row for row in result.checks if row.check in OF_MAIN_BARS)
        failing = {row.level for row in rows if row.ratio > 0.95}
        for level in set(LEVELS) - failing:
            passing[level].append(layout)
    allowed = [each for each in product(*passing.values()) if never_rise(each)]
    chosen = layouts_of(stack(spans, roof_load))
    alone = layouts_of(stack(spans, roof_load, column_stack=False))
    assert not never_rise(alone)
    assert chosen in allowed
    assert sum(map(sum, chosen)) == min(sum(map(sum, each)) for each in allowed)


def line(spans, bars=({}, {})):
    """Two marks in line, on a column too small to hook a second layer in."""
    upper = GIRDER | {"levels": "RF", "bar": "D22", "stirrups": "2-D13@100"}
    marks = [
        upper | {"name": name, "along": "x", "at": at} | keys
        for name, at, keys in zip(("GA", "GB"), ("X0:X1/Y0:Y1", "X1:X2/Y0:Y1"), bars, strict=True)
    ]
    columns = [{"name": "C1", "size": 750}, {"name": "C2", "at": "X1", "Dx": 450, "Dy": 750}]
    loads = [{"levels": "RF", "along": "x", "w": 35}]
    tables = {"column": columns, "girder": [upper, FOUNDATION, *marks], "line_load": loads}
    return checked(plain(x=spans, practice={"ratio": False}, **tables))


def counts_of(result):
    """By mark, face and zone."""
    counts = {}
    for name, face in product(("GA", "GB"), ("top", "bottom")):
        bars = section(result, name).bars[face]
        for zone, text in enumerate([bars] * 3 if isinstance(bars, str) else bars):
            counts[name, face, zone] = sum(map(int, text.partition("-")[0].split("+")))
    return counts


def written(counts):
    """Five D22 fit in a layer of these girders."""

    def layers(count):
        return f"{count}-D22" if count <= 5 else f"5+{count - 5}-D22"

    return [
        {
            face: [layers(counts[name, face, zone]) for zone in range(3)]
            for face in ("top", "bottom")
        }
        for name in ("GA", "GB")
    ]


def keeps_the_rules(result):
    rows = (*(row for row in result.checks if not row.passed), *result.advice)
    others = (row for row in rows if row.check != "girder.through_bars")  # a matter of bar size
    return not any(row.name in ("GA", "GB") for row in others)


@pytest.mark.parametrize("spans", [(8000, 4000), (5000, 8000)])
@pytest.mark.sampled(1)
def test_no_fewer_bars_along_a_line_keep_the_rules(spans):
    """Every way to take bars from the four faces at the joint, and from each other zone."""
    designed = line(spans)
    chosen = counts_of(designed)
    assert keeps_the_rules(line(spans, written(chosen)))
    assert chosen["GA", "top", 2] == chosen["GB", "top", 0] > 5
    at_joint = [("GA", "top", 2), ("GB", "top", 0), ("GA", "bottom", 2), ("GB", "bottom", 0)]
    cuts = [
        dict(zip(at_joint, cut, strict=True))
        for cut in product(range(3), range(3), range(2), range(2))
    ]
    cuts += [{zone: cut} for zone in chosen if zone not in at_joint for cut in (1, 2)]
    for cut in cuts:
        fewer = {zone: count - cut.get(zone, 0) for zone, count in chosen.items()}
        if fewer != chosen and min(fewer.values()) >= 2:
            assert not keeps_the_rules(line(spans, written(fewer))), cut
