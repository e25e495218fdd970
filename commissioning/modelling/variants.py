"""A variant of a boiler as a savings study."""

from typing import Any, cast

from calculations.notices import InputError
from calculations.text import Text
from calculations.thermal.studies.variants import VariantRow, Variants, VariantsCase
from commissioning.models import Study, User
from commissioning.services import studies
from commissioning.services.criteria import criteria_of

ASSUMED_HOURS = 5000
ASSUMED = Text(
    "The year is taken as {hours} h at the variant's load. Enter the true load profile, the fuel's price and the "
    "cost, then include the calculation in the report.",
    "Принято {hours} ч в году при нагрузке варианта. Задайте действительный график нагрузки, цену топлива и затраты, "
    "затем включите расчёт в отчёт.",
).format(hours=ASSUMED_HOURS)
_NO_VARIANT = Text(
    "Choose a calculated variant on the same fuel as the boiler.", "Выберите рассчитанный вариант на том же топливе."
)


def priceable(study: Study) -> dict[int, VariantRow]:
    """By their numbers from 1. Savings are counted in one fuel, so a variant on another is left out."""
    if study.kind != "thermal-variants" or study.result is None:
        return {}
    rows = cast(Variants, study.typed_result).rows
    return {n: row for n, row in enumerate(rows) if n and row.variant_saving_fuel_h is not None}


def _own_profile(study: Study) -> list[tuple[float, float]]:
    campaigns = [study.campaign] if study.campaign else study.boiler.campaigns.all() if study.boiler else []
    steps = next((profile for campaign in campaigns if (profile := criteria_of(campaign).profile)), [])
    return [(step.load_pct, step.profile_hours_h) for step in steps if step.load_pct * step.profile_hours_h]


def to_savings(study: Study, user: User, number: int | None, hours: float | None = None) -> Study:
    """Over `hours` at the variant's load, or else a campaign's load profile. An assumed year stays out of reports."""
    row = priceable(study).get(number or 0)
    if row is None:
        raise InputError("variant", _NO_VARIANT)
    case, base = cast(VariantsCase, study.typed_case), cast(Variants, study.typed_result).rows[0]
    load = round(row.load_pct, 1)
    profile = [(load, hours)] if hours else _own_profile(study)
    data: dict[str, Any] = {
        "fuel": case.fuel,
        "gas_volume_reference_c": case.setup.flow_reference_c,
        "profile": [{"load_pct": x, "hours_per_year_h": h} for x, h in profile or [(load, ASSUMED_HOURS)]],
    }
    if case.boiler.kind == "steam":
        steam = case.point.model_dump(include={"p_drum_mpa_g", "t_feed_c"}) | {"t_steam_c": base.t_steam_c}
        data |= {"nominal_steam_t_h": case.boiler.nominal_steam_t_h, "steam": steam}
    else:
        data["nominal_kw"] = case.boiler.nominal_kw
    before, after = (
        {"points": [dict(point) for point in state.points], "blowdown_pct": case.point.blowdown_pct}
        for state in (base, row)
    )
    data |= {"before": before, "measures": [{"name": str(row.title), "after": after}]}
    savings = studies.new_study(study.campaign or study.boiler or study.site, "savings")
    savings.name = str(Text("Savings: {name}", "Экономия: {name}").format(name=row.title))
    savings.in_report = bool(profile)
    return studies.save(savings, user, data)
