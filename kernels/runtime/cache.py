"""Where compiled code is kept: a per-user folder for each module, named by a hash of its sources.

numba's own check misses an edit to a function in another file, so a corrected clause could go
unused; it loads a damaged file unchecked; and an install may be read-only.
"""

import ast
import hashlib
import os
import pickle
import secrets
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cache
from importlib.util import resolve_name
from pathlib import Path
from typing import Any

import llvmlite
import numba
from numba.core.caching import NullCache
from numba.core.compiler import CompileResult
from numba.core.registry import cpu_target
from numba.core.serialize import dumps
from platformdirs import user_cache_path

from kernels.runtime.lanes import WIDTH

_PACKAGE = Path(__file__).parents[1]
_CHECKSUM_BYTES = hashlib.sha256().digest_size


def _module_name(file: Path) -> str:
    parts = file.relative_to(_PACKAGE.parent).with_suffix("").parts
    return ".".join(parts).removesuffix(".__init__")


#: Read at once, so that an edit during a run does not file old code under the new sources' hash.
_SOURCES = {_module_name(file): file.read_bytes() for file in _PACKAGE.rglob("[!.]*.py")}
_PACKAGES = {module.rpartition(".")[0] for module in _SOURCES}


@cache
def _root() -> Path:
    root = Path(os.environ.get("RCSWEEP_CACHE") or user_cache_path("rcsweep", appauthor=False))
    try:
        root.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=root).close()
    except OSError:  # then each run compiles afresh
        root = Path(tempfile.mkdtemp(prefix="rcsweep-"))
        os.environ["RCSWEEP_CACHE"] = str(root)
    return root


def _statements(node: ast.AST) -> Iterator[ast.AST]:
    """At any depth. It is quicker than `ast.walk`, which also enters every expression."""
    for field in ("body", "orelse", "handlers", "finalbody", "cases"):
        for statement in getattr(node, field, ()):
            yield statement
            yield from _statements(statement)


def _head(source: bytes) -> ast.Module:
    """As far as the last import: to parse every file whole would delay each command."""
    end = source.find(b"\n\n", max(source.rfind(b"import"), 0))
    try:
        return ast.parse(source[:end] if end >= 0 else source)
    except SyntaxError:  # the cut fell inside a statement
        return ast.parse(source)


@cache
def _imports(module: str) -> set[str]:
    package = module if module in _PACKAGES else module.rpartition(".")[0]
    found = set()
    for statement in _statements(_head(_SOURCES.get(module, b""))):
        if isinstance(statement, ast.ImportFrom):
            home = resolve_name("." * statement.level + (statement.module or ""), package)
            found |= {home, *(f"{home}.{alias.name}" for alias in statement.names)}
        elif isinstance(statement, ast.Import):
            for alias in statement.names:  # `import a.b` also gives what `a` defines
                parts = alias.name.split(".")
                found |= {".".join(parts[: end + 1]) for end in range(len(parts))}
    return found & _SOURCES.keys()


def sources_of(module: str) -> list[str]:
    """The module, and every kernel module that it imports, directly or not."""
    found, pending = set(), {module}
    while pending:
        found |= pending
        pending = {name for each in pending for name in _imports(each)} - found
    return sorted(found)


@cache
def folder_of(module: str) -> Path:
    machine = cpu_target.target_context.codegen().magic_tuple()
    versions = sys.version, numba.__version__, llvmlite.__version__
    digest = hashlib.sha256(repr((versions, machine, WIDTH)).encode())
    for name in sources_of(module):
        digest.update(name.encode() + _SOURCES.get(name, b""))
    return _root() / f"{module.rpartition('.')[2]}-{digest.hexdigest()[:16]}"


def _checksum(file: Path, code: bytes) -> bytes:
    """It covers the name too, so that one function's file cannot stand in for another's."""
    return hashlib.sha256(f"{file.parent.name}/{file.name}".encode() + code).digest()


def _read(file: Path) -> bytes | None:
    """None if the file is missing, unreadable or damaged."""
    try:
        content = file.read_bytes()
    except OSError:
        return None
    checksum, code = content[:_CHECKSUM_BYTES], content[_CHECKSUM_BYTES:]
    return code if checksum == _checksum(file, code) else None


def _write(file: Path, code: bytes) -> None:
    """Whole or not at all. On a full disk the run goes on, and the next one compiles again."""
    partial = file.with_name(f"{secrets.token_hex(8)}.partial")
    with suppress(OSError):
        file.parent.mkdir(parents=True, exist_ok=True)
        try:
            partial.write_bytes(_checksum(file, code) + code)
            partial.replace(file)
        finally:
            partial.unlink(missing_ok=True)


class CodeCache(NullCache):
    """One function's machine code, behind numba's interface: a file for each signature."""

    def __init__(self, function: Callable[..., Any]) -> None:
        self._module, self._name = function.__module__, function.__name__

    def _file(self, signature: Any) -> Path:
        digest = hashlib.sha256(repr(signature).encode()).hexdigest()[:16]
        return folder_of(self._module) / f"{self._name}-{digest}.nbc"

    @property
    def is_filled(self) -> bool:
        """Whether it holds sound code for some signature."""
        return any(map(_read, folder_of(self._module).glob(f"{self._name}-*.nbc")))

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        target_context.refresh()
        if (code := _read(self._file(sig))) is None:
            return None
        return CompileResult._rebuild(target_context, *pickle.loads(code))

    def save_overload(self, sig: Any, cres: Any) -> None:
        if not cres.library.has_dynamic_globals:  # addresses hold in one process only
            _write(self._file(sig), dumps(cres._reduce()))
