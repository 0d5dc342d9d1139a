import pytest

from tools.validation_page import PAGE, TABLES, block


@pytest.mark.parametrize("name", TABLES)
def test_a_table_agrees_with_its_source_and_stands_on_the_page(name):
    figures = list(TABLES[name]())
    assert figures
    assert [figure.line for figure in figures if not figure.agrees] == []
    assert block(name, figures) in PAGE.read_text(encoding="utf-8")
