"""Efficiency weighted over a load profile."""

import math
from typing import Annotated

import numpy as np
from pydantic import Field

from calculations.notices import InputError, refuse
from calculations.schema import Case, Label, Result
from calculations.sheet import Sheet, Step
from calculations.text import Text
from calculations.trust.campaign import Campaign
from calculations.trust.loads import SAME_LOAD_WITHIN_PCT
from calculations.tuning.operator_curve import Curves


class ProfileStep(Case):
    load_pct: float
    profile_hours_h: float


class LoadProfile(Case):
    steps: Annotated[list[ProfileStep], Label("Load profile", "График нагрузки"), Field(min_length=1, max_length=8784)]


class WeightedEfficiency(Result):
    profile_efficiency_pct: float
    load_pct: Annotated[float, Label("Mean load while firing", "Средняя нагрузка за время работы")]
    sheet: list[Step]


def weighted_efficiency(
    campaign: Campaign, profile: LoadProfile, within_pct: float = SAME_LOAD_WITHIN_PCT
) -> WeightedEfficiency:
    """Heat made over heat burnt: Σ L·τ / Σ (L·τ/η). Hours at no load count for nothing."""
    curves = Curves(campaign, within_pct)
    loads, hours = (np.array([getattr(s, key) for s in profile.steps]) for key in ("load_pct", "profile_hours_h"))
    efficiency = curves.interpolate(curves.rows.get(("efficiency_pct", ""), curves.loads * math.nan), loads)
    heat = loads * hours / 100
    working = heat > 0
    refuse((f"steps[{i}].load_pct", curves.outside()) for i in np.flatnonzero(working & np.isnan(efficiency)))
    if not working.any():
        raise InputError("steps", Text("The profile has no hours under load.", "В графике нет часов под нагрузкой."))
    made, burnt, sheet = float(heat.sum()), float((100 * heat / efficiency)[working].sum()), Sheet()
    sheet.add(
        Text("Heat made, in hours at nominal load", "Выработка в часах номинальной нагрузки"),
        "A",
        "Σ L·τ/100",
        made,
        "h",
    )
    sheet.add(Text("Heat burnt, in the same hours", "Тепло топлива в тех же часах"), "F", "Σ L·τ/η", burnt, "h")
    sheet.quantity("profile_efficiency_pct", "100·A/F", 100 * made / burnt, made, burnt, numbers="100·{}/{}")
    mean_load = 100 * made / hours[working].sum()
    return WeightedEfficiency(profile_efficiency_pct=100 * made / burnt, load_pct=mean_load, sheet=sheet.steps)
