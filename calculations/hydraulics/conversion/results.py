"""The proposed passes, and the boiler before and after."""

from collections.abc import Sequence
from typing import Annotated

import numpy as np

from calculations.arrays import or_none
from calculations.charts import Axis, Chart, Series
from calculations.hydraulics.conversion.baffles import Cut
from calculations.hydraulics.conversion.case import ConversionCase
from calculations.hydraulics.conversion.rebuilding import group_titles
from calculations.hydraulics.draught import machines
from calculations.hydraulics.draught.calculation import Draught
from calculations.hydraulics.draught.machines import LOADS_PCT
from calculations.hydraulics.water.links import Direction
from calculations.hydraulics.water.results import Judgement, PassResult
from calculations.schema import Label, Result
from calculations.text import Text
from calculations.thermal import results
from calculations.thermal.solver import customary
from calculations.thermal.solver.iteration import Solution

BEFORE, AFTER = Text("Steam, before", "Паровой, до"), Text("Hot water, after", "Водогрейный, после")
_DRUMS = {"up": Text("In the lower drum", "В нижнем барабане"), "down": Text("In the upper drum", "В верхнем барабане")}


class ProposedPass(Result):
    """Rows count from 1 within `group`, an index of the case's groups.

    The baffle behind a pass is in the drum that feeds it; in the other drum the water goes on to the next pass.
    """

    group: int
    first_row: int
    last_row: int
    title: Annotated[Text, Label("Pass and its rows", "Ход и его ряды")]
    tube_count: int
    direction: Direction
    water_velocity_m_s: float
    verdict: Judgement
    baffle: Annotated[Text | None, Label("Baffle behind its last row", "Перегородка за последним рядом")]


class Side(Result):
    """The boiler before, or after. A limit is None where it is not known or lies beyond twice the nominal load."""

    title: Annotated[Text, Label("Service", "Режим")]
    output_kw: float
    efficiency_pct: float
    gas_m3_h: float | None
    fuel_kg_h: float | None
    t_furnace_exit_c: float
    t_flue_c: float
    q2_pct: float
    q5_pct: float
    volume_release_kw_m3: float
    gas_path_loss_pa: float
    air_path_loss_pa: float | None
    furnace_limit_kw: float | None
    draught_limit_kw: float | None
    air_limit_kw: float | None
    boiling_limit_kw: float | None


def proposed(case: ConversionCase, cuts: Sequence[Cut], passes: Sequence[PassResult]) -> list[ProposedPass]:
    titles, words = group_titles(case), Text("{n}. {group}, rows {a}–{b}", "{n}. {group}, ряды {a}–{b}")
    return [
        ProposedPass(
            group=cut.group,
            first_row=cut.first,
            last_row=cut.last,
            title=words.format(n=n, group=titles[cut.group], a=cut.first, b=cut.last),
            tube_count=cut.rows * case.groups[cut.group].row_tubes,
            direction=cut.direction,
            water_velocity_m_s=row.water_velocity_m_s,
            verdict=row.verdict,
            baffle=_DRUMS[cut.direction] if n < len(cuts) else None,
        )
        for n, (cut, row) in enumerate(zip(cuts, passes[-len(cuts) :], strict=True), start=1)
    ]


def side(title: Text, point: Solution, by_load: Solution, draught: Draught, boiling_kw: float | None = None) -> Side:
    def output_kw(load_pct: float | None) -> float | None:
        return load_pct and or_none(float(np.interp(load_pct, LOADS_PCT, by_load.column("output_kw"))))

    plant = point.conditions.plant
    allowed = customary.volume_release_limit(plant.boiler.furnace, plant.fuel.kind)
    furnace = machines.limit(allowed - by_load.column("volume_release_kw_m3", 0))
    own = {
        "volume_release_kw_m3": float(point.furnace.c["volume_release_kw_m3"]),
        "gas_path_loss_pa": draught.gas_path_loss_pa,
        "air_path_loss_pa": draught.air_path_loss_pa,
        "furnace_limit_kw": None if furnace.is_bound else output_kw(furnace.load_pct),
        "draught_limit_kw": output_kw(draught.draught_limit_pct),
        "air_limit_kw": output_kw(draught.air_limit_pct),
        "boiling_limit_kw": boiling_kw,
    }
    return Side(title=title, **results.figures(Side, results.row(point.whole)) | own)


def against_output(key: str, title: Text, solutions: Sequence[Solution]) -> Chart:
    series = []
    for family, (name, solution) in enumerate(zip((BEFORE, AFTER), solutions, strict=True)):
        shown = solution.solved & (LOADS_PCT >= 30) & (LOADS_PCT <= 110)
        x, y = (solution.column(column)[shown].tolist() for column in ("output_kw", key))
        series.append(Series(name=name, x=x, y=y, style="line", family=family))
    return Chart(key=key, title=title, x=Axis(quantity="output_kw"), y=Axis(quantity=key), series=series)
