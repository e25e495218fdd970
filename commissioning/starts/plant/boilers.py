"""What the boiler house's calculations take from its boilers."""

from statistics import fmean

from calculations.quantities.units import KW_PER_GCAL_H
from commissioning.catalogue import type_of
from commissioning.modelling.boilers import KW_PER_STEAM_T_H, from_template, model_of, output_kw
from commissioning.models import Boiler
from commissioning.starts.assumed import Assumed, Data, assumed
from commissioning.starts.records import Records


def tested_fuel(records: Records) -> Data:
    if records.tests is None:
        return {}
    return {
        "fuel": records.tests.campaign.setup["fuel"],
        "gas_volume_reference_c": records.tests.setup.flow_reference_c,
    }


def steam_t_h(boiler: Boiler) -> float:
    return boiler.case.nominal_steam_t_h or round(output_kw(boiler.passport) / KW_PER_STEAM_T_H, 2)


def usual_load(kw: float) -> Assumed:
    """To be typed over, of a size that suits the house: two digits in Gcal/h."""
    return Assumed(float(f"{kw / KW_PER_GCAL_H:.2g}") * KW_PER_GCAL_H)


def catalogue_efficiency(boilers: list[Boiler]) -> Data:
    """On gas."""
    listed = [entry.efficiency_pct for boiler in boilers if (entry := type_of(boiler.model)) and entry.efficiency_pct]
    return {"efficiency_pct": Assumed(round(fmean(listed), 1))} if listed else {}


def steam_side(records: Records, *keys: str) -> Data:
    """As tested, or else as in the first boiler's model."""
    model = model_of(records.boilers[0])
    point = model.case["point"] if model else assumed(from_template(records.boilers[0])["point"])
    return {key: point[key] for key in keys if point.get(key) is not None} | records.at_top_load(*keys)


def is_cast_iron(boiler: Boiler) -> bool:
    entry = type_of(boiler.model)
    return entry is not None and entry.cast_iron
