"""Predicted points on a campaign's charts: hollow, named as calculated, and with their band."""

from collections.abc import Mapping, Sequence

from calculations.charts import Chart, Series
from calculations.quantities import addresses
from calculations.text import Text
from commissioning.modelling.predictions import BANDS, Point

_CALCULATED = Text("{name}, calculated", "{name}, расчёт")
_MODEL = Text("Calculated by the model", "Расчёт по модели")
_NOTE = Text(
    "Hollow points are calculated by the calibrated model, not tested.",
    "Полые точки рассчитаны по откалиброванной модели, а не испытаны.",
)
_BARS = Text(
    "Their bars are the model's band, about 95 %, on top of the uncertainty of the runs.",
    "Их отрезки — погрешность модели (около 95 %) сверх неопределённости опытов.",
)
_ON_THE_MAP = Text(
    "{name} is calculated, not tested: efficiency {eta:.2f} ± {band:.2f} %.",
    "{name} — расчёт, а не испытание: КПД {eta:.2f} ± {band:.2f} %.",
)


def _band(point: Point, address: str) -> float | None:
    """The band on efficiency is that of q₂, and the fuel's is in proportion."""
    key = addresses.split(address)[0]
    if key in ("gas_m3_h", "fuel_kg_h", "reference_fuel_kg_gcal"):
        return point.values[address] * point.values["efficiency_band_pct"] / point.values["efficiency_pct"]
    return point.values.get((BANDS | {"q2_pct": BANDS["efficiency_pct"]}).get(key, ""))


def _beside(measured: Series, address: str, load: str, points: Sequence[Point]) -> list[Series]:
    """The points that belong with a measured series, if the model gives that figure."""
    known = [point for point in points if address in point.values]
    bands = [_band(point, address) for point in known]
    series = Series(
        name=_CALCULATED.format(name=measured.name),
        x=[point.values[load] for point in known],
        y=[point.values[address] for point in known],
        style="hollow",
        family=measured.family,
        error=bands if any(bands) else None,
        labels=[str(point.name) for point in known],
    )
    return [series] if known else []


def on_a_curve(chart: Chart, address_of: Mapping[Text, str], points: Sequence[Point]) -> Chart:
    """`address_of` tells what each measured series shows, by its name."""
    measured, load = [series for series in chart.series if series.style == "points"], chart.x.quantity or "load_pct"
    added = [found for series in measured for found in _beside(series, address_of[series.name], load, points)]
    notes = [chart.note, _NOTE, _BARS if any(series.error for series in added) else None]
    update = {"series": [*chart.series, *added], "note": Text.join(filter(None, notes), " ")}
    return chart.model_copy(update=update) if added else chart


def on_the_map(chart: Chart, points: Sequence[Point]) -> Chart:
    if not points:
        return chart
    x, alpha = ([point.values[key] for point in points] for key in ("load_pct", "alpha"))
    series = Series(name=_MODEL, x=x, y=list(alpha), style="hollow", family=1, labels=[str(p.name) for p in points])
    figures = [
        _ON_THE_MAP.format(name=p.name, eta=p.values["efficiency_pct"], band=p.values["efficiency_band_pct"])
        for p in points
    ]
    note = Text.join(filter(None, [chart.note, *figures]), " ")
    return chart.model_copy(update={"series": [*chart.series, series], "note": note})
