"""Sets a checkout up to run itself. It uses the standard library alone."""

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path
from typing import NoReturn

CHECKOUT = Path(__file__).resolve().parents[2]
_PROJECT = CHECKOUT / "pyproject.toml"
_HOME = CHECKOUT / ".venv"
_PYTHON = _HOME / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def is_installed() -> bool:
    """Whether this is an installed copy, or a checkout whose owner has made an environment."""
    in_checkout_venv = Path(sys.prefix).resolve() == _HOME
    return not _PROJECT.is_file() or (
        sys.prefix != sys.base_prefix and not in_checkout_venv and _has_rcsweep()
    )


def _has_rcsweep() -> bool:
    from importlib.metadata import distributions

    return any(distributions(name="rcsweep"))


def _give_up(message: str) -> NoReturn:
    """Exit with the status of a fault, `errors.FAULT`, which an old Python cannot import."""
    print(message, file=sys.stderr)
    sys.exit(3)


def set_up(extras: str = "") -> Path:
    """Make `.venv` and install the project with these extras, unless that is done. Returns its
    interpreter.
    """
    if sys.version_info < (3, 11):  # noqa: UP036 - nothing has checked it yet
        _give_up(f"rcsweep needs Python 3.11 or later; this is {sys.version.split()[0]}.")
    done = _HOME / f"installed-{hashlib.sha256(_PROJECT.read_bytes()).hexdigest()[:12]}"
    wanted = {"rcsweep", *filter(None, extras.split(","))}
    present = set(done.read_text(encoding="ascii").split()) if done.is_file() else set()
    if wanted <= present and _PYTHON.exists():
        return _PYTHON
    print(f"Installing rcsweep and its libraries into {_HOME} (once)", file=sys.stderr)
    try:
        if not (present and _PYTHON.exists()):
            venv.create(_HOME, with_pip=True, symlinks=os.name != "nt")
        install = ["install", "--quiet", "--disable-pip-version-check", "--editable"]
        target = f".[{extras}]" if extras else "."
        command = [str(_PYTHON), "-m", "pip", *install, target]
        subprocess.run(command, cwd=CHECKOUT, check=True, stdout=sys.stderr)
        done.write_text(" ".join(sorted(wanted | present)), encoding="ascii")
    except (OSError, subprocess.CalledProcessError) as error:
        _give_up(
            f"The set-up failed: {error}\nCheck the network and that Python has its venv module "
            "(on Debian, python3-venv), then run the same command again."
        )
    return _PYTHON


def run(python: Path | str, *arguments: str) -> int:
    """Hand over to another interpreter, and return its exit status."""
    command = [str(python), *arguments]
    if os.name != "nt":
        os.execv(python, command)
    with subprocess.Popen(command) as child:
        while True:
            try:
                return child.wait()
            except KeyboardInterrupt:  # the child has it too, and reports what it has found
                continue
