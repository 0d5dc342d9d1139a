import pytest

import sweep
from sweep.common.translation import language
from sweep.views.report import render_report
from tests.buildings import irregular

OVERFLOWING = """() => {
  const edge = document.body.getBoundingClientRect().right + 1;
  const parts = [...document.querySelectorAll("table, svg, .line > *")];
  return parts.filter(p => p.getBoundingClientRect().right > edge).map(p => p.textContent);
}"""


@pytest.mark.parametrize("lang", ["en", "ja"])
def test_the_printed_report_keeps_within_its_margins(browser, lang):
    study = irregular(1, analysis={"route": "3"}, site={"bearing": 200})
    with language(lang):
        report = render_report(sweep.check(study, method="both"))
    with browser.new_page() as page:
        page.emulate_media(media="print")
        page.set_content(report)
        assert page.locator("table").count() > 40
        assert page.evaluate(OVERFLOWING) == []
