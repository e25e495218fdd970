"""A campaign's charts."""

from calculations.balance.curves import load_charts
from calculations.charts import Chart
from commissioning.services.balances import BalancedCampaign


def campaign_charts(b: BalancedCampaign) -> list[Chart]:
    """Curves of the balance runs against load, in the units pinned on the grid."""
    units = {row.address: row.unit for row in b.rows if row.quantity and row.unit}
    return load_charts([run.point for run in b.card_runs], units)
