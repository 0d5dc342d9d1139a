"""Every layout in the catalogue, rated the slow and obvious way from a result's forces.

Fc24, SD345 and SD295 ties, in a one-bay, one-storey frame under uniform loads.
"""

from itertools import product
from operator import mul
from typing import NamedTuple

import numpy as np

from kernels.rules.bars import BARS
from tests.validation.fibres import our_moment

TIES = [BARS[name] for name in ("D10", "D13", "D16")]
FC, FT, FS = (8, 16), (215, 345), (0.73, 1.095)  # long-term, short-term
FA = {"top": (1.54, 2.31), "bottom": (2.31, 3.465)}
PITCHES = (250, 200, 150, 125, 100)
COVER = 40


def _fitting(width, bar, tie):
    gap = max(31.25, 1.5 * bar.db)
    return int((width - 2 * (COVER + tie.outer) + gap) // (bar.outer + gap))


class GirderBars(NamedTuple):
    ends: tuple[int, int]  #: top, bottom
    middle: tuple[int, int]
    tie: object
    legs: int
    pitch: int


class Girder:
    def __init__(self, row, b, D, bar, span, column):
        self.b, self.D, self.bar, self.clear = b, D, BARS[bar], span - column
        self.long_shear = 1e3 * row.Q0_kN[0]
        self.sway_shear = 2e6 * abs(row.M_kNm.x[0]) / span
        long, sway = 1e6 * row.M_kNm.long[0], 1e6 * abs(row.M_kNm.x[0])
        self.amplified = 2 * sway - long, 2 * sway + long
        quarter = column / 2 + self.clear / 4
        self.moments = {}  # by zone and term: hogging, sagging
        for zone, x in (("ends", (0, quarter)), ("middle", (quarter, span - quarter))):
            x = np.linspace(*x, 2001)
            long = 1e6 * row.M_kNm.long[0] + self.long_shear * x * (1 - x / span)
            sway = abs(self.sway_shear * (x - span / 2))
            self.moments[zone] = [
                (float((own - long).max()), float((own + long).max())) for own in (0, sway)
            ]

    def depth(self, count, tie):
        second = max(count - _fitting(self.b, self.bar, tie), 0)
        apart = self.bar.outer + max(31.25, 1.5 * self.bar.db)
        return self.D - COVER - tie.outer - self.bar.outer / 2 - apart * second / count

    def zone_ratios(self, zone, counts, tie):
        """Bending, bond and minimum steel."""
        bending = bond = least = 0
        for face, name in enumerate(FA):
            at, ac = (self.bar.area * counts[k] for k in (face, 1 - face))
            d, dc = self.depth(counts[face], tie), self.D - self.depth(counts[1 - face], tie)
            area, first = 15 * at + 14 * ac, 15 * at * d + 14 * ac * dc
            x = ((area**2 + 2 * self.b * first) ** 0.5 - area) / self.b
            modulus = self.b * x / 2 * (d - x / 3) + 14 * ac * (x - dc) / x * (d - dc)
            j, long = 7 / 8 * d, self.moments[zone][0][face]
            least = max(least, min(0.004 * self.b * d, 4 / 3 * long / (215 * j)) / at)
            for term in (0, 1):
                moment = self.moments[zone][term][face]
                bending = max(bending, moment / min(at * FT[term] * j, FC[term] * modulus))
                shear = self.long_shear + term * self.sway_shear
                flexural = shear / (counts[face] * self.bar.perimeter * j)
                average = moment / (at * j) * self.bar.db / (2 * (self.clear - d)) / 0.8
                if zone == "ends":
                    bond = max(bond, min(flexural, average) / FA[name][term])
        return bending, bond, least

    def shear_ratio(self, bars):
        depths = [self.depth(count, bars.tie) for count in bars.ends]
        d, pw = min(depths), bars.legs * bars.tie.area / (self.b * bars.pitch)
        yielding = 0.9 * 345 * self.bar.area * sum(map(mul, bars.ends, depths)) / self.clear
        short = max(min(1.5 * self.sway_shear, yielding), self.sway_shear)
        ratios = []
        for term, demand in enumerate((self.long_shear, self.long_shear + short)):
            moment = max(max(zone[term]) for zone in self.moments.values())
            alpha = 4 / (moment / ((self.long_shear + term * self.sway_shear) * d) + 1)
            stress = min(max(alpha, 1), 2) * FS[term] + term * 147.5 * (min(pw, 0.012) - 0.002)
            ratios.append(demand / (self.b * 7 / 8 * d * stress))
        return max(ratios)

    def cut_off(self, bars, face, zone):
        """The length of the bars added in a zone, and its ratio in splitting by AIJ RC 2018."""
        db, name = self.bar.db, [*FA][face]
        total, through = getattr(bars, zone)[face], min(bars.ends[face], bars.middle[face])
        d, first = self.depth(total, bars.tie), _fitting(self.b, self.bar, bars.tie)
        redundant, ratio = (total - through) / total * self.clear / 2, 0
        length = max(self.clear / 4, redundant) + self.depth(2, bars.tie)
        length = max(length, d + 345 * db / (3.2 * FA[name][1]))
        long, short = (max(own[face], 0) for own in self.moments[zone])
        moment = max(short, self.amplified[face] if zone == "ends" else 2 * short - long)
        stress = min(moment / (total * self.bar.area * 7 / 8 * d), 1.1 * 345)
        layers = ((min(total, first), min(through, first)), (total - first, through - first))
        for inner, (count, running) in enumerate(layers):
            if count > 0:
                C = min((self.b - count * db) / count, 3 * (COVER + bars.tie.outer), 5 * db)
                W = min(80 * bars.legs * bars.tie.area / (bars.pitch * count), 2.5 * db)
                K = min(0.3 * (C + W) / db + 0.4, 2.5)
                strength = K * 1.5 * (0.8, 1)[face] * (1, 0.6)[inner]
                if running > 0:
                    tau = (2, 1.5)[inner] * stress * db / (4 * (self.clear - redundant - d))
                    ratio = max(ratio, tau / strength)
                if count > max(running, 0):
                    bonded = stress * db / (4 * strength)
                    relieved = d + (1, 0.75)[inner] * bonded
                    length = max(length, relieved if relieved <= self.clear / 2 else d + bonded)
        return length, ratio

    def splits(self, bars):
        for face, (ends, middle) in enumerate(zip(bars.ends, bars.middle, strict=True)):
            zones = ["ends"] * (ends != middle) + ["middle"] * (middle > ends)
            if any(self.cut_off(bars, face, zone)[1] > 1 for zone in zones):
                return True
        return False

    def mass(self, bars):
        """In kg, by the take-off rules, without the side bars."""
        length, db = 0, self.bar.db
        for face, (ends, middle) in enumerate(zip(bars.ends, bars.middle, strict=True)):
            overrun = (
                self.cut_off(bars, face, "ends" if ends > middle else "middle")[0] - self.clear / 4
            )
            length += (ends + middle) * self.clear / 2 + 2 * abs(ends - middle) * overrun
            length += 2 * ends * 35 * db + min(ends, middle) * 40 * db
        stirrups = (self.clear / bars.pitch + 1) * (2 * self.b + bars.legs * self.D)
        return 1e-3 * (length * self.bar.kg_per_m + stirrups * bars.tie.kg_per_m)

    def passing(self, heaviest):
        """Those that could weigh no more than a bound. Crowded legs come second, and D16 last."""
        for ties in (TIES[:2], TIES[2:]):
            for max_legs, pitches in ((max(2, self.b // 100), PITCHES), (99, [100])):
                if found := [*self._passing(ties, max_legs, pitches, heaviest)]:
                    return found
        return []

    def _passing(self, ties, max_legs, pitches, heaviest):
        for tie in ties:
            layer = _fitting(self.b, self.bar, tie)
            pairs = list(product(range(2, 2 * layer + 1), repeat=2))
            ends, middles = (
                [pair for pair in pairs if max(self.zone_ratios(zone, pair, tie)) <= 1]
                for zone in ("ends", "middle")
            )
            for end, legs in product(ends, range(2, min(layer, max_legs) + 1)):
                if self.mass(GirderBars(end, (2, 2), tie, legs, 250)) > 1.5 * heaviest:
                    continue
                for pitch in pitches:
                    bars = GirderBars(end, end, tie, legs, pitch)
                    close = pitch <= self.D / 2 and legs * tie.area >= 0.002 * self.b * pitch
                    if close and legs <= min(end) and self.shear_ratio(bars) <= 1:
                        every = (bars._replace(middle=m) for m in middles if legs <= min(m))
                        yield from (own for own in every if not self.splits(own))
                        break


class ColumnBars(NamedTuple):
    counts: tuple[int, int]
    tie: object
    legs: tuple[int, int]

    @property
    def total(self):
        return 2 * sum(self.counts) - 4


class Column:
    def __init__(self, rows, sizes, bar, height, clear, length):
        self.rows, self.sizes, self.bar = rows, sizes, BARS[bar]
        self.height, self.clear, self.length = height, clear, length
        self.combinations = [(0, "x", 0)] + [(1, case, sign) for case in "xy" for sign in (1, -1)]

    def _forces(self, row, case, sign):
        """N, and the moments by axis and end."""
        moments = [
            np.add(m.long, sign * np.array(getattr(m, case))) for m in (row.Mx_kNm, row.My_kNm)
        ]
        return 1e3 * (row.N_kN.long + sign * getattr(row.N_kN, case)), 1e6 * np.array(moments)

    def bending_ratio(self, counts, tie):
        dt, ratio = COVER + tie.outer + self.bar.outer / 2, 0
        for row, (term, case, sign) in product(self.rows, self.combinations):
            (N, moments), limits = self._forces(row, case, sign), (15, FC[term], FT[term])
            allowed = [
                [our_moment(self.sizes[::step], counts[::step], self.bar.area, dt, limits, N)]
                for step in (1, -1)
            ]
            ratio = max(ratio, *(abs(moments) / np.maximum(allowed, 1e-9)).sum(axis=0))
        return ratio

    def shear_and_bond(self, bars, axis):
        D, b, db = self.sizes[axis], self.sizes[1 - axis], self.bar.db
        d = D - COVER - bars.tie.outer - self.bar.outer / 2
        pw = bars.legs[axis] * bars.tie.area / (b * 100)
        shear = bond = 0
        for row in self.rows:
            cases = (row.Mx_kNm, row.My_kNm)[axis]
            long, x, y = (1e6 * abs(m[1] - m[0]) / self.height for m in vars(cases).values())
            N = max(self._forces(row, case, sign)[0] for _, case, sign in self.combinations)
            N = min(N, 0.4 * b * D * 24)
            ultimate = 0.4 * bars.total * self.bar.area * 345 + 0.5 * N * (1 - N / (b * D * 24))
            design = min(long + 1.5 * max(x, y), 2 * ultimate * D / self.clear)
            stress = FS[1] + 147.5 * (min(pw, 0.012) - 0.002)
            shear = max(shear, max(design, long + max(x, y)) / (b * 7 / 8 * d * stress))
            for term, Q in enumerate((long, long + max(x, y))):
                flexural = Q / (bars.counts[axis] * self.bar.perimeter * 7 / 8 * d)
                average = FT[term] * db / (2 * (self.clear - d)) / 0.8
                bond = max(bond, min(flexural, average) / FA["bottom"][term])
        return shear, bond, 0.002 / pw

    def mass(self, bars):
        main = bars.total * (self.length + (40 + 2 * 35) * self.bar.db) * self.bar.kg_per_m
        return 1e-3 * (main + np.dot(bars.legs, self.sizes) * self.length / 100 * bars.tie.kg_per_m)

    def _fewest_legs(self, counts, tie, axis):
        options = (ColumnBars(counts, tie, (legs, legs)) for legs in range(2, counts[axis] + 1))
        return next((o.legs[0] for o in options if max(self.shear_and_bond(o, axis)) <= 1), None)

    def lightest(self):
        return self._lightest(TIES[:2]) or self._lightest(TIES[2:])

    def _lightest(self, ties):
        layouts = []
        for tie in ties:
            rows = (range(2, _fitting(width, self.bar, tie) + 1) for width in self.sizes[::-1])
            for counts in product(*rows):
                bars = ColumnBars(
                    counts, tie, tuple(self._fewest_legs(counts, tie, a) for a in (0, 1))
                )
                if all(bars.legs) and bars.total * self.bar.area >= 0.008 * np.prod(self.sizes):
                    layouts.append(bars)
        by_mass = sorted(layouts, key=self.mass)
        return next((bars for bars in by_mass if self.bending_ratio(*bars[:2]) <= 1), None)
