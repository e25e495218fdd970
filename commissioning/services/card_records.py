"""What an approved card keeps: its frozen inputs, results and sheets, and its files."""

from typing import Any, cast

from calculations.quantities import UnitSystem
from calculations.text import LANGUAGES, for_storage, use_language
from commissioning.documents import card as card_document
from commissioning.modelling import calibrations
from commissioning.modelling.predictions import calculated
from commissioning.models.accounts import UNIT_SYSTEMS
from commissioning.models.documents import RegimeCard
from commissioning.services import card_sheets
from commissioning.services.balances import BalancedCampaign
from commissioning.services.card_sheets import Approved, CardSheet
from commissioning.services.criteria import criteria_of
from commissioning.typesetting.rendering import render


def unsaved(b: BalancedCampaign, approved: Approved, logo: bytes, language: str, units: UnitSystem) -> RegimeCard:
    campaign, boiler = b.campaign, b.campaign.boiler
    card = RegimeCard(
        organisation=boiler.site.organisation,
        boiler=boiler,
        campaign=campaign,
        site_name=boiler.site.name,
        boiler_name=str(boiler),
        fuel_kind=b.setup.fuel.kind,
        fuel_name=for_storage(campaign.fuel_title),
        approved_on=approved.on,
        language=language,
        units=units,
        logo=logo,
        snapshot=_snapshot(b, approved),
        **approved.model_dump(exclude={"on"}),
    )
    document = card_document.of_approved(card, language, units)
    card.pdf, card.docx = render(document, "pdf"), render(document, "docx")
    return card


def _snapshot(b: BalancedCampaign, approved: Approved) -> Any:
    """`inputs` and `results` in stored units, and `sheets`: the card as printed, by language and unit system."""
    sheets: dict[str, dict[str, CardSheet]] = {language: {} for language in LANGUAGES}
    for language, by_units in sheets.items():
        with use_language(language):
            for system in UNIT_SYSTEMS:
                sheet = card_sheets.draft(b, cast(UnitSystem, system))
                by_units[system] = sheet.model_copy(update={"approved": approved})
    runs = [
        {
            **{field: getattr(run.run, field) for field in ("id", "name", "kind", "started_at", "ended_at", "note")},
            "readings": {
                address: {field: getattr(cell, field) for field in ("text", "unit", "value", "high", "spread", "count")}
                for address, cell in run.cells.items()
            },
        }
        for run in b.runs
    ]
    inputs = {
        "setup": b.campaign.setup,
        "rows": [{"address": row.address, "label": row.label, "unit": row.unit} for row in b.rows],
        "runs": runs,
        "instruments": [instrument.data for instrument in b.campaign.instruments.all()],
        "criteria": criteria_of(b.campaign),
    }
    if calculated(b).points and (calibration := calibrations.study_of(b.campaign)):
        inputs["calibration"] = {"case": calibration.case, "calibrated": calibration.result["calibrated"]}
    return for_storage({"inputs": inputs, "results": b.balance, "sheets": sheets})
