"""Keeps a stored run's notes translatable.

`summary.json` holds them as finished English, and `messages.json` holds the template and the
fields of each. A folder from before that file existed has its notes matched with the catalogue.
"""

import json
import re
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any

from sweep.checks.results import NotChecked, Table
from sweep.common.translation import FIELD, Message, japanese, joined
from sweep.runs import MESSAGES
from sweep.runs.results import RunResult

_PLACE = "{at} on {level}"
_MIN_WORDING = 10  #: characters


def _encoded(text: str) -> Any:
    if not isinstance(text, Message):
        return text
    fields = {name: _encoded(value) for name, value in text.fields.items()}
    return {"template": text.template, "fields": fields}


def _decoded(stored: Any) -> str:
    if isinstance(stored, str):
        return stored
    fields = {name: _decoded(value) for name, value in stored["fields"].items()}
    return Message(stored["template"], **fields)


def messages_json(result: RunResult) -> str:
    texts = [*result.notes, *(text for row in result.not_checked for text in (row.what, row.why))]
    messages = [_encoded(text) for text in texts if isinstance(text, Message)]
    return json.dumps(messages, indent=1) + "\n"


def with_messages(result: RunResult, folder: Path) -> RunResult:
    """The result that was read from a folder, with its notes as messages again."""
    restore = _restorer(folder)
    rows = Table(NotChecked(restore(row.what), restore(row.why)) for row in result.not_checked)
    return replace(result, notes=tuple(map(restore, result.notes)), not_checked=rows)


def _restorer(folder: Path) -> Callable[[str], str]:
    try:
        messages = map(_decoded, json.loads((folder / MESSAGES).read_bytes()))
        by_english = {str(message): message for message in messages}
    except (OSError, ValueError, TypeError, KeyError, AttributeError):
        return _matched_text
    return lambda text: by_english.get(text, text)


# Folders with no messages.json


def _matched_text(text: str) -> str:
    """A template with little wording, such as a place's, would match almost anything."""
    if text in japanese():
        return Message(text)
    templates = [each for each in japanese() if len(FIELD.sub("", each)) >= _MIN_WORDING]
    return _matched(text, templates)


def _matched(text: str, templates: list[str]) -> str:
    """The message that the most specific of the templates makes of the text, if any does."""
    for template in sorted(templates, key=lambda template: -len(FIELD.sub("", template))):
        parts = FIELD.split(template)  # wording and the names of fields, in turn
        pattern = "(.*?)".join(map(re.escape, parts[::2]))
        if parts[1:] and (found := re.fullmatch(pattern, text, re.DOTALL)):
            values = zip(parts[1::2], found.groups(), strict=True)
            return Message(template, **{name: _field(name, value) for name, value in values})
    return text


def _field(name: str, value: str) -> str:
    """These fields hold messages. Any other holds a number or the user's own words."""
    if name == "place":
        return _matched(value, [_PLACE])
    if name == "routes":
        return joined(", ", (_matched_text(route) for route in value.split(", ")))
    if name == "reason" and value.endswith(" more)"):
        return _matched(value, ["{reason} (and {count} more)"])
    if name in ("advice", "areas", "reason"):
        return _matched_text(value)
    return value
