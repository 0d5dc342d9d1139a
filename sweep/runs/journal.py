"""The journal of what an unfinished run has evaluated.

A Parquet file is unreadable until it is closed, so each chunk is also appended here. A checksum
shows whether a kill has cut a chunk short.
"""

import json
import os
import struct
import zlib
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

from kernels.constants import FIGURES
from sweep.space.fronts import Variants

_HEADER = struct.Struct("<QQI")  # variants, bytes of the mark, checksum


def _checksum(*parts: Any) -> int:
    checksum = 1  # so that a run of zeros, which a power cut can leave, is not a valid record
    for part in parts:
        checksum = zlib.crc32(part, checksum)
    return checksum


def append(path: Path, chunk: Variants, mark: Any) -> None:
    figures = np.ascontiguousarray(chunk.figures, "<f8")
    choices = np.ascontiguousarray(chunk.choices, "<i2")
    text = json.dumps(mark).encode()
    with path.open("ab") as file:
        file.write(_HEADER.pack(len(figures), len(text), _checksum(figures, choices, text)))
        for part in (figures.data, choices.data, text):
            file.write(part)


def replay(path: Path, variables: int) -> Iterator[tuple[Variants, Any]]:
    """Read each complete chunk with its mark, and truncate the file after the last."""
    with path.open("a+b") as file:
        size = file.seek(0, os.SEEK_END)
        sound = file.seek(0)
        while len(header := file.read(_HEADER.size)) == _HEADER.size:
            count, length, checksum = _HEADER.unpack(header)
            lengths = (8 * len(FIGURES) * count, 2 * variables * count, length)
            if sum(lengths) > size - file.tell():
                break
            figures, choices, text = map(file.read, lengths)
            if _checksum(figures, choices, text) != checksum:
                break
            sound = file.tell()
            chunk = Variants(
                np.frombuffer(choices, "<i2").reshape(count, variables),
                np.frombuffer(figures, "<f8").reshape(count, len(FIGURES)),
            )
            yield chunk, json.loads(text)
        file.truncate(sound)
