"""The regime card: a campaign's balance runs by rising load, with the rows that the engineer chose."""

import datetime
from collections.abc import Sequence

from pydantic import BaseModel

from calculations.balance.runs import FIGURES
from calculations.fuels.fuel import volume_at_zero
from calculations.notices import refuse
from calculations.quantities import QUANTITIES, UnitSystem, addresses
from calculations.quantities.numbers import format_number
from calculations.quantities.units import UNITS, convert
from calculations.text import Text
from commissioning.modelling import card as calculated_columns
from commissioning.modelling.predictions import calculated
from commissioning.models import Campaign
from commissioning.services import tables, trust
from commissioning.services.balances import BalancedCampaign, BalancedRun
from commissioning.services.remarks import Remark, remarks

_LEADING = ("load_pct", "steam_t_h", "output_kw")
# fmt: off
_CUSTOMARY_RESULTS = {
    "load_pct", "output_kw", "alpha", "q2_pct", "q3_pct", "q4_pct", "q5_pct", "q6_pct", "condensation_pct",
    "efficiency_pct", "efficiency_net_pct", "reference_fuel_kg_gcal", "nox_alpha1_mg_m3",
}
# fmt: on
# Besides serious warnings, these change how a printed figure must be read.
_PRINTED_WARNINGS = {"co_missing", "q5_from_table", "q6_missing", "lhv_estimated", "siegert_approximate"}
# A signed card states what was done; advice to the engineer stays on the page.
_AS_PRINTED = {
    "q5_from_table": Text(
        "The loss to the surroundings q₅ is a customary figure for this size of boiler, not the boiler's own.",
        "Потери в окружающую среду q₅ приняты по таблице для котлов такой мощности, а не по паспорту.",
    )
}
_TITLES = {
    "steam": Text("Regime card of the steam boiler", "Режимная карта парового котла"),
    "hot_water": Text("Regime card of the hot-water boiler", "Режимная карта водогрейного котла"),
}


class Card(BaseModel):
    """`warnings` are those that belong on the printed card."""

    title: Text
    boiler: str
    registration_number: str
    burners: str
    site: str
    address: str
    customer: str
    organisation: str
    fuel: Text
    date: datetime.date
    table: tables.Table
    notes: list[Text]
    warnings: list[Remark]


def available_rows(b: BalancedCampaign) -> list[str]:
    """Every row that the card could have, in the card's order."""
    found = [*tables.reading_addresses(b, b.card_runs), *tables.result_addresses(b.card_runs)]
    results = [address for address in found if address not in _LEADING and addresses.split(address)[0] in FIGURES]
    in_place = [address for address in found if address not in results]
    in_order = [address for address in tables.result_addresses(b.card_runs) if address in results]
    return list(dict.fromkeys([*(address for address in _LEADING if address in found), *in_place, *in_order]))


def chosen_rows(b: BalancedCampaign) -> list[str]:
    available = available_rows(b)
    if b.campaign.card_rows is not None:
        return [address for address in b.campaign.card_rows if address in available]
    keys = {address: addresses.split(address)[0] for address in available}
    customary = _CUSTOMARY_RESULTS | ({"gas_corrected_m3_h"} if b.setup.gas_meter == "actual" else set())
    return [address for address, key in keys.items() if key not in FIGURES or key in customary]


def check_rows(campaign: Campaign | None, rows: Sequence[str]) -> None:
    own = set(campaign.rows.values_list("address", flat=True)) if campaign else set()

    def known(address: str) -> bool:
        key, point = addresses.split(address)
        return address in own or addresses.is_reading(address) or (key in FIGURES and point in ("", *addresses.POINTS))

    message = Text("There is no row “{address}”.", "Строки «{address}» нет.")
    refuse(("card_rows", message.format(address=address)) for address in rows if not known(address))


def card(b: BalancedCampaign, system: UnitSystem) -> Card:
    campaign, runs = b.campaign, b.card_runs
    boiler, site = campaign.boiler, campaign.boiler.site
    predicted, tested = calculated(b), tables.table(b, runs, chosen_rows(b), system)
    return Card(
        title=_TITLES[campaign.setup["boiler"]["kind"]],
        boiler=str(boiler),
        registration_number=boiler.registration_number,
        burners=boiler.burners,
        site=site.name,
        address=site.address,
        customer=site.customer,
        organisation=site.organisation.name,
        fuel=campaign.fuel_title,
        date=campaign.date,
        table=calculated_columns.with_points(b, tested, predicted.points, system),
        notes=[
            *calculated_columns.notes(predicted),
            *_notes(b, runs, system),
            *(Text.same(line) for line in campaign.card_notes.splitlines() if line.strip()),
        ],
        warnings=_warnings(b),
    )


def _warnings(b: BalancedCampaign) -> list[Remark]:
    """The balance's own come first, since the table's asterisks point to them."""
    own = remarks(b, b.card_runs, numbered=True)
    serious = sorted(trust.serious_remarks(b, numbered=True), key=lambda remark: remark not in own)
    lesser = [remark for remark in own if remark.severity != "serious" and remark.code in _PRINTED_WARNINGS]
    return [*serious, *(r.model_copy(update={"message": _AS_PRINTED.get(r.code, r.message)}) for r in lesser)]


def date_of_runs(b: BalancedCampaign) -> datetime.date | None:
    """The day on which the card's runs ended, if the campaign's own date lies outside the days of its runs."""

    def days(runs: Sequence[BalancedRun]) -> list[datetime.date]:
        return [moment.date() for run in runs for moment in (run.run.started_at, run.run.ended_at) if moment]

    on_card, every = days(b.card_runs), days(b.runs)
    return max(on_card) if on_card and not min(every) <= b.campaign.date <= max(every) else None


def heating_value(b: BalancedCampaign, system: UnitSystem) -> Text:
    """A gas's is per m³ at the temperature that its flow refers to, so that the two can be multiplied."""
    setup, per_m3 = b.setup, b.setup.fuel.kind == "gas"
    value = b.balance.fuel.lhv_kj * (volume_at_zero(setup.flow_reference_c) if per_m3 else 1)
    unit = setup.fuel.heat_unit if system == "si" else setup.fuel.heat_unit.replace("kj", "kcal")
    words = (
        Text("{value:.0f} {unit} at {t} °C", "{value:.0f} {unit} при {t} °C")
        if per_m3
        else Text.same("{value:.0f} {unit}")
    )
    return words.format(
        value=convert(value, setup.fuel.heat_unit, unit), unit=UNITS[unit].label, t=setup.flow_reference_c
    )


def heating_value_note(b: BalancedCampaign, system: UnitSystem) -> Text:
    words = Text("The fuel's net heating value is {value}.", "Низшая теплота сгорания топлива {value}.")
    return words.format(value=heating_value(b, system))


def _notes(b: BalancedCampaign, runs: Sequence[BalancedRun], system: UnitSystem) -> list[Text]:
    notes = [heating_value_note(b, system)]
    for key in ("t_air_c", "t_gas_c", "t_fuel_c"):
        if values := [run.values[key] for run in runs if key in run.values]:
            span = "…".join(dict.fromkeys(format_number(end, 0) for end in (min(values), max(values))))
            words = Text("{name} in the tests: {span} °C.", "{name} при испытаниях {span} °C.")
            notes.append(words.format(name=QUANTITIES[key].name, span=span))
    return [*notes, b.balance.basis]
