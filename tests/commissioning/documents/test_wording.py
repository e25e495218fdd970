"""What a signed page says."""

import re

import pytest

from calculations.text import Text, use_language
from commissioning.documents import method, sections
from commissioning.documents.subject import Subject
from commissioning.examples import campaigns as examples
from commissioning.presentation.results import Figure, Section
from commissioning.services import campaigns, card_sheets, readings
from commissioning.typesetting import model as m
from commissioning.typesetting.characters import in_sentence
from commissioning.typesetting.numbering import runs
from commissioning.typesetting.pages import plain
from tests.commissioning.documents.reading import made, text_of


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("Котёл № 1, ДЕ-10", "котла № 1, ДЕ-10"),
        ("паровой котел 2", "котла 2"),
        ("Котёл", "котла"),
        ("ДЕ-25 {0}", "котла ДЕ-25 {0}"),
        ("Левый котёл", "котла «Левый котёл»"),
        ("Котёл-утилизатор", "котла «Котёл-утилизатор»"),
        ("Котельная 3, ДЕ", "котла Котельная 3, ДЕ"),
    ],
)
def test_the_word_boiler_is_not_said_twice(name, expected):
    assert card_sheets.after_boiler(Text("boiler", "котла"), name).ru == expected


def test_the_page_and_the_documents_name_the_boiler_alike(pages, de_25):
    de_25.boiler.name = "Котёл № 1"
    de_25.boiler.save()
    assert "Regime card of the steam boiler № 1, ДЕ-25" in pages.get(f"/campaigns/{de_25.pk}/card/").text
    assert "Режимная карта парового котла № 1, ДЕ-25" in text_of(made(de_25, "card", "docx"))
    act = text_of(made(de_25, "act", "docx"))
    assert (act.count("Котёл № 1"), "Котёл: " in act, "Испытания котла № 1" in act) == (2, False, True)
    assert [words for words in ("Дата составления", "От исполнителя", "От заказчика") if words not in act] == []


@pytest.fixture
def coal(dkvr):
    def tested(by):
        setup = {"fuel": {"library": "kuznetsk-d"}, "method": by}
        setup["boiler"] = dkvr.setup["boiler"] | {"fly_ash_share_pct": 20}
        campaign = campaigns.create_campaign(dkvr.boiler, type(dkvr.case).parse(setup), name="Уголь")
        run = campaigns.add_run(campaign, kind="balance")
        given = {"output_kw": "3000", "o2_pct": "9", "co_ppm": "700", "t_flue_c": "200", "t_air_c": "20"}
        given |= {"slag_combustibles_pct": "18", "fly_ash_combustibles_pct": "25"}
        readings.write(campaign, [readings.Entry(run, key, text) for key, text in given.items()])
        return Subject(campaign, "technical")

    return tested


@pytest.mark.parametrize("by", ["normative", "ravich"])
def test_every_symbol_of_the_method_is_explained(coal, by):
    s = coal(by)
    formulas = [block for block in method.formulas(s, method.worked_run(s)) if isinstance(block, m.Formula)]
    sides = [plain(runs(formula.text, {})).replace("\u00a0", " ").split(" = ") for formula in formulas]
    told = {left for left, _ in sides} | {plain(runs(symbol, {})) for f in formulas for symbol, _ in f.legend}
    used = {symbol for _, right in sides for symbol in re.findall(r"[^\W\d][^\s·/()\[\]+−]*", right)}
    assert {"A", "af", "Gs"} <= used <= told


def test_a_solid_fuels_conclusions_give_the_unburnt_carbon(coal):
    assert "The loss with unburnt carbon is" in coal("ravich").conclusions.text


def test_conclusions_call_a_gain_a_rise_and_name_the_savings_in_the_readers_language(organisation):
    with use_language("ru"):
        s = Subject(examples.load(organisation, "constructed"), "technical")
        text = s.conclusions.text
    assert "Savings and payback: " in Subject(s.campaign, "si").conclusions.text
    assert re.search(r"КПД вырос на \d,\d…\d,\d п\. п\.", text)
    assert re.search(r"эффект — \d+\u00a0\d{3} руб\.;", text)


def test_a_forms_hints_stay_off_paper_and_units_go_to_their_column():
    names = ("Least load, %", "Height (blank: round)", "Screens, upward")
    [table] = sections.blocks(Section(None, [Figure(Text.same(name), "", ["1"]) for name in names]), "T", "si")
    assert table.rows == [["Least load", "%", "1"], ["Height", "", "1"], ["Screens, upward", "", "1"]]


def test_only_a_common_word_loses_its_capital_in_a_sentence():
    kept = ("КПД брутто", "Ravich's method", "Normative Method", "O₂")
    assert [in_sentence(Text.same(name)).en for name in ("Метод Равича", *kept)] == ["метод Равича", *kept]
