"""Japanese and English. The code holds the English; each file in `ja/` maps it to Japanese."""

import locale
import os
import re
import sys
import tomllib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from importlib.resources import files
from typing import Literal, Self

Language = Literal["ja", "en"]
_FIELD = re.compile(r"\{(\w+)\}")
_WINDOWS_JAPANESE = 0x11
_chosen = ContextVar[Language | None]("language", default=None)


def _of_locale() -> Language:
    for variable in ("LC_ALL", "LC_MESSAGES", "LANG"):
        if name := os.environ.get(variable):
            return "ja" if name.lower().startswith("ja") else "en"
    if sys.platform == "win32":
        import ctypes

        if ctypes.windll.kernel32.GetUserDefaultUILanguage() & 0xFF == _WINDOWS_JAPANESE:
            return "ja"
    return "ja" if (locale.getlocale()[0] or "").lower().startswith("ja") else "en"


def current_language() -> Language:
    return _chosen.get() or _of_locale()


@contextmanager
def language(chosen: Language | None) -> Iterator[None]:
    """Speak this language inside the block; None keeps the one in force."""
    token = _chosen.set(chosen or _chosen.get())
    try:
        yield
    finally:
        _chosen.reset(token)


@cache
def japanese() -> dict[str, str]:
    catalogue: dict[str, str] = {}
    for file in sorted(files(__package__).joinpath("ja").iterdir(), key=lambda file: file.name):
        catalogue |= tomllib.loads(file.read_text(encoding="utf-8"))
    return catalogue


def _filled(template: str, values: Mapping[str, object]) -> str:
    return _FIELD.sub(lambda field: str(values.get(field[1], field[0])), template)


class Message(str):
    """English text that keeps its template and values, so that it can be translated when shown.

    A value that is itself a `Message` is translated with it. Joining or formatting a message
    gives plain English, so build a longer message from a template.
    """

    template: str
    values: dict[str, str]

    def __new__(cls, template: str, /, **values: object) -> Self:
        message = super().__new__(cls, _filled(template, values))
        message.template = template
        message.values = {k: v if isinstance(v, Message) else str(v) for k, v in values.items()}
        return message


def say(english: str, /, **values: object) -> str:
    """A phrase in the language in force. Each `{name}` in it stands for a formatted value."""
    template = japanese().get(english, english) if current_language() == "ja" else english
    parts = {k: translate(v) if isinstance(v, Message) else v for k, v in values.items()}
    return _filled(template, parts)


@cache
def _patterns() -> list[tuple[re.Pattern[str], str]]:
    """The most specific first."""
    templates = sorted(filter(_FIELD.search, japanese()), key=lambda t: -len(_FIELD.sub("", t)))
    patterns = []
    for template in templates:
        parts = enumerate(_FIELD.split(template))
        pattern = "".join(f"(?P<{part}>.*?)" if i % 2 else re.escape(part) for i, part in parts)
        if len(set(names := _FIELD.findall(template))) == len(names):
            patterns.append((re.compile(pattern, re.DOTALL), template))
    return patterns


def translate(text: str) -> str:
    """As `say`, for finished English, such as a result's note or an error's cause.

    A field whose name starts with `text` is translated in turn. Unknown text stays English.
    """
    if isinstance(text, Message):
        return say(text.template, **text.values)
    if current_language() == "en" or text in japanese():
        return say(text)
    for pattern, template in _patterns():
        if found := pattern.fullmatch(text):
            values = {
                name: translate(value) if name.startswith("text") and value != text else value
                for name, value in found.groupdict().items()
            }
            return say(template, **values)
    return text
