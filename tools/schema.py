"""Builds the study's JSON Schema, with the descriptions in the tables of docs/study-file.md.

Run `python -m tools.schema` after changing a key or its row.
"""

import json
import re
from typing import Any

from sweep.model.study import Study
from sweep.model.variables import KINDS
from sweep.starter.files import SCHEMA, SCHEMA_TITLE
from tools import ROOT

Sections = dict[str, dict[str, str]]

PUBLISHED = ROOT / "sweep" / "starter" / SCHEMA
SHARED = "Keys of every entry"
#: The sections whose rows also describe a table's keys.
ALSO = {
    "beam": "girder",
    "cantilever": "girder",
    "cantilever_slab": "slab",
    "shaft": "stair",
    "parapet": "stair",
    "": "Top-level keys",
}


def documented() -> Sections:
    """By section, each key's meaning; under "", the section's first paragraph."""
    text = (ROOT / "docs" / "study-file.md").read_text(encoding="utf-8")
    sections = {}
    for section in text.split("\n## ")[1:]:
        title, lead, *_ = section.split("\n\n")
        rows = sections[title.strip("`[]")] = {"": re.sub(r"\[(.*?)\]\(\w+\.md\)", r"\1", lead)}
        for keys, default, meaning in re.findall(r"(?m)^\| (`.*?`) \|(.*?)\| (.*) \|$", section):
            label = "Unit" if "| Unit |" in section else "Default"
            note = f" {label}: {default.strip()}." if default.strip() else ""
            note = re.sub(" Default: required", " Required", note)
            rows |= dict.fromkeys(re.findall("`(.*?)`", keys), meaning + note)
    return sections


def description(path: tuple[str, ...], sections: Sections) -> str | None:
    if path[0] in sections and len(path) == 1:
        return sections[path[0]][""]
    table, key = (path[0], ".".join(path[1:])) if path[1:] else ("", path[0])
    rows = (sections.get(name, {}) for name in (table, ALSO.get(table), SHARED))
    found = next((section[key] for section in rows if key in section), None)
    assert found or len(path) > 2, f"docs/study-file.md has no row for {'.'.join(path)}"
    return found


def inlined(node: Any, path: tuple[str, ...], definitions: Any, sections: Sections) -> Any:
    """A schema with its references expanded, and without what TOML cannot write."""
    if isinstance(node, list):
        return [inlined(item, path, definitions, sections) for item in node]
    if not isinstance(node, dict):
        return node
    node = dict(node)
    if "$ref" in node:
        node = definitions[node.pop("$ref").rpartition("/")[2]] | node
    options = [option for option in node.get("anyOf", ()) if option != {"type": "null"}]
    if len(options) == 1:
        del node["anyOf"]
        return inlined(node | options[0], path, definitions, sections)
    properties = node.pop("properties", None)
    default = node.get("default")
    unwanted = {"title", "description", "$defs"} | ({"default"} if default in (None, []) else set())
    node = {key: value for key, value in node.items() if key not in unwanted}
    made = {key: inlined(value, path, definitions, sections) for key, value in node.items()}
    if options:
        made["anyOf"] = inlined(options, path, definitions, sections)
    if properties:
        made.pop("default", None)
        made["properties"] = {}
        for key, value in properties.items():
            text = description((*path, key), sections)
            inner = inlined(value, (*path, key), definitions, sections)
            made["properties"][key] = ({"description": text} if text else {}) | inner
    return made


def schema_text() -> str:
    raw = Study.model_json_schema()
    raw["$defs"]["Vary"]["properties"]["what"] = {"enum": list(KINDS)}
    head = {"$schema": "http://json-schema.org/draft-07/schema#", "title": SCHEMA_TITLE}
    schema = head | inlined(raw, (), raw["$defs"], documented())
    return json.dumps(schema, indent=1, ensure_ascii=False) + "\n"


if __name__ == "__main__":
    PUBLISHED.write_text(schema_text(), encoding="utf-8", newline="\n")
