"""Indices into a pair of values: the axes in plan, and the ends of a member."""

from kernels.constants import END, START, X, Y

__all__ = ["END", "START", "X", "Y"]
