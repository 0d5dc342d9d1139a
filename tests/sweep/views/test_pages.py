import json
import math

from sweep.common.translation import language
from sweep.views.pages import embedded, phrases, plain, render_page

MARKUP = "</script><!--<b>G1</b> & %{x}"


def test_embedded_json_cannot_close_its_element_and_reads_back():
    text = embedded({"name": MARKUP, "ratio": math.nan})
    assert "<" not in text
    assert json.loads(text) == {"name": MARKUP, "ratio": None}


def test_a_plotly_label_has_no_tag_entity_or_field_left():
    assert plain("<b>&lt;%{x}") == "&lt;b&gt;&amp;lt;&#37;{x}"


def test_a_page_carries_the_phrases_that_its_scripts_say():
    script = 'say("One"); essay("No"); say(\n  "A \\"{b}\\"", { b })'
    assert phrases(script) == ["One", 'A "{b}"']


def test_a_page_is_in_the_language_in_force_and_keeps_names_as_text():
    with language("ja"):
        page = render_page("sweep.views.pages", "page.html", title=MARKUP, data=[MARKUP])
    assert '<html lang="ja">' in page
    assert "確認申請" in page
    assert "<b>G1" not in page
    assert page.count("* plotly.js v") == 1
