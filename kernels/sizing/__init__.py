"""Chooses bars, and the sizes of footings, for each family of members.

The verdict rests on `kernels.checks` alone, which rates chosen bars and given ones alike.
"""
