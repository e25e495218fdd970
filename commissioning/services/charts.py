"""A campaign's charts."""

from calculations.balance.curves import LoadPoint, load_charts
from calculations.charts import Chart
from calculations.quantities.addresses import join
from commissioning.services.balances import BalancedCampaign


def campaign_charts(b: BalancedCampaign) -> list[Chart]:
    """Curves of the balance runs against load, in the units pinned on the grid."""
    units = {row.address: row.unit for row in b.rows if row.quantity and row.unit}
    named = {"alpha": join("alpha", b.outlet)}
    points = [LoadPoint(run.run.name, {named.get(a, a): v for a, v in run.values.items()}) for run in b.card_runs]
    return load_charts(points, units)
