"""Curves against load, and where a run's heat goes."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from pydantic import BaseModel

from calculations.arrays import Array, as_array
from calculations.balance.runs import RunBalance
from calculations.charts import Axis, Chart, Series
from calculations.quantities import QUANTITIES, addresses
from calculations.text import Text

_LOSSES = ("q2_pct", "q3_pct", "q4_pct", "q5_pct", "q6_pct")
# These carry q5, which goes as 1/load.
_HYPERBOLIC = {"efficiency_pct", "direct_efficiency_pct", "q5_pct", "reference_fuel_kg_gcal"}
# Loads closer than this share of the largest are repeats of one load, and do not support a curve.
_SAME_LOAD = 0.04

_CHARTS = {
    "efficiency": (Text("Efficiency", "КПД"), Text("Efficiency", "КПД"), ("efficiency_pct", "direct_efficiency_pct")),
    "losses": (Text("Heat losses", "Потери тепла"), Text("Loss", "Потери"), _LOSSES),
    "flue-temperature": (Text("Flue gas temperature", "Температура уходящих газов"), None, ("t_flue_c",)),
    "excess-air": (Text("Excess air", "Избыток воздуха"), None, ("alpha",)),
    "gas-flow": (Text("Fuel flow", "Расход топлива"), None, ("gas_m3_h",)),
    "fuel-flow": (Text("Fuel flow", "Расход топлива"), None, ("fuel_kg_h",)),
    "burner-pressures": (
        Text("Gas and air pressure at the burner", "Давление газа и воздуха перед горелкой"),
        Text("Pressure (gauge)", "Давление (изб.)"),
        ("p_gas_burner_kpa_g", "p_air_burner_kpa_g"),
    ),
    "dampers": (
        Text("Gas and air dampers", "Газовая и воздушная заслонки"),
        Text("Opening", "Степень открытия"),
        ("gas_damper_pct", "air_damper_pct"),
    ),
    "reference-fuel": (
        Text("Specific reference fuel consumption", "Удельный расход условного топлива"),
        Text("Reference fuel", "Удельный расход"),
        ("reference_fuel_kg_gcal",),
    ),
}
_FIT = Text("{name}, fitted", "{name}, аппроксимация")
_NOTE = Text(
    "Points are measured. Lines are least-squares fits, drawn over the tested loads only.",
    "Точки — результаты опытов. Линии — аппроксимация, только в пределах испытанных нагрузок.",
)


@dataclass(frozen=True)
class LoadPoint:
    """A run's readings and results by address."""

    name: str
    values: Mapping[str, float]


def fit(x: Sequence[float], y: Sequence[float], *, hyperbolic: bool = False) -> tuple[Array, Array] | None:
    """a + b·x through two loads; from three, plus c·x², or c/x if `hyperbolic`. None for a single load."""
    top = max(x)
    loads = 1 + int(np.sum(np.diff(sorted(x)) > _SAME_LOAD * top))
    if loads < 2:
        return None

    def terms(load: Array) -> Array:
        share = load / top
        return np.column_stack([share**0, share, 1 / share if hyperbolic else share**2][:loads])

    coefficients = np.linalg.lstsq(terms(as_array(x)), as_array(y), rcond=None)[0]
    grid = np.linspace(min(x), top, 41)
    return grid, terms(grid) @ coefficients


def load_charts(points: Sequence[LoadPoint], units: Mapping[str, str] | None = None) -> list[Chart]:
    """The customary charts that the runs have data for. `units` pins a quantity's unit, as on its gauge."""
    load = "load_pct" if any("load_pct" in point.values for point in points) else "output_kw"
    loaded = [point for point in points if load in point.values]
    measured = sorted(
        {address for point in loaded for address in point.values if addresses.split(address)[0] in QUANTITIES}
    )
    charts = []
    for key, (title, axis_title, keys) in _CHARTS.items():
        shown = [address for wanted in keys for address in measured if addresses.split(address)[0] == wanted]
        shown = [address for address in shown if any(point.values.get(address) for point in loaded)]
        series = [s for family, address in enumerate(shown) for s in _series(loaded, load, address, family)]
        if series:
            y = Axis(quantity=keys[0], title=axis_title, unit=(units or {}).get(keys[0]))
            charts.append(Chart(key=key, title=title, x=Axis(quantity=load), y=y, series=series, note=_NOTE))
    return charts


def _series(points: Sequence[LoadPoint], load: str, address: str, family: int) -> list[Series]:
    known = [point for point in points if address in point.values]
    x, y = [point.values[load] for point in known], [point.values[address] for point in known]
    name = addresses.name_of(address)
    series = [Series(name=name, x=x, y=list(y), family=family, labels=[point.name for point in known])]
    curve = fit(x, y, hyperbolic=address in _HYPERBOLIC)
    # A fit that swings below zero between the points would mislead.
    if curve is not None and curve[1].min() >= 0:
        x_fit, y_fit = curve[0].tolist(), curve[1].tolist()
        series.append(
            Series(name=_FIT.format(name=name), x=x_fit, y=y_fit, style="line", family=family, in_legend=False)
        )
    return series


class HeatFlow(BaseModel, frozen=True):
    key: str
    name: Text
    share_pct: float


class HeatFlows(BaseModel, frozen=True):
    """Shares of the fuel's net heat. What comes in equals what goes out."""

    sources: list[HeatFlow]
    uses: list[HeatFlow]


def heat_flows(run: RunBalance) -> HeatFlows | None:
    """None for a run without an efficiency, or with a negative loss."""
    if run.efficiency_pct is None or any((run.figure(key) or 0) < 0 for key in _LOSSES):
        return None

    def flows(*keys: str) -> list[HeatFlow]:
        shares = {key: run.figure(key) for key in keys}
        return [HeatFlow(key=key, name=QUANTITIES[key].name, share_pct=share) for key, share in shares.items() if share]

    fuel = HeatFlow(key="fuel", name=Text("Heat of the fuel", "Тепло топлива"), share_pct=100)
    useful = HeatFlow(key="efficiency_pct", name=Text("Useful heat", "Полезное тепло"), share_pct=run.efficiency_pct)
    return HeatFlows(sources=[fuel, *flows("condensation_pct")], uses=[useful, *flows(*_LOSSES)])
