"""A campaign's readings out and back in."""

from datetime import UTC, datetime

import pytest

from commissioning.importers import read
from commissioning.services import campaigns, readings


def meant(cell):
    value, high, spread = (x if x is None else f"{x:.9g}" for x in (cell.value, cell.high, cell.spread))
    return cell.text if cell.row.label else (value, high), spread, cell.count


def grid(campaign):
    return [
        (
            run.name,
            run.kind,
            run.started_at,
            run.note,
            {c.row.label or c.row.address: meant(c) for c in run.readings.all()},
        )
        for run in campaign.runs.all()
    ]


@pytest.mark.parametrize("language", ["ru", "en"])
@pytest.mark.parametrize("kind", ["xlsx", "csv"])
@pytest.mark.parametrize("example", ["de_25", "dkvr"])
def test_an_export_imports_back_unchanged(request, api, send, campaign, example, kind, language):
    original = request.getfixturevalue(example)
    first = original.runs.first()
    campaigns.update_run(first, name="=1+1", kind="trial", note="Дождь", started_at=datetime(2026, 1, 2, 3, tzinfo=UTC))
    own = readings.add_row(original, label="Шибер", unit="дел.")
    typed = [(own.address, "открыт", ""), ("p_gas_supply_kpa_g", "0,123456", "bar")]
    mean = readings.add_row(original, label="Ток", unit="А").address
    typed += [(mean, "12,5", "", 0.25, 7), ("t_air_c", "68", "f", 1.234, 1200), ("gas_m3_h", "850", "", None, 1)]
    readings.write(original, [readings.Entry(first, *cell) for cell in typed])
    file = api.get(f"/api/v1/campaigns/{original.pk}/export/?format={kind}", headers={"Accept-Language": language})
    assert send(campaign, file.getvalue(), f"readings.{kind}").status_code == 201
    assert grid(campaign) == grid(original)


def test_the_blank_sheet_has_the_campaigns_rows_and_reads_once_filled(pages, campaign):
    sheet = pages.get(f"/campaigns/{campaign.pk}/export/?blank&format=csv").getvalue().decode("utf-8-sig")
    filled = read(sheet.replace("O₂,%,", "O₂,%,3.5", 1).encode(), "sheet.csv")
    assert {c.address for c in filled.channels if c.address} == {row.address for row in campaign.rows.all()}
    assert filled.readings()["o2_pct"][0] == 3.5
