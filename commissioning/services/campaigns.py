"""Making and changing campaigns and their runs."""

from typing import Any

from django.db import transaction
from django.db.models import Max

from calculations.balance.setup import Setup
from calculations.notices import InputError
from calculations.text import Text
from commissioning.models import Boiler, Campaign, Row, Run

MOST_RUNS = 500
_STEAM = ("steam_t_h", "p_drum_mpa_g", "t_feed_c")
_WATER = ("output_kw", "water_t_h", "t_water_in_c", "t_water_out_c", "p_water_in_mpa_g", "p_water_out_mpa_g")
_BY_FUEL = {
    "gas": ("gas_m3_h", "p_gas_burner_kpa_g", "p_air_burner_kpa_g"),
    "liquid": ("fuel_kg_h", "t_fuel_c", "p_oil_burner_mpa_g", "p_air_burner_kpa_g"),
    "solid": ("fuel_kg_h", "slag_combustibles_pct", "fly_ash_combustibles_pct"),
}
_ALWAYS = ("furnace_draught_pa", "t_air_c", "t_flue_c", "o2_pct", "co2_pct", "co_ppm", "nox_ppm")


def stored_setup(setup: Setup, boiler: Boiler) -> dict[str, Any]:
    """Every value written out, so that a later change to the boiler, the library or a default leaves it as it was."""
    whole = {"boiler": setup.boiler or boiler.case, "gas_volume_reference_c": setup.flow_reference_c}
    return setup.model_copy(update=whole).model_dump(mode="json")


def customary_addresses(setup: Setup) -> tuple[str, ...]:
    side = _STEAM if setup.boiler and setup.boiler.kind == "steam" else _WATER
    return (*side, *_BY_FUEL[setup.fuel.kind], *_ALWAYS)


@transaction.atomic
def create_campaign(boiler: Boiler, setup: Setup, **fields: Any) -> Campaign:
    """With the rows that such a boiler usually has, and no runs."""
    campaign: Campaign = Campaign.objects.create(boiler=boiler, setup=stored_setup(setup, boiler), **fields)
    Row.objects.bulk_create(Row(campaign=campaign, address=address) for address in customary_addresses(campaign.case))
    return campaign


def lock(campaign: Campaign) -> None:
    """Inside a transaction: makes writers to one campaign take turns, and marks it as changed."""
    campaign.save(update_fields=["updated_at"])


@transaction.atomic
def add_run(campaign: Campaign, name: str = "", **fields: Any) -> Run:
    """Unnamed, it takes the next number."""
    lock(campaign)
    if campaign.runs.count() >= MOST_RUNS:
        message = Text(
            "A campaign holds at most {most} runs.", "В одних испытаниях может быть не больше {most} опытов."
        )
        raise InputError("runs", message.format(most=MOST_RUNS))
    position = (campaign.runs.aggregate(last=Max("position"))["last"] or 0) + 1
    run = Run(campaign=campaign, position=position, name=name or str(position))
    return update_run(run, **fields)


def update_run(run: Run, **fields: Any) -> Run:
    for name, value in fields.items():
        setattr(run, name, value)
    if run.started_at and run.ended_at and run.ended_at < run.started_at:
        raise InputError("ended_at", Text("The run ends before it starts.", "Опыт кончается раньше, чем начинается."))
    run.name = run.name or str(run.position)
    run.save()
    return run


def update_campaign(campaign: Campaign, setup: Setup | None = None, **fields: Any) -> Campaign:
    """Writes the given fields alone, so that another's change to the rest stands."""
    if setup is not None:
        fields["setup"] = stored_setup(setup, campaign.boiler)
    for name, value in fields.items():
        setattr(campaign, name, value)
    campaign.save(update_fields=[*fields, "updated_at"])
    return campaign
