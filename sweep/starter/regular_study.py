"""The study of a regular building, with usual loads and first sizes."""

from sweep.common.translation import say
from sweep.model.study import FORMAT
from sweep.model.syntax import Keys
from sweep.model.writer import CommentedValue, table_as_toml
from sweep.starter.members import Members
from sweep.starter.outline import Outline
from sweep.starter.practice_table import with_practice_explained
from sweep.starter.routes import sizes_and_routes
from sweep.starter.wall_type_study import WallTypeMembers


def _grid(outline: Outline) -> Keys:
    return {
        key: CommentedValue(
            [*spans], say("lines {first} to {last}", first=names[0], last=names[-1])
        )
        for key, spans, names in zip("xy", outline.spans, outline.lines.names, strict=True)
    }


def _design(outline: Outline) -> tuple[float, str | Keys, Keys]:
    """Fc, the route, and the members."""
    if outline.kind == "wall-type":
        return 24, "1", WallTypeMembers(outline).entries()
    sizes, (x, y) = sizes_and_routes(outline)
    return sizes.grade.fc, x if x == y else {"x": x, "y": y}, Members(sizes).entries()


def regular_study(outline: Outline, name: str) -> str:
    fc, route, members = _design(outline)
    floors = [{"name": level, "height": outline.height} for level in outline.level_names[:-1]]
    table: Keys = {
        "format": FORMAT,
        "name": name,
        **({"structure": "wall-type"} if outline.kind == "wall-type" else {}),
        "grid": _grid(outline),
        "site": {
            "zone_factor": CommentedValue(1.0, "Z"),
            "soil_class": CommentedValue(
                2, say("add bearing (long-term, kN/m2) to have footings designed")
            ),
        },
        "materials": {"fc": CommentedValue(fc, say("the grades of bars follow their sizes"))},
        "analysis": {
            "route": CommentedValue(
                route, say('the design route: "1", "2-1", "2-2", "3" or "auto"')
            )
        },
        "practice": {},
        "level": [*floors, {"name": "RF"}],
    }
    table |= {key: entries for key, entries in members.items() if entries}
    heading = (
        say("Lengths mm, loads kN, kN/m and kN/m2, strengths N/mm2."),
        say("The sizes are rules of thumb, and the loads are usual ones: put in your own."),
        say("With no [[vary]], optimize chooses the range of each size itself."),
    )
    return with_practice_explained(table_as_toml(table, "\n".join(heading)))
