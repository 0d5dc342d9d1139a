"""Bad input: where it is, what is wrong, and what to do about it."""

from collections.abc import Iterable
from dataclasses import dataclass
from difflib import get_close_matches

FAULT = 3  #: the exit status of a fault of the program or the machine
Path = tuple[str | int, ...]  #: keys and list indices, from the top of the file


@dataclass(frozen=True)
class Problem:
    path: Path
    cause: str
    remedy: str
    name: str | None = None  #: the entry's own name
    line: int | None = None

    @property
    def place(self) -> str:
        """Such as `[[girder]] no. 3 (G5), b`."""
        if not self.path:
            return ""
        head, *rest = self.path
        if rest and isinstance(rest[0], int):
            head = f"[[{head}]] no. {rest[0] + 1}" + (f" ({self.name})" if self.name else "")
            rest = rest[1:]
        elif rest:
            head = f"[{head}]"
        keys = "".join(f", item {k + 1}" if isinstance(k, int) else f".{k}" for k in rest)
        return f"{head}, {keys[1:]}" if keys else str(head)

    def __str__(self) -> str:
        where = [f"line {self.line}"] * (self.line is not None) + [self.place] * bool(self.path)
        return ": ".join([*where, f"{self.cause}. {self.remedy}."])


class StudyError(ValueError):
    """The input cannot be used. `problems` lists each fault that was found."""

    def __init__(self, problems: Iterable[Problem], file: str | None = None) -> None:
        self.problems = tuple(sorted(dict.fromkeys(problems), key=lambda p: p.line or 0))
        self.file = file
        super().__init__(self.problems, file)

    def __str__(self) -> str:
        prefix = f"{self.file}: " if self.file else ""
        return "\n".join(f"{prefix}{problem}" for problem in self.problems)

    def to_list(self) -> list[dict[str, object]]:
        """The problems, as the JSON gives them."""
        keys = ("line", "place", "cause", "remedy")
        return [{"file": self.file} | {k: getattr(p, k) for k in keys} for p in self.problems]


class BadValueError(ValueError):
    """A fault in one value, raised by code that does not know where the value came from."""

    def __init__(self, cause: str, remedy: str) -> None:
        self.cause, self.remedy = cause, remedy
        super().__init__(f"{cause}. {remedy}")


def shown(value: object) -> str:
    """A value for a message: short, and with no control characters."""
    text = str(value).lower() if isinstance(value, bool) else repr(value)
    text = f'"{text[1:-1]}"' if isinstance(value, str) else text
    return text if len(text) <= 80 else text[:77] + "..."


def suggestion(word: str, known: Iterable[str]) -> str:
    """A remedy for an unknown word: the nearest known one, or else all of them."""
    by_case = {name.lower(): name for name in known}
    names = list(by_case.values())
    if near := get_close_matches(word[:80].lower(), by_case, n=1):
        return f'Did you mean "{by_case[near[0]]}"? Known: {_some(names)}'
    return f"Use one of: {_some(names)}" if names else "Remove it"


def _some(names: list[str]) -> str:
    return ", ".join(names if len(names) <= 24 else [*names[:20], "...", names[-1]])
