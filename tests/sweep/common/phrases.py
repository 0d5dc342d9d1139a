"""Finds the English in the source. In a phrase's shape, each field is `{}`."""

import ast
import json
import re
from functools import cache
from itertools import product

from tests.support import ROOT

FIELD = re.compile(r"\{\w*\}")
_SAID = re.compile(r'\bsay\(\s*("(?:[^"\\]|\\.)*")')
_QUOTED = re.compile(r'"(?:[^"\\\n]|\\.)*"')


def shape(phrase):
    """In the source, a place and its level are one field."""
    return re.sub(r"(\{\})+", "{}", FIELD.sub("{}", phrase.replace("{at} on {level}", "{}")))


@cache
def _modules():
    files = sorted((ROOT / "sweep").rglob("*.py"))
    return {file: ast.parse(file.read_text(encoding="utf-8")) for file in files}


def _pages():
    files = (file for kind in ("html", "js") for file in (ROOT / "sweep").rglob(f"*.{kind}"))
    return {file: file.read_text(encoding="utf-8") for file in files}


def _assigned(name, scopes):
    """What the nearest scope that assigns to a name gives it."""
    for scope in scopes:
        found = []
        for node in (n for n in ast.walk(scope) if isinstance(n, ast.Assign)):
            target, pairs = node.targets[0], [(node.targets[0], node.value)]
            if isinstance(target, ast.Tuple) and isinstance(node.value, ast.Tuple):
                pairs = zip(target.elts, node.value.elts, strict=False)
            own = scope is not scopes[-1] or node in scope.body
            found += [value for key, value in pairs if own and getattr(key, "id", "") == name]
        if found:
            return found
    return []


def _texts(node, scopes=()):
    """The shapes that an expression can have."""
    match node:
        case ast.Constant(str(text)):
            return [text]
        case ast.JoinedStr(parts):
            return ["".join(p.value if isinstance(p, ast.Constant) else "{}" for p in parts)]
        case ast.IfExp(_, first, second):
            return _texts(first, scopes) + _texts(second, scopes)
        case ast.BinOp(left, ast.Add(), right):
            return ["".join(pair) for pair in product(_texts(left, scopes), _texts(right, scopes))]
        case ast.BinOp(ast.Constant(str()) | ast.JoinedStr() as left, ast.Mult(), _):
            return ["", *_texts(left)]
        case ast.Name(name) if values := _assigned(name, scopes):
            return [text for value in values for text in _texts(value, scopes[1:])]
    return ["{}"]


def _calls(node, scopes):
    for child in ast.iter_child_nodes(node):
        if isinstance(child, ast.Call):
            yield getattr(child.func, "id", getattr(child.func, "attr", "")), child, scopes
        inner = (child, *scopes) if isinstance(child, ast.FunctionDef) else scopes
        yield from _calls(child, inner)


def _arguments(positions):
    """The phrases that are passed at these positions of these functions, each with its file."""
    found = {}
    for file, module in _modules().items():
        for name, call, scopes in _calls(module, (module,)):
            for argument in call.args[positions.get(name, slice(0))]:
                found |= dict.fromkeys(_texts(argument, scopes), file.relative_to(ROOT))
    return {text: file for text, file in found.items() if re.search("[A-Za-z]{2}", shape(text))}


def said():
    """What Python, a template or a script passes to `say`."""
    found = _arguments({"say": slice(1)})
    for file, text in _pages().items():
        found |= dict.fromkeys(map(json.loads, _SAID.findall(text)), file.relative_to(ROOT))
    return found


def errors():
    """The causes and remedies of `Problem`, and of whatever ends its parameters with those two."""
    positions = {"Problem": slice(1, 3), "BadValueError": slice(2)}
    for node in (node for module in _modules().values() for node in ast.walk(module)):
        names = [each.arg for each in node.args.args] if isinstance(node, ast.FunctionDef) else []
        if names[-2:] == ["cause", "remedy"] and node.name != "__init__":
            positions[node.name] = slice(-2, None)
    return {shape(text): file for text, file in _arguments(positions).items()}


def everything():
    """The shape of every string in the source, and of each item of a list in one."""
    nodes = (node for module in _modules().values() for node in ast.walk(module))
    found = {text for node in nodes for text in _texts(node)}
    for text in _pages().values():
        found |= {literal[1:-1].replace('\\"', '"') for literal in _QUOTED.findall(text)}
    return {shape(part) for text in (*found, *said()) for part in (text, *text.split("; "))}
