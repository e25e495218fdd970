"""The choice of a burner starts from the passport and the latest tests."""

from calculations.plant.burner.furnaces import furnace_of
from commissioning.modelling.boilers import kind_of
from commissioning.starts.assumed import Data
from commissioning.starts.plant.boilers import catalogue_efficiency, steam_side, steam_t_h, tested_fuel
from commissioning.starts.records import Records


def burner_selection(records: Records) -> Data:
    """The furnace and the resistance are left blank where they are unknown: an example's would pass a wrong burner."""
    example, boiler = records.example, records.study.boiler
    if boiler is None:
        return example
    passport, is_steam = boiler.case, kind_of(boiler) == "steam"
    case = {key: example[key] for key in ("efficiency_pct", "fuel")} | catalogue_efficiency([boiler])
    if records.tests and records.tests.setup.fuel.kind != "solid":
        case |= tested_fuel(records) | {
            key: round(value, 1) for key, value in records.at_top_load("efficiency_pct").items()
        }
    if is_steam:
        case |= steam_side(records, "p_drum_mpa_g", "t_feed_c", "t_steam_c", "blowdown_pct")
    top = records.at_top_load("furnace_draught_pa", "burners_lit")
    return (
        case
        | records.at_top_load("t_air_c", "p_baro_kpa", "p_gas_supply_kpa_g")
        | {
            "kind": passport.kind,
            "nominal_kw": passport.nominal_kw,
            "nominal_steam_t_h": steam_t_h(boiler) if is_steam else None,
            "count": max(1, round(top.get("burners_lit", 1))),
            "draught": "balanced" if top.get("furnace_draught_pa", 0) > 0 else "pressurised",
            "chamber": {"shape": furnace_of(boiler.model) or "box"},
        }
    )
