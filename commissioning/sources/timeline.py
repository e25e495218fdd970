"""Every channel of a campaign's logs, thinned for drawing, with the efficiency along them."""

import datetime
from typing import Annotated

import numpy as np
from pydantic import Field

from calculations.notices import Notice
from calculations.quantities import QUANTITIES, UnitSystem
from calculations.quantities.units import UNITS
from calculations.schema import Case, Result
from calculations.series import efficiency, thinning
from calculations.text import Text
from commissioning.models import Campaign
from commissioning.sources import logs

_BALANCES = 600
_NO_EFFICIENCY = Text(
    "No efficiency can be drawn here: it needs O₂ or CO₂ and the flue gas and air temperatures of a burning flame, "
    "logged at the same time.",
    "КПД здесь не построить: нужны O₂ или CO₂, температуры уходящих газов и воздуха, записанные одновременно при "
    "работающей горелке.",
)
_FUEL_USE = Text(
    "The fuel-use factor, 100 − q₂ − q₃, is drawn in place of the efficiency: the logs do not give the load or the "
    "other losses.",
    "Вместо КПД построен КИТ, 100 − q₂ − q₃: по записям не определить нагрузку или остальные потери.",
)


class Span(Case):
    """On the site's wall clock. Left out, the logs' own start or end."""

    start: datetime.datetime | None = None
    end: datetime.datetime | None = None


class View(Span):
    points: Annotated[int, Field(ge=10, le=20_000, description="About this many for each channel.")] = 1500


class Trace(Result):
    """A null value marks a pause in the readings."""

    channel: str
    name: Text
    unit: Text
    computed: bool
    times: list[str]
    values: list[float | None]


class Timeline(Result):
    """`start` and `end` are those of all the logs; `count` is of the rows in view."""

    start: datetime.datetime | None = None
    end: datetime.datetime | None = None
    count: int = 0
    traces: list[Trace] = []
    notices: list[Notice] = []


def timeline(campaign: Campaign, view: View, system: UnitSystem) -> Timeline:
    held = logs.load(campaign)
    series, start, end = held.series, logs.instant(view.start), logs.instant(view.end)
    if not len(series):
        return Timeline()
    thinned, rows = thinning.timeline(series, start, end, view.points), series.rows(start, end)
    traces, notices = [], held.notices
    if along := efficiency.along(campaign.case, series, rows, min(view.points, _BALANCES)):
        key, times, values = along
        traces.append(_trace(key, QUANTITIES[key].name, times, values, UNITS["pct"].label, computed=True))
        if key != "efficiency_pct":
            notices.append(Notice(code="fuel_use_drawn", message=_FUEL_USE, severity="info"))
    else:
        notices.append(Notice(code="no_efficiency", message=_NO_EFFICIENCY, severity="info"))
    for channel, column in held.columns.items():
        times, values = thinned[channel]
        traces.append(_trace(channel, logs.name_of(column), times, *logs.shown(column, values, system)))
    first, last = series.times[[0, -1]].tolist()
    return Timeline(start=first, end=last, count=rows.stop - rows.start, traces=traces, notices=notices)


def _trace(
    channel: str, name: Text, times: np.ndarray, values: np.ndarray, unit: Text, computed: bool = False
) -> Trace:
    stamps = [stamp.removesuffix(".000") for stamp in np.datetime_as_string(times, unit="ms").tolist()]
    numbers = [None if value != value else float(f"{value:.7g}") for value in values.tolist()]
    return Trace(channel=channel, name=name, unit=unit, computed=computed, times=stamps, values=numbers)
