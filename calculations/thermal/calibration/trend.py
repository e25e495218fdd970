"""The factors over the years: a falling one tells of fouling."""

from collections.abc import Sequence
from typing import Annotated

import numpy as np
from pydantic import Field

from calculations.charts import Axis, Chart
from calculations.quantities import QUANTITIES
from calculations.schema import Label
from calculations.text import Text
from calculations.thermal.calibration.figures import FittedFactor
from calculations.thermal.diagrams import line
from calculations.thermal.model.boiler import Factors

Year = Annotated[float, Label("Year of the tests", "Год испытаний"), Field(ge=1950, le=2200)]
_LEAST_SPAN_YEARS = 0.25
_UNDETERMINED = Text(
    "The readings do not determine a dashed factor; its course says nothing of that surface.",
    "Поправки, показанные штрихом, замерами не определяются; судить по ним о поверхности нельзя.",
)


class DatedFactors(Factors):
    """Comparable only where the same geometry was calibrated. `year` may have a fraction."""

    year: Year


def change_per_year(history: Sequence[DatedFactors], name: str) -> float | None:
    """The slope of a straight line through the calibrations; None unless they span some months."""
    years = [entry.year for entry in history]
    if not years or max(years) - min(years) < _LEAST_SPAN_YEARS:
        return None
    return float(np.polyfit(np.subtract(years, years[0]), [getattr(entry, name) for entry in history], 1)[0])


def chart(history: Sequence[DatedFactors], factors: Sequence[FittedFactor]) -> Chart:
    ordered = sorted(history, key=lambda entry: entry.year)
    years, series = [entry.year for entry in ordered], []
    for family, factor in enumerate(factors):
        values = (getattr(entry, factor.key) for entry in ordered)
        joined = line(QUANTITIES[factor.key].name, years, values, family, "line" if factor.determined else "dashed")
        series += [joined, joined.model_copy(update={"style": "hollow", "in_legend": False})]
    return Chart(
        key="trend",
        title=Text("The factors over the years", "Поправки по годам"),
        x=Axis(title=Text("Year", "Год")),
        y=Axis(title=Text("Share of the design value", "Доля расчётного значения")),
        series=series,
        note=None if all(factor.determined for factor in factors) else _UNDETERMINED,
    )
