"""CO, NOx, losses and efficiency against excess air at one load."""

import numpy as np

from calculations.charts import Axis, Band, Chart, Series
from calculations.quantities import QUANTITIES, addresses
from calculations.text import Text
from calculations.trust.campaign import RUN_KINDS
from calculations.trust.propagation import Propagation
from calculations.trust.uncertainty import ERROR_BARS
from calculations.tuning.sweeps import CO, ZONES, Sweep

EDGE = Text("CO edge", "Граница недожога")
_SHARED = Text(
    "Most of it is common to all the runs, so their differences are surer.",
    "В основном она общая для всех опытов, поэтому разности между ними точнее.",
)
# The fuel-use factor is 100 − q2 − q3, so it carries their uncertainty.
_ERROR_OF = {CO: CO, "nox_alpha1_mg_m3": "nox_alpha1_mg_m3", "q2_q3_pct": "fuel_use_pct"}


def alpha_axis(point: str) -> Axis:
    return Axis(quantity="alpha", title=addresses.name_of(addresses.join("alpha", point)))


def sweep_charts(propagation: Propagation, sweep: Sweep, point: str, place: int) -> list[Chart]:
    bands = [Band(name=ZONES[zone.zone], start=zone.start, end=zone.end) for zone in sweep.zones]
    if sweep.alpha_edge is not None:
        bands.append(Band(name=EDGE, start=sweep.alpha_edge, end=sweep.alpha_edge))
    title = Text("{name}, {load:.0f} % load", "{name}, нагрузка {load:.0f} %")
    return [
        Chart(
            key=f"sweep-{place + 1}-{key}",
            title=title.format(name=QUANTITIES[key].name, load=sweep.load_pct),
            x=alpha_axis(point),
            y=Axis(quantity=key),
            series=series,
            bands=bands,
            note=Text.join([ERROR_BARS, _SHARED], " "),
        )
        for key in (*_ERROR_OF, "efficiency_pct")
        if (series := _series(propagation, sweep, key))
    ]


def _series(propagation: Propagation, sweep: Sweep, key: str) -> list[Series]:
    errors = np.asarray(propagation.expanded(_ERROR_OF.get(key, key)))
    known = [run for run in sweep.runs if getattr(run, key) is not None]
    series = []
    for family, kind in enumerate(("tuning", "balance")):
        if runs := [run for run in known if propagation.campaign.runs[run.run].kind == kind]:
            series.append(
                Series(
                    name=RUN_KINDS["tuning" if kind == "tuning" else "balance"],
                    x=[run.alpha for run in runs],
                    y=[getattr(run, key) for run in runs],
                    error=[errors[run.run] for run in runs],
                    labels=[run.name for run in runs],
                    family=family,
                )
            )
    return series
