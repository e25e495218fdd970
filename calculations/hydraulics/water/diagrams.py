"""Charts of a circuit."""

from calculations.charts import Axis, Chart, Series
from calculations.hydraulics.curves import OPERATING_POINT, SYSTEM_CURVE, Curve
from calculations.hydraulics.water.case import Pump
from calculations.hydraulics.water.regime import head_needed_m
from calculations.hydraulics.water.results import PassResult
from calculations.hydraulics.water.safety import Judged
from calculations.notices import InputError
from calculations.quantities import QUANTITIES
from calculations.text import Text


def by_pass(rows: list[PassResult], judged: Judged) -> list[Chart]:
    def series(name: Text | None, key: str, family: int, style: str = "hollow") -> Series:
        x, y = [float(n) for n in range(1, len(rows) + 1)], [getattr(row, key) for row in rows]
        return Series(name=name or QUANTITIES[key].name, x=x, y=y, family=family, style=style)

    speeds = [series(None, "water_velocity_m_s", 0), series(None, "least_velocity_m_s", 1)]
    heating = [series(None, "t_link_out_c", 0, "line"), series(None, "t_inner_wall_c", 1)]
    boiling = {"name": QUANTITIES["t_saturation_c"].name, "y": judged.boiling[judged.passes].tolist()}
    heating.append(series(None, "t_link_out_c", 2, "dashed").model_copy(update=boiling))
    titles = Text("Velocity by pass", "Скорость воды по ходам"), Text("Margin to boiling", "Запас до кипения по ходам")
    passes = Axis(categories=[row.title for row in rows])
    return [
        Chart(key="velocities", title=titles[0], x=passes, y=Axis(quantity="water_velocity_m_s"), series=speeds),
        Chart(key="temperatures", title=titles[1], x=passes, y=Axis(quantity="t_c"), series=heating),
    ]


def pump_chart(judged: Judged, pump: Pump, flow_m3_h: float | None) -> Chart:
    def needed(flow: float) -> float | None:
        try:
            return head_needed_m(judged.state.network, judged.heats, pump, flow)
        except InputError:  # no steady flow
            return None

    curve = Curve(pump.curve_flow_m3_h, pump.curve_head_m)
    flows = curve.flows(13)
    series = [
        Series(name=Text("Pump", "Насос"), x=flows, y=curve.at(flows).tolist(), style="line"),
        Series(name=SYSTEM_CURVE, x=flows, y=[needed(flow) for flow in flows], style="line", family=1),
    ]
    if flow_m3_h:
        series.append(Series(name=OPERATING_POINT, x=[flow_m3_h], y=[needed(flow_m3_h)], style="hollow", family=2))
    title = Text("The pump and the system", "Насос и сеть")
    return Chart(
        key="pump", title=title, x=Axis(quantity="curve_flow_m3_h"), y=Axis(quantity="curve_head_m"), series=series
    )
