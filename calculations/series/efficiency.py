"""The indirect balance along a log."""

import numpy as np

from calculations.arrays import Row
from calculations.balance import impossible
from calculations.balance.evaluation import evaluate
from calculations.balance.setup import Setup
from calculations.quantities import addresses
from calculations.series.joining import join
from calculations.series.series import Series
from calculations.series.thinning import timeline
from calculations.series.tolerances import Steadiness
from calculations.series.windows import no_flame


def along(setup: Setup, series: Series, rows: slice, most: int) -> tuple[str, np.ndarray, np.ndarray] | None:
    """A result's key, times and values at up to `most` evenly spread analyses among `rows`; NaN breaks the line.

    It is the efficiency, or the fuel-use factor where q5 or q4 is not known. Other channels give their nearest
    reading. With no flame or with an impossible reading there is no value. None if there is none at all.
    """
    known = [address for address in series.channels if addresses.is_reading(address)]
    outlet = addresses.outlet_point(known)
    channels = {address.removesuffix(f"@{outlet}"): series.channels[address][rows] for address in known}
    analysed = np.flatnonzero(np.isfinite(np.fmax(channels.get("o2_pct", np.nan), channels.get("co2_pct", np.nan))))
    if not len(analysed):
        return None
    picked = analysed[np.unique(np.linspace(0, len(analysed) - 1, most).astype(int))]
    times = series.times[rows]
    sample = {address: values[picked] for address, values in channels.items()}
    if lacking := {address: channels[address] for address, values in sample.items() if np.isnan(values).any()}:
        sample |= join(Series(times[picked], {}), Series(times, lacking)).channels
    usable = ~no_flame(Series(times[picked], sample), Steadiness())
    sample = {address: _within_range(address, values) for address, values in sample.items()}
    for index in np.flatnonzero(usable).tolist():
        row = Row({address: float(values[index]) for address, values in sample.items()})
        usable[index] = not any(impossible.problems(setup, setup.products, row))
    results = evaluate(setup, {address: np.where(usable, values, np.nan) for address, values in sample.items()})
    for key in ("efficiency_pct", "fuel_use_pct"):
        values = np.broadcast_to(results[key], len(picked))
        if np.isfinite(values).any():
            return key, *_broken(times[picked], values)
    return None


def _within_range(address: str, values: np.ndarray) -> np.ndarray:
    quantity = addresses.quantity_at(address)
    return np.where((values >= quantity.low) & (values <= quantity.high), values, np.nan)


def _broken(times: np.ndarray, values: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Adds a NaN in each pause of the log, and keeps those that are there."""
    drawn, marks = timeline(Series(times, {"": np.arange(len(times), dtype=float)}), most=max(4, len(times)))[""]
    return drawn, np.where(np.isnan(marks), np.nan, values[np.nan_to_num(marks).astype(int)])
