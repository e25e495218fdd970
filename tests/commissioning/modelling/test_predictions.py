"""Calculated points on the card, the charts and the map."""

import zipfile
from io import BytesIO

import pypdfium2
import pytest
from python_calamine import CalamineWorkbook

from commissioning.documents import workbook
from commissioning.documents.subject import Subject
from commissioning.examples import campaigns as examples
from commissioning.modelling.predictions import calculated
from commissioning.services import approvals, card_sheets, cards, readings, tuning
from commissioning.services.balances import balance
from tests.modelling import calibrated

LOADS = [{"load_pct": 100}, {"load_pct": 50}, {"load_pct": 60, "t_air_c": -20, "on_card": False}]


def test_points_join_the_card_by_load_with_their_band(owner, api, dkvr):
    calibrated(dkvr, owner, predict=LOADS)
    table = cards.card(balance(dkvr), "technical").table
    assert table.headings == ["1", "2", "C1", "3", "4", "5", "C2"]
    rows = {line.address: [cell.value for cell in line.cells] for line in table.lines}
    for address in ("t_flue_c@economiser", "gas_m3_h", "output_kw", "q2_pct"):
        assert rows[address] == sorted(rows[address]), address
    assert [bool(band) for band in rows["flue_band_k"]] == [column.run is None for column in table.columns]
    assert rows["flue_band_k"][-1] > rows["flue_band_k"][2]
    assert rows["gas_damper_pct"][-1] is rows["nox_ppm@boiler"][-1] is None
    # Conservation of energy, at 8000 kcal/m³; the campaign's method differs a little from the model's.
    assert rows["gas_m3_h"][-1] * 8000e-6 * rows["efficiency_pct"][-1] / 100 == pytest.approx(4.16, rel=0.004)

    charts = {chart["key"]: chart for chart in api.get(f"/api/v1/campaigns/{dkvr.pk}/charts/").json()["charts"]}
    [hollow] = [series for series in charts["flue-temperature"]["series"] if series["style"] == "hollow"]
    assert hollow["name"].endswith("calculated")
    assert hollow["error"] == [rows["flue_band_k"][2], rows["flue_band_k"][-1]]


def test_an_approved_card_keeps_its_points_when_the_draft_loses_them(owner, pages, dkvr):
    calibrated(dkvr, owner)
    sheet = CalamineWorkbook.from_filelike(BytesIO(workbook.render(Subject(dkvr, "si")))).get_sheet_by_name("Card")
    assert [row[-1] for row in sheet.to_python()[:2]] == ["C1", "Calculated"]
    card = approvals.approve(dkvr, owner, reason="Расходомер воды неисправен")
    printed = pypdfium2.PdfDocument(bytes(card.pdf))
    assert len(printed) == 1
    for text in (
        printed[0].get_textpage().get_text_range(),
        zipfile.ZipFile(BytesIO(card.docx)).read("word/document.xml").decode(),
    ):
        assert "расчёт, а не испытание" in text.replace("\xa0", " ")

    calibrated(dkvr, owner, predict=[{"load_pct": 99}])
    assert approvals.standing(balance(dkvr), "si").status == "draft"
    readings.write(dkvr, [readings.Entry(dkvr.runs.first(), "gas_m3_h", "175")])
    page = pages.get(f"/campaigns/{dkvr.pk}/card/")
    assert "out of date. Changed since: the runs" in page.text
    assert page.context["card"].table.headings[-1] == "5"
    assert card_sheets.frozen(card, "si").table.headings[-1] == "C1"


def test_points_on_another_fuel_stay_off_the_card(owner, dkvr):
    calibrated(dkvr, owner, predict=LOADS[:1], predict_fuel={"library": "diesel"})
    found = calculated(balance(dkvr))
    assert (found.points, "another fuel" in found.withheld[0].en) == ([], True)


def test_points_join_the_regime_map(owner, organisation):
    campaign = examples.load(organisation, "constructed")
    calibrated(campaign, owner, predict=[{"load_pct": 105}])
    assert calculated(balance(campaign)).withheld == []
    [chart] = tuning.tune(balance(campaign)).regime_map.charts
    assert chart.series[-1].x == pytest.approx([105], abs=0.5)
    assert "C1 is calculated, not tested" in chart.note.en
