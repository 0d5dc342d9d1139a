"""ST-Bridge, the format in which Japanese structural programs exchange models.

`read` turns a file into a study. `write` writes a design as a new file, or into a copy of the
file that it came from.
"""
