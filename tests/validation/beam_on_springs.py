"""A pile as beam elements on Winkler springs. It shares no code with the product. kN and m."""

import numpy as np

ELEMENT = 0.1


def fixed_head(EI, length, spring, Q):
    """The sway and the moment at each node, from a head that cannot turn to a pinned tip.

    `spring` gives kh·B at a depth below the head.
    """
    count = round(length / ELEMENT)
    h = length / count
    shape = [[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]]
    beam = EI / h**3 * np.array(shape) * np.outer([1, h, 1, h], [1, h, 1, h])
    K = np.zeros((2 * count + 2, 2 * count + 2))
    for k in range(count):
        K[2 * k : 2 * k + 4, 2 * k : 2 * k + 4] += beam
        for node in (2 * k, 2 * k + 2):
            K[node, node] += 0.5 * h * spring((k + 0.5) * h)
    free = [0, *range(2, 2 * count), 2 * count + 1]
    u = np.zeros(len(K))
    u[free] = np.linalg.solve(K[np.ix_(free, free)], Q * np.eye(len(free))[0])
    moments = [(beam @ u[2 * k : 2 * k + 4])[1] for k in range(count)]
    return u[::2], np.array([*moments, 0.0])
