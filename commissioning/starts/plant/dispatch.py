"""The sharing of load starts from the boilers' curves and the thermal scheme."""

from collections import Counter

from calculations.plant.climate import Climate
from calculations.plant.dispatch.case import DispatchBoiler
from commissioning.models import Study
from commissioning.starts.assumed import Data
from commissioning.starts.plant.boilers import (
    tested_fuel,
    usual_load,
)
from commissioning.starts.plant.curves import curve_of, within_reach
from commissioning.starts.plant.scheme import from_its_loads, modes_of
from commissioning.starts.records import Records


def _scheme_demand(scheme: Study) -> Data:
    """Its climate, and its loads as the boilers see them: with losses and own needs."""
    modes, network = modes_of(scheme), scheme.case["network"]
    heating = (network["heating_load_kw"] + network["ventilation_load_kw"]) * (1 + network["loss_pct"] / 100)
    loads = {
        "heating_load_kw": round(heating, 1),
        "base_load_kw": round(max(0, modes["winter"]["house_output_kw"] - heating), 1),
        "summer_load_kw": round(modes["summer"]["house_output_kw"], 1) if "summer" in modes else 0,
    }
    return from_its_loads(scheme, loads) | {
        "climate": {key: scheme.case["climate"][key] for key in Climate.model_fields}
    }


def _usual_demand(curves: list[Data]) -> Data:
    """Loads that these boilers can carry all the year."""
    known = [DispatchBoiler.parse(curve) for curve in curves if curve.get("duty") == "available"]
    if not known:
        return {}
    base = usual_load(1.1 * min(curve.least for curve in known))
    heating = usual_load(0.85 * max(sum(curve.most for curve in known) - base.value, 0))
    return {"heating_load_kw": heating, "base_load_kw": base, "summer_load_kw": base}


def load_dispatch(records: Records) -> Data:
    """The curves are always read afresh. The demand is that of the latest scheme or sharing."""
    case, boilers = records.example | tested_fuel(records), list(records.study.site.boilers.all())
    names, fuel_kind = Counter(boiler.name for boiler in boilers), case["fuel"].get("kind", "gas")
    curves = [
        curve_of(boiler, boiler.name if names[boiler.name] == 1 else f"{boiler.name[:190]} ({number})", fuel_kind)
        for number, boiler in enumerate(boilers, start=1)
    ]
    curves = within_reach(curves)
    case |= {"boilers": curves or [{"name": "№ 1"}]} | _usual_demand(curves)
    if earlier := records.latest("load-dispatch"):
        case |= {key: value for key, value in earlier.case.items() if key not in ("boilers", *tested_fuel(records))}
    if (saved := records.latest("boiler-house", "load-dispatch")) and saved.kind == "boiler-house":
        case |= _scheme_demand(saved)
    return case
