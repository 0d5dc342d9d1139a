import ast
from pathlib import Path

from sweep.common.translation import japanese
from sweep.exchange import stbridge


def sentences(file):
    """The string literals that read as a note, but for docstrings."""
    tree = ast.parse(file.read_text(encoding="utf-8"))
    apart = {id(node.value) for node in ast.walk(tree) if isinstance(node, ast.Expr)}
    for node in ast.walk(tree):
        text = node.value if isinstance(node, ast.Constant) and id(node) not in apart else None
        if isinstance(text, str) and text[:1].isupper() and text.endswith((".", "{members}")):
            yield text


def test_every_note_has_its_japanese():
    notes = {
        text for file in Path(stbridge.__file__).parent.rglob("*.py") for text in sentences(file)
    }
    assert len(notes) > 80
    assert notes - set(japanese()) == set()
