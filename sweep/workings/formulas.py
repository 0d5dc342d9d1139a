"""Formulas in the notation in which they are printed: `min(a_t·f_t·j, √(b·d²))`, `|M_L − M_E|`."""

import ast
import math
import operator
import re
from collections.abc import Callable, Mapping
from functools import cache
from typing import Any

_FUNCTIONS: dict[str, Callable[..., float]] = {
    "min": min,
    "max": max,
    "abs": abs,
    "sqrt": math.sqrt,
    "sin": math.sin,
    "cos": math.cos,
    "acos": math.acos,
    "floor": lambda value: math.floor(value + 1e-9),
}
_OPERATORS: dict[type, Callable[..., float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: math.pow,
    ast.USub: operator.neg,
}
_AS_PYTHON = str.maketrans(
    {"·": "*", "−": "-", "²": "**2", "³": "**3", "⁴": "**4", "^": "**", "√": "sqrt"}
)
_NAME = re.compile(r"[A-Za-zΑ-ω][A-Za-zΑ-ω0-9_]*")
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def symbols(formula: str) -> list[str]:
    return [name for name in _NAME.findall(formula) if name not in _FUNCTIONS and name != "π"]


@cache
def _parsed(formula: str) -> ast.expr:
    text = re.sub(r"\|([^|]*)\|", r"abs(\1)", formula.translate(_AS_PYTHON))
    return ast.parse(text, mode="eval").body


def evaluate(formula: str, values: Mapping[str, float]) -> float:
    """NaN where a calculator would show an error."""

    def value(node: Any) -> Any:
        if isinstance(node, ast.BinOp):
            return _OPERATORS[type(node.op)](value(node.left), value(node.right))
        if isinstance(node, ast.UnaryOp):
            return _OPERATORS[type(node.op)](value(node.operand))
        if isinstance(node, ast.Call):
            return _FUNCTIONS[ast.unparse(node.func)](*map(value, node.args))
        if isinstance(node, ast.Name):
            return math.pi if node.id == "π" else values[node.id]
        return node.value

    try:
        return float(value(_parsed(formula)))
    except (ArithmeticError, ValueError):
        return math.nan


def times_ten(power: int) -> str:
    return f"×10{str(power).translate(_RAISED)}" if power else ""


def substituted(formula: str, numbers: Mapping[str, str]) -> str:
    """With each symbol's number in its place, in brackets wherever it could be misread."""

    def number(found: re.Match[str]) -> str:
        if found[0] not in numbers:
            return found[0]
        text, before, after = numbers[found[0]], formula[: found.start()], formula[found.end() :]
        raised, opening = after.startswith(tuple("²³⁴^")), before.rstrip()[-1:] in "(|,"
        negative = text.startswith("−") and (raised or not opening)
        return f"({text})" if negative or ("×" in text and (raised or before[-1:] == "/")) else text

    return _NAME.sub(number, formula).replace("·", "×")


def has_terms(formula: str) -> bool:
    """Whether it needs brackets before it is multiplied."""
    node = _parsed(formula)
    return isinstance(node, ast.BinOp) and isinstance(node.op, ast.Add | ast.Sub)
