"""One row of docs/validation.md."""

from typing import NamedTuple


class Figure(NamedTuple):
    item: str
    reference: str  #: as its source prints it
    ours: float
    #: By default half a unit of the last printed digit; more where the source rounds on the way.
    within: float | None = None

    @property
    def decimals(self):
        return len(self.reference.partition(".")[2])

    @property
    def difference(self):
        return self.ours - float(self.reference)

    @property
    def tolerance(self):
        return self.within or 0.5 * 10**-self.decimals

    @property
    def agrees(self):
        return abs(self.difference) <= self.tolerance + 1e-9

    @property
    def line(self):
        digits = self.decimals + 1
        ours, difference = (
            round(n, digits) + 0.0 for n in (self.ours + 1e-9, self.difference + 1e-9)
        )
        numbers = f"{ours:.{digits}f} | {difference:+.{digits}f} | {self.tolerance:.{digits}f}"
        return f"| {self.item} | {self.reference} | {numbers} |"
