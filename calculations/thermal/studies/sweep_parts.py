"""A long sweep as short ones that can be solved anywhere, and their results joined into that of the whole."""

import numpy as np

from calculations.charts import Chart
from calculations.thermal import doubts
from calculations.thermal.studies.sweep import Sweep, SweepCase

_PAIRS_IN_A_PART = 10


def _values(case: SweepCase) -> list[float]:
    values = np.linspace(case.start, case.end, case.steps)
    return list(dict.fromkeys((values.round() if case.is_whole else values).tolist()))


def split(case: SweepCase) -> list[list[SweepCase]]:
    """Parts, each a list of sweeps of two points: only a sweep's ends are hit to the last bit.

    None for a short sweep, or for one over arrays, which takes a single pass however many points it has.
    """
    values = _values(case)
    if case.over_arrays or len(values) <= 2 * _PAIRS_IN_A_PART or (values[0], values[-1]) != (case.start, case.end):
        return []
    firsts = [min(index, len(values) - 2) for index in range(0, len(values), 2)]
    pairs = [case.model_copy(update={"start": values[i], "end": values[i + 1], "steps": 2}) for i in firsts]
    return [pairs[i : i + _PAIRS_IN_A_PART] for i in range(0, len(pairs), _PAIRS_IN_A_PART)]


def join(case: SweepCase, results: list[Sweep]) -> Sweep | None:
    """None if a point has no solution: what to say of that is for the whole sweep to decide."""
    rows = list({row.value: row for result in results for row in result.rows}.values())
    if len(rows) < len(_values(case)):
        return None
    of_plant = doubts.about_plant(case)
    of_points = doubts.distinct(notice for result in results for notice in result.warnings if notice not in of_plant)
    charts = [_joined(alike) for alike in zip(*(result.charts for result in results), strict=True)]
    return results[0].model_copy(update={"rows": rows, "charts": charts, "warnings": of_points + of_plant})


def _joined(charts: tuple[Chart, ...]) -> Chart:
    series = []
    for pieces in zip(*(chart.series for chart in charts), strict=True):
        points = {x: y for piece in pieces for x, y in zip(piece.x, piece.y, strict=True)}
        series.append(pieces[0].model_copy(update={"x": list(points), "y": list(points.values())}))
    return charts[0].model_copy(update={"series": series})
