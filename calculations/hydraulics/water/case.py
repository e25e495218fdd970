"""A water circuit and how it is run."""

from collections.abc import Iterator
from typing import Annotated, Literal

from pydantic import Field

from calculations.hydraulics.choices import Switched, shown_for
from calculations.hydraulics.curves import MOST_POINTS, curve_problems
from calculations.hydraulics.water.links import Link, Node
from calculations.hydraulics.water.liquid import boiling_c
from calculations.schema import Case, Label
from calculations.text import Text
from calculations.thermal.model.point import ThermalCase

MOST_LINKS = 300
HEAT_SOURCES = {"typed": Text("Typed in", "Заданы вручную"), "thermal": Text("Thermal model", "Из теплового расчёта")}
LIMITS = Label("Least velocities and margins", "Наименьшие скорости и запасы")
WARM_RETURN = Text("The return is warmer than the inlet.", "Обратная вода теплее воды на входе в котёл.")


def boiling_problems(p_mpa_g: float, **temperatures: float | None) -> Iterator[tuple[str, Text]]:
    boiling = float(boiling_c(p_mpa_g))
    message = Text("At this pressure water boils at {t:.1f} °C.", "При этом давлении вода кипит при {t:.1f} °C.")
    yield from ((name, message.format(t=boiling)) for name, t_c in temperatures.items() if (t_c or 0) >= boiling)


class Limits(Case):
    """The velocities are the lower ends of the ranges in the Penza monograph on modernising small boilers."""

    screen_up_m_s: float = 0.6
    screen_down_m_s: float = 1.0
    bank_up_m_s: float = 0.4
    bank_down_m_s: float = 1.0
    least_boiling_margin_k: float = 20
    least_inlet_water_c: float = 50
    flux_peak_factor: float = 1.5

    def velocity(self, surface: str, direction: str) -> float:
        """A horizontal pass is held to the stricter, downward figure. An economiser has none."""
        if surface == "economiser":
            return 0.0
        return float(getattr(self, f"{surface}_{'up' if direction == 'up' else 'down'}_m_s"))


class Pump(Switched):
    """The pump that drives water through the boiler, and what else it has to overcome."""

    curve_flow_m3_h: Annotated[
        list[float],
        Label("Flows on the curve", "Подачи по характеристике"),
        Field(max_length=MOST_POINTS),
    ]
    curve_head_m: Annotated[
        list[float], Label("Heads at those flows", "Напоры при этих подачах"), Field(max_length=MOST_POINTS)
    ]
    outer_head_m: float = 0
    outer_flow_m3_h: float | None = None

    def problems(self) -> Iterator[tuple[str, Text]]:
        yield from curve_problems(self.curve_flow_m3_h, self.curve_head_m, "curve_head_m")
        if self.outer_head_m and not self.outer_flow_m3_h:
            yield "outer_flow_m3_h", Text("Give the flow at that loss.", "Укажите расход при этой потере напора.")

    def outer_m(self, flow_m3_h: float) -> float:
        return self.outer_head_m * (flow_m3_h / (self.outer_flow_m3_h or 1)) ** 2


class CircuitCase(Switched):
    """Heat that passes do not state is shared by surface: `output_kw` over all, a thermal model's part over its own.

    With no flow given, the circuit is solved at the pump's operating point.
    """

    only_for = shown_for(
        "heat_source",
        {
            "typed": ("output_kw", "water_t_h", "water_m3_h", "t_water_in_c", "p_water_out_mpa_g"),
            "thermal": ("thermal",),
        },
    )
    needed = ("t_water_in_c", "p_water_out_mpa_g", "thermal")

    folded = ("inlet", "outlet", "limits")

    heat_source: Annotated[
        Literal["typed", "thermal"], Label("Heat and water flow", "Тепло и расход воды", HEAT_SOURCES)
    ] = "typed"
    output_kw: float | None = None
    water_t_h: float | None = None
    water_m3_h: Annotated[float | None, Label("Or by volume, at the inlet", "Или объёмный расход на входе")] = None
    t_water_in_c: float | None = None
    p_water_out_mpa_g: float | None = None
    t_mains_return_c: Annotated[
        float | None, Label("Return water, to find the recirculation", "Обратная вода, для расчёта рециркуляции")
    ] = None
    roughness_mm: Annotated[float, Label("Roughness of the tubes", "Шероховатость труб")] = 0.2
    inlet: Annotated[Node, Label("Inlet node (blank: the first link's)", "Узел входа (пусто — у первого участка)")] = ""
    outlet: Annotated[
        Node, Label("Outlet node (blank: the last link's)", "Узел выхода (пусто — у последнего участка)")
    ] = ""
    links: Annotated[
        list[Link],
        Label("Links along the water path", "Участки по ходу воды"),
        Field(min_length=1, max_length=MOST_LINKS),
    ]
    limits: Annotated[Limits, LIMITS] = Limits()
    pump: Annotated[Pump | None, Label("Pump", "Сетевой насос")] = None
    thermal: Annotated[ThermalCase | None, Label("Thermal model", "Тепловая модель котла")] = None

    def problems(self) -> Iterator[tuple[str, Text]]:
        if self.thermal:
            if self.thermal.boiler.kind != "hot_water":
                yield "thermal.boiler.kind", Text("The boiler must be a hot-water one.", "Нужен водогрейный котёл.")
            return
        if self.water_t_h and self.water_m3_h:
            yield (
                "water_m3_h",
                Text("Give the flow by mass or by volume, not both.", "Задайте только один из расходов."),
            )
        if not (self.water_t_h or self.water_m3_h or self.pump):
            yield "water_t_h", Text("Give the flow, or a pump's curve.", "Задайте расход или характеристику насоса.")
        yield from boiling_problems(self.p_water_out_mpa_g or 0, t_water_in_c=self.t_water_in_c)
