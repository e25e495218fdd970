"""A whole chart, in the current language."""

from calculations.charts import Chart
from calculations.quantities import UnitSystem
from commissioning.typesetting.plots.layers import layers
from commissioning.typesetting.plots.legend import legend
from commissioning.typesetting.plots.plot import HEIGHT, WIDTH, Plot

_ABOVE = 6


def draw(chart: Chart, units: UnitSystem) -> tuple[str, float, float]:
    """Its SVG, width and height."""
    plot = Plot(chart, units)
    top = _ABOVE + HEIGHT + plot.below
    key, key_height = legend(chart, units, top)
    height = top + key_height
    svg = (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {height}" font-family="Libertinus Serif" '
        f'fill="none" stroke-linejoin="round"><g transform="translate({plot.left:.2f} {_ABOVE})">'
        f"{''.join(layers(plot))}</g>{key}</svg>"
    )
    return svg, WIDTH, height
