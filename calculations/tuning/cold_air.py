"""What the temperature of the combustion air does to the efficiency."""

from collections.abc import Mapping

import numpy as np
from numpy.typing import ArrayLike

from calculations.arrays import Array, or_none
from calculations.balance.evaluation import evaluate
from calculations.balance.setup import Setup
from calculations.charts import Axis, Chart, Series
from calculations.text import Text
from calculations.trust.campaign import Campaign
from calculations.trust.loads import LoadGroup


def efficiency_at(setup: Setup, readings: Mapping[str, float], t_air_c: ArrayLike) -> Array:
    """The run's balance with other air; excess air, flue temperature and q5 are held."""
    q5 = evaluate(setup, readings)["q5_pct"]
    return evaluate(setup, {**readings, "t_air_c": t_air_c, "q5_pct": q5})["efficiency_pct"]


def cold_air_charts(campaign: Campaign, groups: list[LoadGroup]) -> list[Chart]:
    air = np.arange(-40.0, 41, 10)
    series = [
        Series(
            name=Text.same("{load:.0f} %").format(load=group.load_pct),
            x=air.tolist(),
            y=[or_none(value) for value in efficiency_at(campaign.setup, campaign.readings[group.runs[-1]], air)],
            style="line",
            family=family,
        )
        for family, group in enumerate(groups)
    ]
    chart = Chart(
        key="cold-air",
        title=Text("Efficiency against the air temperature", "Зависимость КПД от температуры воздуха"),
        x=Axis(quantity="t_air_c"),
        y=Axis(quantity="efficiency_pct"),
        series=series,
        note=Text(
            "Calculated at each load with the excess air and the flue temperature held.",
            "Расчёт для каждой нагрузки при неизменных избытке воздуха и температуре уходящих газов.",
        ),
    )
    return [chart] if series else []
