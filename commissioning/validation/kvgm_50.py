"""The КВ-ГМ-50: the fuel characteristic against the published fits, and the effect of cold air."""

from typing import Any

import numpy as np

from calculations.balance.setup import Setup
from calculations.quantities.units import KJ_PER_KCAL, KW_PER_GCAL_H
from calculations.tuning.characteristic import CharacteristicCase, characteristic
from calculations.tuning.cold_air import efficiency_at
from commissioning.validation.check import Check, published

CASE = "kvgm-50"
# The source gives neither the gas's composition nor α, q5 or the stack temperature at full load. These are usual ones.
_FULL_LOAD = {"o2_pct": 3.0, "co_ppm": 0.0, "t_flue_c": 150.0, "t_air_c": 0.0, "q5_pct": 0.7}


def _efficiency_fit(gcal_h: float) -> float:
    return float(90.45 + 0.153 * (52.9 - gcal_h) ** 0.69)


def _gas_fit(gcal_h: float) -> float:
    return float(5645 - 122.4 * (52.9 - gcal_h) ** 0.96)


def _characteristic(data: dict[str, Any]) -> list[Check]:
    """Only efficiencies go in, so the published gas flows are an independent check."""
    loads = data["given"]["load_gcal_h"]
    points = [{"output_kw": q * KW_PER_GCAL_H, "efficiency_pct": _efficiency_fit(q)} for q in loads]
    case = CharacteristicCase.parse({"points": points, "lhv_kj": data["given"]["lhv_kcal_m3"] * KJ_PER_KCAL})
    found, share = characteristic(case), data["tolerance"]["two_line_characteristic_against_gas_fit_relative"]
    return [
        Check(CASE, f"gas_m3_h at {q} Gcal/h", _gas_fit(q), found.fuel_at(q * KW_PER_GCAL_H), share * _gas_fit(q))
        for q in loads
    ]


def _cold_air(data: dict[str, Any]) -> list[Check]:
    full = data["published"]["full_load"]
    setup = Setup.parse({"fuel": {"library": "urengoy-uzhgorod"}})
    ours = efficiency_at(setup, _FULL_LOAD, np.array(full["t_outdoor_c"], dtype=float))
    theirs, tolerance = full["efficiency_pct"], data["tolerance"]["efficiency_drop_from_0_to_minus_40"]
    return [
        Check(CASE, f"efficiency drop from 0 to {t} °C", theirs[0] - theirs[i], float(ours[0] - ours[i]), tolerance)
        for i, t in enumerate(full["t_outdoor_c"])
        if i
    ]


def checks() -> list[Check]:
    data = published(CASE)
    return [*_characteristic(data), *_cold_air(data)]
