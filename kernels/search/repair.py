"""Keeps the buildability rules while sizes change."""

import numpy as np

from kernels.runtime.jit import clause, kernel
from kernels.search.tables import NONE, Indices, Numbers, Orderings, Ranks, Sections


@clause
def propagate(rules: Orderings, before: Ranks, design: Ranks, changed: Indices, count: int) -> int:
    """The first `count` variables of `changed` have moved: move others as far as the rules ask.

    So a smaller column takes the stack above it and the girders into it along. Returns how many
    are now listed in `changed`, negated if the rules cannot be met without undoing a move.
    """
    seeds, done = count, 0
    while done < count:
        variable, done = changed[done], done + 1
        for place in range(rules.starts[variable], rules.starts[variable + 1]):
            rule = rules.touching[place]
            small, large = rules.small[rule], rules.large[rule]
            if design[large] >= rules.least[rule, design[small]]:
                continue
            if variable == small:
                other, rank = large, rules.least[rule, design[small]]
            else:
                other, rank = small, rules.most[rule, design[large]]
            undoes = (rank - design[other]) * (design[other] - before[other]) < 0
            for seed in range(seeds):
                undoes |= changed[seed] == other and design[other] != before[other]
            if undoes or count == len(changed):
                return -count
            design[other], changed[count] = rank, other
            count += 1
    return count


@kernel
def repair(rules: Orderings, design: Ranks, upwards: bool) -> None:
    """Meet every rule by only enlarging, or by only reducing."""
    moved = True
    while moved:
        moved = False
        for rule in range(len(rules.small)):
            small, large = rules.small[rule], rules.large[rule]
            if design[large] < rules.least[rule, design[small]]:
                moved = True
                if upwards:
                    design[large] = rules.least[rule, design[small]]
                else:
                    design[small] = rules.most[rule, design[large]]


@clause
def sections_over(sections: Sections, values: Numbers, design: Ranks, seen: Numbers) -> float:
    """How many distinct sections are over the cap. `seen` is scratch, four for each group.

    A fraction is added for the groups that have the rarest, so that emptying it shows as progress.
    """
    count, groups = 0, len(sections.family)
    for group in range(groups):
        for side in range(2):
            variable = sections.variables[group, side]
            fixed = sections.fixed[group, side]
            seen[count, side] = fixed if variable == NONE else values[variable, design[variable]]
        seen[count, 2], seen[count, 3] = sections.family[group], 0.0
        same = 0
        while (
            seen[same, 0] != seen[count, 0]
            or seen[same, 1] != seen[count, 1]
            or seen[same, 2] != seen[count, 2]
        ):
            same += 1
        seen[same, 3] += 1.0
        count += same == count
    if count <= sections.most:
        return 0.0
    rarest = np.inf
    for same in range(count):
        rarest = min(rarest, seen[same, 3])
    return count - sections.most + rarest / groups
