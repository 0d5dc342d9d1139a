"""The ids of a file, by which its elements refer to one another.

An id is unique among the elements of one name, so a column and a girder may share one. The 2.0.2
schema numbers each group of axes by itself, and version 1 the openings of each panel.
"""

from collections import defaultdict
from collections.abc import Iterator

from sweep.common.errors import Problem, StudyError, shown
from sweep.common.translation import Message
from sweep.exchange.stbridge.document import Item
from sweep.exchange.stbridge.notes import MAX_NAMED, listing

_REMEDY = "Give each an id of its own and correct what refers to it, or export the model again"


def _namespaces(root: Item) -> Iterator[list[Item]]:
    """Sets of elements in which those of one name must differ in id."""
    members = [item for group in root.inside("model", "members") for item in group.children()]
    for part in ("nodes", "stories", "sections", "axes"):
        yield list(root.inside("model", part))
    for group in root.inside("model", "axes"):
        yield group.children()
    in_panels = [panel.all("open") for panel in members if panel.kind in ("slab", "wall")]
    yield from in_panels
    # Converters do not all put openings among the members.
    seen = {item.element for items in (members, *in_panels) for item in items}
    yield members + [item for item in root.all("open|openarrangement") if item.element not in seen]
    yield root.all("cal(column|girder)condition")


def refuse_duplicates(root: Item) -> None:
    problems = []
    for items in _namespaces(root):
        holders: dict[tuple[str, str], list[Item]] = defaultdict(list)
        for item in items:
            if item.word("id"):
                holders[item.kind, item.id()].append(item)
        problems += [_problem(same) for same in holders.values() if len(same) > 1]
    if problems:
        raise StudyError(problems[:MAX_NAMED], root.document.file)


def _problem(same: list[Item]) -> Problem:
    second = same[1]
    lines = listing([str(line) for line in dict.fromkeys(item.line for item in same)])
    tag = second.element.tag
    number = shown(second.word("id"))
    cause = Message(
        "more than one <{tag}> has the id {id} (lines: {lines})", tag=tag, id=number, lines=lines
    )
    return Problem((), cause, _REMEDY, None, second.line)
