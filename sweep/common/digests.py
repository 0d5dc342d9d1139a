"""Digests that tell whether two texts, or two installations, are the same."""

import hashlib
import json
from functools import cache
from pathlib import Path

_ROOT = Path(__file__).parents[2]
_PRESENTATION = ("cli", "views", "words", "exchange")  #: packages that no figure depends on


def digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:32]


@cache
def code_digest() -> str:
    """A digest of the source files. A corrected clause need not change the version number."""
    sources: dict[str, str] = {}
    for package in ("kernels", "sweep"):
        root = _ROOT / package
        for file in root.rglob("*.py"):
            if file.relative_to(root).parts[0] not in _PRESENTATION:
                sources[file.relative_to(root.parent).as_posix()] = file.read_text("utf-8")
    return digest(json.dumps(sources, sort_keys=True))
