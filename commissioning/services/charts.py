"""A campaign's charts."""

from calculations.balance.curves import LoadPoint, load_charts
from calculations.charts import Chart, Series
from calculations.quantities.addresses import join, name_of
from calculations.text import Text
from calculations.trust.uncertainty import ERROR_BARS
from commissioning.modelling import curves
from commissioning.modelling.predictions import calculated
from commissioning.services.balances import BalancedCampaign
from commissioning.services.trust import assess


def campaign_charts(b: BalancedCampaign) -> list[Chart]:
    """Curves of the balance runs against load, with error bars and calculated points, in the grid's units."""
    units = {row.address: row.unit for row in b.rows if row.quantity and row.unit}
    named, runs, assessed = {"alpha": join("alpha", b.outlet)}, b.card_runs, assess(b)
    points = [LoadPoint(run.run.name, {named.get(a, a): v for a, v in run.values.items()}) for run in runs]
    by_name = {name_of(named.get(address, address)): address for run in runs for address in run.values}

    def with_bars(series: Series, load: str | None) -> Series:
        if series.style != "points":
            return series
        address = by_name[series.name]
        errors = assessed.spreads(address, [run for run in runs if load in run.values and address in run.values])
        return series.model_copy(update={"error": errors}) if any(errors) else series

    charts, predicted = [], calculated(b).points
    for chart in load_charts(points, units):
        series = [with_bars(found, chart.x.quantity) for found in chart.series]
        notes = [chart.note, ERROR_BARS if any(found.error for found in series) else None]
        tested = chart.model_copy(update={"series": series, "note": Text.join(filter(None, notes), " ")})
        charts.append(curves.on_a_curve(tested, by_name, predicted))
    return charts
