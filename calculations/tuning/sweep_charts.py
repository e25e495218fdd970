"""CO, NOx, losses and efficiency against excess air at one load."""

import numpy as np

from calculations.charts import Axis, Band, Chart, Series
from calculations.quantities import QUANTITIES, addresses
from calculations.text import Text
from calculations.trust.campaign import RUN_KINDS
from calculations.trust.propagation import Propagation
from calculations.trust.uncertainty import ERROR_BARS
from calculations.tuning.edge import log_co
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


def sweep_charts(propagation: Propagation, sweep: Sweep, point: str, place: int, co_edge_mg_m3: float) -> list[Chart]:
    """A zone is too narrow for more than its letter, so the note says the rest."""
    zones = [Text.same("{zone}.").format(zone=ZONES[zone.zone]) for zone in sweep.zones]
    bands = [Band(name=Text.same(ZONES[zone.zone].en[0]), start=zone.start, end=zone.end) for zone in sweep.zones]
    if sweep.alpha_edge is not None:
        bands.append(Band(name=EDGE, start=sweep.alpha_edge, end=sweep.alpha_edge))
    title = Text("{name}, {load:.0f} % load", "{name}, нагрузка {load:.0f} %")
    return [
        Chart(
            key=f"sweep-{place + 1}-{key}",
            title=title.format(name=QUANTITIES[key].name, load=sweep.load_pct),
            x=alpha_axis(point),
            y=Axis(quantity=key),
            series=[*series, *_lines(sweep, key, co_edge_mg_m3)],
            bands=bands,
            note=Text.join([*zones, ERROR_BARS, _SHARED], " "),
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


def _lines(sweep: Sweep, key: str, co_edge_mg_m3: float) -> list[Series]:
    """Between the runs, as the recommendation is interpolated: straight, and for CO in its logarithm."""
    x, y = np.array([(run.alpha, getattr(run, key)) for run in sweep.runs if getattr(run, key) is not None]).T
    if not np.ptp(x):
        return []
    name = Text("Interpolated", "Интерполяция")
    if key != CO:
        return [Series(name=name, x=x.tolist(), y=y.tolist(), style="line", in_legend=False)]
    fine = np.union1d(x, np.linspace(x[0], x[-1], 81))
    co = np.exp(np.interp(fine, x, log_co(y, co_edge_mg_m3)))
    threshold = Text("CO threshold", "Порог CO")
    return [
        Series(name=name, x=fine.tolist(), y=co.tolist(), style="line", in_legend=False),
        Series(name=threshold, x=[x[0], x[-1]], y=[co_edge_mg_m3] * 2, style="dashed", family=3),
    ]
