"""A simply supported rectangular timber beam under a uniform load, 平12建告1452 and 1459.

N and mm. The stresses and the deflection follow from mechanics, and so are confirmed.
"""

LONG_TERM = 1.1 / 3  #: allowable stress over reference strength


def bending_stress(w: float, span: float, b: float, h: float) -> float:
    """σ = M/Z, with M = w·l²/8 and Z = b·h²/6."""
    return w * span**2 / 8 / (b * h**2 / 6)


def shear_stress(w: float, span: float, b: float, h: float) -> float:
    """The peak of the parabola, 1.5·Q/A."""
    return 1.5 * (w * span / 2) / (b * h)


def deflection(w: float, span: float, b: float, h: float, modulus: float) -> float:
    """δ = 5·w·l⁴/(384·E·I): elastic, at mid-span."""
    return 5 * w * span**4 / (384 * modulus * b * h**3 / 12)
