import re
from pathlib import Path

import plotly.graph_objects as go

import frontend
from frontend.pages.workspace import TABS
from frontend.translations import merged
from tests.records import browser_of

TEMPLATES = Path(frontend.__file__).parent / "templates"


def test_the_catalogue_holds_exactly_the_templates_texts():
    used = {
        text for path in TEMPLATES.rglob("*.html") for text in re.findall(r'_\("([^"]+)"\)', path.read_text("utf-8"))
    }
    assert used == {message.id for message in merged() if message.id and message.string}


def test_russian_pages_show_no_english_sentence_and_no_internal_key(owner, dkvr):
    dkvr.name = dkvr.card_notes = dkvr.boiler.site.name = "Пример"
    dkvr.save()
    dkvr.boiler.site.save()
    for tab in TABS:
        visible = re.sub(r"<[^>]+>", " ", browser_of(owner, "ru").get(f"/campaigns/{dkvr.pk}/{tab}/").text)
        assert re.findall(r"\b[a-z]{3,} [a-z]{3,}\b|\b[a-z0-9]+_[a-z]+\b", visible) == [], tab


def test_plotly_accepts_every_figure(pages, de_25):
    context = pages.get(f"/campaigns/{de_25.pk}/charts/").context
    for figure in [*context["figures"], context["sankey"]]:
        assert go.Figure(figure["plot"]).data
