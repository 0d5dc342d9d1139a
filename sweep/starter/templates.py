"""The studies that ship with the package."""

from pathlib import Path

from sweep.common.environment import CHECKOUT
from sweep.common.errors import Problem, StudyError, shown, suggestion
from sweep.common.translation import Message

#: Building a wheel copies `studies/` here; a checkout has only the original.
_PACKAGED = Path(__file__).with_name("studies")


def templates() -> dict[str, str]:
    """The text of each template, by name. Section files are left out."""
    folder = _PACKAGED if _PACKAGED.is_dir() else CHECKOUT / "studies"
    texts = {file.stem: file.read_text(encoding="utf-8") for file in sorted(folder.glob("*.toml"))}
    return {name: text for name, text in texts.items() if "\n[grid]" in text}


def template(name: str) -> str:
    known = templates()
    if name not in known:
        cause = Message("{value} is not a template", value=shown(name))
        raise StudyError([Problem(("--template",), cause, suggestion(name, known))])
    return known[name]
