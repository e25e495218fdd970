"""Figures are read back out of the files. Expected efficiencies are those of the published ДЕ-25 card."""

import re

import pytest

from calculations import kinds
from commissioning.documents import files
from commissioning.documents.studies import study as study_blocks
from commissioning.documents.subject import Subject
from commissioning.models import Row
from commissioning.services import campaigns, letterheads, readings, studies
from commissioning.typesetting import model as m
from commissioning.typesetting.layout import lay_out
from commissioning.typesetting.pages import Picture
from commissioning.validation.check import published
from tests.commissioning.documents.reading import logo, made, pages_of, rows_of, text_of

EFFICIENCY = pytest.approx(published("de-25-card")["published"]["efficiency_pct"], abs=0.15)
TYPED = "=1+1 Қазақ #read(x) *a* <b> &amp; {0}"
both = pytest.mark.parametrize("form", ["pdf", "docx"])


def figures_after(words, text):
    found = re.search(re.escape(words) + r"((?: \d+[.,]?\d*){4})", text)
    return [float(figure.replace(",", ".")) for figure in found[1].split()]


@both
@pytest.mark.parametrize("document", ["card", "summary", "act"])
def test_a_document_gives_the_published_efficiency_as_a_draft(de_25, document, form):
    text = text_of(made(de_25, document, form))
    assert figures_after("КПД брутто по обратному балансу %", text) == EFFICIENCY
    assert "ЧЕРНОВИК" in text


@both
def test_the_report_has_every_part(de_25, form):
    text = text_of(made(de_25, "report", form))
    assert figures_after("КПД брутто по обратному балансу %", text) == EFFICIENCY
    parts = (
        "СОДЕРЖАНИЕ|Оборудование|Средства измерений|14286/η|Сводная ведомость|Рисунок 1|Выбросы|Неопределённость|Выводы"
    )
    assert [part for part in [*parts.split("|"), "Режимная карта парового котла"] if part not in text] == []
    assert re.findall(r"\b[a-z0-9]+_[a-z]+\b|\bNone\b|\bnan\b", text) == []


@pytest.mark.parametrize("document", files.DOCUMENTS)
def test_english_in_si_units(de_25, document):
    text = text_of(made(de_25, document, "pdf", "en", "si")).replace("Наладка", "")
    assert re.findall("[а-я]{2,}", text) == []
    assert "kgf" not in text
    assert "Gcal/h" not in text


def test_the_workbook_holds_numbers_in_the_chosen_units(de_25):
    technical, si = (made(de_25, "summary", "xlsx", "en", units) for units in ("technical", "si"))
    name = next(name for name in rows_of(si, "Results") if name.startswith("Gross efficiency"))
    assert [cell.value for cell in rows_of(si, "Results")[name][1:]] == EFFICIENCY
    gcal, mw = (rows_of(data, "Results")["Heat output"] for data in (technical, si))
    assert (gcal[0].value, mw[0].value, mw[1].value) == ("Gcal/h", "MW", pytest.approx(1.163 * gcal[1].value))


@pytest.fixture
def typed(de_25, organisation):
    letterheads.update_letterhead(organisation, f"{TYPED}\x07 1", head_name=f"{TYPED} 2", logo=logo())
    for label in (f"{TYPED} 3", "<r><t>x</t></r>"):
        row = Row.objects.create(campaign=de_25, address=f"own:{len(label)}", label=label)
        readings.write(de_25, [readings.Entry(de_25.runs.first(), row.address, "=2+2")])
    return type(de_25).objects.get(pk=de_25.pk)


@both
def test_names_print_as_typed(typed, form):
    text = text_of(made(typed, "card", form))
    assert [n for n in "123" if f"{TYPED} {n}" not in text] == []


def test_no_text_becomes_a_formula_or_markup(typed):
    rows = rows_of(made(typed, "summary", "xlsx"), "Замеры")
    for label in (f"{TYPED} 3", "<r><t>x</t></r>"):
        assert (rows[label][1].value, rows[label][1].data_type) == ("=2+2", "s")


def test_a_card_of_eight_loads_is_one_page(typed):
    for run in list(typed.runs.all()):
        copy = campaigns.add_run(typed)
        readings.write(typed, [readings.Entry(copy, r.row.address, r.text, r.unit) for r in run.readings.all()])
    [page] = pages_of(made(typed, "card"))
    assert "1 2 3 4 5 6 7 8" in page


def test_the_programme_needs_no_runs_and_half_filled_runs_still_report(de_25):
    campaign = campaigns.create_campaign(de_25.boiler, de_25.case, name="New")
    assert "от 40 до 100 %" in text_of(made(campaign, "programme"))
    assert "Осмотреть горелки" in text_of(made(campaign, "tasks", "docx"))
    with pytest.raises(files.InputError, match="no readings"):
        made(campaign, "report")
    for kind in ("tuning", "balance"):
        run = campaigns.add_run(campaign, kind=kind)
        readings.write(campaign, [readings.Entry(run, "o2_pct", "3,5"), readings.Entry(run, "t_flue_c", "hot")])
        assert "3,5" in text_of(made(campaign, "report"))
    assert "Требует устранения" in text_of(made(campaign, "act"))


@pytest.mark.parametrize("name", kinds.NAMES)
def test_every_kind_of_study_can_be_printed(de_25, name):
    # On a campaign, a calibration of other runs is out of date and prints only that.
    study = studies.new_study(de_25.boiler if name == "calibration" else de_25, name)
    study.case, study.result = study.entry.example, studies.for_storage(study.entry.run(study.entry.example))
    blocks = list(study_blocks(study, "technical"))
    pages = lay_out(Subject(de_25, "technical").document(study.entry.title, blocks, draft=False))
    assert not any(re.search(r"\b(nan|inf)\b", piece.source) for piece in pages.pieces if isinstance(piece, Picture))
    cells = [
        str(cell) for b in blocks if isinstance(b, m.Table) for row in b.rows if isinstance(row, list) for cell in row
    ]
    assert cells
    assert [cell for cell in cells if re.search(r"\{'|\b[a-z]+_[a-z]+\b", cell)] == []
