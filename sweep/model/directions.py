"""The directions of a lateral load."""

from typing import Literal

Direction = Literal["+X", "-X", "+Y", "-Y"]
DIRECTIONS: tuple[Direction, ...] = ("+X", "-X", "+Y", "-Y")
