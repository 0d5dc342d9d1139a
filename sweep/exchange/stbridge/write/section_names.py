"""Names for the sections that are written: programs tell sections apart by name and floor."""

from collections.abc import Iterable, Iterator
from itertools import count
from xml.etree.ElementTree import Element

from sweep.exchange.stbridge.document import plain

RENAMED = "These sections get a new name, since another of their name differs: {members}"
_IDENTITY = ("id", "guid", "globalid", "name")


def _content(section: Element) -> list[object]:
    return [
        (row.tag, {name: value for name, value in row.items() if plain(name) not in _IDENTITY})
        for row in section.iter()
    ]


def _candidates(section: Element, level: str) -> Iterator[str]:
    """A section with no `floor` takes its level in brackets, as in B1(2F); then a number."""
    name = section.get("name", "")
    yield name
    if not section.get("floor"):
        name = f"{name}({level})"
        yield name
    yield from (f"{name}_{number}" for number in count(2))


def distinguish_sections(sections: Iterable[Element], written: dict[Element, str]) -> list[str]:
    """Rename each written section that has the name and floor of a different one.

    `written` gives the name of each one's lowest level. Returns the new names.
    """

    def key(section: Element, name: str) -> tuple[str, str, str]:
        return section.tag, section.get("floor", ""), name

    contents = {key(s, s.get("name", "")): _content(s) for s in sections if s not in written}
    new_names = []
    for section, level in written.items():
        content = _content(section)
        for name in _candidates(section, level):
            if contents.setdefault(key(section, name), content) == content:
                break
        if name != section.get("name", ""):
            section.set("name", name)
            new_names.append(name)
    return list(dict.fromkeys(new_names))
