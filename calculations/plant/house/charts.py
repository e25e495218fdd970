"""The temperature schedule and the load-duration curve."""

from dataclasses import replace

import numpy as np

from calculations.charts import Axis, Band, Chart, Series
from calculations.plant.house.case import HouseCase
from calculations.plant.house.modes import Solved, weather_of
from calculations.plant.house.network import break_share, schedule
from calculations.text import Text

_SEASON_SHARES = (0, 0.003, 0.01, 0.03, 0.06, 0.1, 0.17, 0.25, 0.35, 0.5, 0.65, 0.8, 0.9, 1)


def schedule_chart(case: HouseCase) -> Chart:
    c = case.climate
    at_break = c.t_indoor_c - break_share(case) * (c.t_indoor_c - c.t_design_outdoor_c)
    breaks = [at_break] if at_break < c.t_season_end_c else []
    outdoor = sorted([*np.linspace(c.t_design_outdoor_c, c.t_season_end_c, 18).tolist(), *breaks])
    names = (Text("Supply", "Подача"), Text("Return from heating", "Обратка после отопления"))
    lines = zip(*(schedule(case, t) for t in outdoor), strict=True)
    return Chart(
        key="temperature-schedule",
        title=Text("Temperature schedule", "Температурный график"),
        x=Axis(quantity="t_outdoor_c"),
        y=Axis(quantity="t_c", title=Text("Network water", "Температура сетевой воды")),
        series=[
            Series(name=name, x=outdoor, y=list(line), style="line", family=family)
            for family, (name, line) in enumerate(zip(names, lines, strict=True))
        ],
        bands=[Band(name=Text("Break", "Излом"), start=t, end=t) for t in breaks],
    )


def duration_chart(case: HouseCase, summer: Solved, installed: list[float]) -> Chart:
    c, mean = case.climate, weather_of(case, "mean")
    hours = [share * c.season_h for share in _SEASON_SHARES]
    loads = [Solved(case, replace(mean, t_outdoor_c=c.temperature_at(share))).demand for share in _SEASON_SHARES]
    if c.summer_h:
        hours, loads = [*hours, c.season_h, c.season_h + c.summer_h], [*loads, summer.demand, summer.demand]
    levels = {
        Text("All boilers", "Все котлы"): sum(installed),
        Text("Without the largest", "Без наибольшего"): sum(installed) - max(installed),
    }
    return Chart(
        key="load-duration",
        title=Text("Load-duration curve", "График продолжительности нагрузки"),
        x=Axis(quantity="duration_h"),
        y=Axis(quantity="house_steam_t_h" if case.plant else "house_output_kw"),
        series=[
            Series(name=Text("Load", "Нагрузка"), x=hours, y=list(loads), style="line"),
            *(
                Series(name=name, x=[0, hours[-1]], y=[level, level], style="dashed", family=family)
                for family, (name, level) in enumerate(levels.items(), start=1)
            ),
        ],
        note=Text(
            "Hours follow an unconfirmed power law through the design and mean temperatures; "
            "process and hot water are means.",
            "Часы стояния температур — по неподтверждённому степенному закону через расчётную и среднюю; "
            "производство и ГВС средние.",
        ),
    )
