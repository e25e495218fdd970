"""A stretch of a series as a run: the mean, spread and count of each channel."""

from dataclasses import dataclass

import numpy as np

from calculations.notices import InputError, Notice
from calculations.quantities import addresses
from calculations.schema import Result
from calculations.series.series import Series, seconds
from calculations.series.tolerances import Steadiness
from calculations.text import Text

_EMPTY = Text("There are no readings in this window.", "На этом участке нет замеров.")
_UNSTEADY = Text("Not steady in this window: {names}.", "На этом участке нестабильны: {names}.")
_SHORT = Text("The window is shorter than {least:.0f} s.", "Участок короче {least:.0f} с.")
_AIR = Text(
    "The window takes in fresh air or a stopped burner, which spoils its means.",
    "В участок попала продувка воздухом или останов горелки: средние значения искажены.",
)
_PARTIAL = Text(
    "Logged for less than half of this window: {names}. Check the clock offset.",
    "Записаны меньше чем на половине участка: {names}. Проверьте поправку часов.",
)
_FLAME_CO2_PCT = 1.5
_FLAME_RISE_K = 5.0
# The weather is no part of the boiler's regime.
_NOT_JUDGED = ("t_outdoor_c", "p_baro_kpa")


class Statistics(Result):
    """`spread` is the sample standard deviation, None for one reading. `low` and `high` are single readings."""

    mean: float
    spread: float | None
    low: float
    high: float
    count: int
    steady: bool


@dataclass(frozen=True)
class Window:
    """`rows` are the series' rows that it was made from. A channel with no value in them is absent."""

    start: np.datetime64
    end: np.datetime64
    rows: slice
    statistics: dict[str, Statistics]
    notices: list[Notice]


def window(series: Series, start: np.datetime64, end: np.datetime64, rule: Steadiness | None = None) -> Window:
    """Any stretch, such as the user dragged out; its notices say what is wrong with it."""
    rule = rule or Steadiness()
    rows = series.rows(start, end)
    if rows.start == rows.stop:
        raise InputError("start", _EMPTY)
    part = Series(series.times[rows], {address: values[rows] for address, values in series.channels.items()})
    elapsed = seconds(part.times, series.times[0])
    statistics = {
        address: _statistics(address, elapsed, values, rule)
        for address, values in part.channels.items()
        if not np.isnan(values).all()
    }
    notices = []
    if unsteady := [address for address in judged(part) if not statistics[address].steady]:
        names = Text.join(addresses.name_of(address) for address in unsteady)
        notices.append(Notice(code="window_unsteady", message=_UNSTEADY.format(names=names)))
    if np.ptp(elapsed) < rule.shortest_s:
        notices.append(Notice(code="window_short", message=_SHORT.format(least=float(rule.shortest_s))))
    if partial := [a for a in judged(part) if np.ptp(elapsed[~np.isnan(part.channels[a])]) * 2 < np.ptp(elapsed)]:
        names = Text.join(addresses.name_of(address) for address in partial)
        notices.append(Notice(code="window_partly_logged", message=_PARTIAL.format(names=names)))
    if no_flame(part, rule).any():
        notices.append(Notice(code="window_has_air", message=_AIR, severity="serious"))
    return Window(part.times[0], part.times[-1], rows, statistics, notices)


def _statistics(address: str, elapsed: np.ndarray, values: np.ndarray, rule: Steadiness) -> Statistics:
    known = values[~np.isnan(values)]
    mean = known.mean()
    smooth = step_means(step_numbers(elapsed, rule), values)
    steady = bool(np.nanmax(np.abs(smooth - mean)) <= rule.allowed(address, mean) + 1e-9 * abs(mean))
    spread = float(known.std(ddof=1)) if len(known) > 1 else None
    return Statistics(mean=mean, spread=spread, low=known.min(), high=known.max(), count=len(known), steady=steady)


def step_numbers(elapsed: np.ndarray, rule: Steadiness) -> np.ndarray:
    """Which averaging step each row falls in, counting only the steps that hold rows."""
    steps = elapsed // rule.smoothing_s if rule.smoothing_s >= 1e-3 else np.arange(len(elapsed))
    return np.cumsum(np.diff(steps, prepend=steps[:1]) > 0)


def step_means(steps: np.ndarray, values: np.ndarray) -> np.ndarray:
    known = ~np.isnan(values)
    counts = np.bincount(steps, known)
    return np.where(counts > 0, np.bincount(steps, np.where(known, values, 0)) / counts.clip(1), np.nan)


def judged(series: Series) -> list[str]:
    """The channels that decide whether the boiler is steady."""
    return [
        address
        for address, values in series.channels.items()
        if addresses.is_reading(address) and address not in _NOT_JUDGED and not np.isnan(values).all()
    ]


def no_flame(series: Series, rule: Steadiness) -> np.ndarray:
    """Rows in which the probe sees air or the burner is out, however steadily."""
    out = np.zeros(len(series), bool)
    for address, values in series.channels.items():
        key = addresses.split(address)[0]
        if key == "o2_pct":
            out |= values > rule.air_above
        elif key == "co2_pct":
            out |= values < _FLAME_CO2_PCT
        elif key in ("gas_m3_h", "fuel_kg_h", "burners_lit"):
            # On a dual-fuel boiler the other fuel's meter stands at zero.
            fuels = [series.channels[k] for k in ("gas_m3_h", "fuel_kg_h") if k in series.channels]
            out |= np.fmax.reduce([values] if key == "burners_lit" else fuels) <= 0
        elif key == "t_flue_c":
            out |= values < series.channels.get("t_air_c", 25.0) + _FLAME_RISE_K
    return out
