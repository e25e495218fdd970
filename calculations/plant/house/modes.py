"""One mode of the boiler house, solved and turned into figures."""

from collections.abc import Iterator
from typing import Annotated, Any, Literal

from calculations.drawings import Drawing
from calculations.notices import Notice
from calculations.plant.house import sizing
from calculations.plant.house.case import HouseCase
from calculations.plant.house.common_blocks import Furnace
from calculations.plant.house.flowsheet import NODES
from calculations.plant.house.network import Weather, network_state
from calculations.plant.house.steam_scheme import SteamScheme
from calculations.plant.house.water_scheme import WaterScheme
from calculations.plant.steam import water_h, water_t
from calculations.schema import Label, Result
from calculations.sheet import Sheet, Step
from calculations.text import Text

ModeName = Literal["winter", "coldest", "mean", "summer"]
MODES: dict[ModeName, Text] = {
    "winter": Text("Design winter", "Максимально-зимний"),
    "coldest": Text("Coldest month, largest boiler out", "Холодный месяц без наибольшего котла"),
    "mean": Text("Season mean", "Средний за отопительный период"),
    "summer": Text("Summer", "Летний"),
}
_CLOSED_WITHIN = 1e-6


class Mode(Result):
    mode: Annotated[ModeName, Label("Mode", "Режим", MODES)]
    t_outdoor_c: float | None
    network_heat_kw: float
    t_network_supply_c: float | None
    t_network_return_c: float | None
    network_water_t_h: float
    makeup_t_h: float
    raw_water_t_h: float
    treated_water_t_h: float
    process_steam_t_h: float | None = None
    network_steam_t_h: float | None = None
    own_steam_t_h: Annotated[
        float | None, Label("Steam for own needs and losses", "Пар на собственные нужды и потери")
    ] = None
    injection_t_h: float | None = None
    blowdown_t_h: float | None = None
    house_steam_t_h: float | None = None
    own_needs_kw: float | None = None
    water_t_h: Annotated[float | None, Label("Water through the boilers", "Расход воды через котлы")] = None
    t_water_in_c: float | None = None
    t_water_out_c: float | None = None
    recirculation_t_h: float | None = None
    bypass_t_h: float | None = None
    house_output_kw: float
    house_fuel_h: float
    boilers_running: Annotated[int, Label("Boilers in work", "Котлов в работе")]
    load_pct: Annotated[float | None, Label("Their load", "Их загрузка")]
    covered: Annotated[bool, Label("The boilers carry the load", "Нагрузка обеспечена")]
    drawings: list[Drawing] = []
    sheet: list[Step]


def weather_of(case: HouseCase, mode: ModeName) -> Weather:
    c, n, plant = case.climate, case.network, case.plant
    return {
        "winter": Weather(c.t_design_outdoor_c, tap=n.tap_peak_factor),
        "coldest": Weather(c.t_coldest_month_c),
        "mean": Weather(c.t_season_mean_c, plant.process_mean_pct / 100 if plant else 0),
        "summer": Weather(None, plant.process_summer_pct / 100 if plant else 0, n.tap_summer_pct / 100),
    }[mode]


class Solved:
    """`demand` is what the boilers are sized by: t/h of steam, or kW."""

    def __init__(self, case: HouseCase, weather: Weather) -> None:
        self.case, self.weather, self.sheet = case, weather, Sheet()
        self.net = network_state(case, weather, self.sheet)
        self.scheme = (
            SteamScheme(case, case.plant, weather, self.net).solve() if case.plant else WaterScheme(case, self.net)
        )
        self.f, self.output_kw, self.furnace = self.scheme.f, self.scheme.output_kw, Furnace.of(case)
        self.demand = self.scheme.output if isinstance(self.scheme, SteamScheme) else self.output_kw
        self.fuel_h = self.furnace.fuel_h(self.output_kw)

    @property
    def delivered_kw(self) -> float:
        """Process steam counts above its returned condensate, and above raw water for the part that is lost."""
        f = self.f
        lost = f.flow(None, "process") - f.flow("process", None)
        process = f.carried_kw(None, "process") - f.carried_kw("process", None) - lost * water_h(self.net.t_raw_c) / 3.6
        return self.net.load_kw + process

    def run(self, mode: ModeName, available: list[float]) -> Mode:
        """Call once: it completes a hot-water house's flowsheet."""
        f, net, running = self.f, self.net, sizing.running(available, self.demand)
        figures = self._steam() if isinstance(self.scheme, SteamScheme) else self._water(self.scheme, sum(running))
        burnt, heats = Sheet(), (self.furnace.efficiency, self.furnace.lhv, self.furnace.oil, self.furnace.air)
        formula, numbers = "3600·Q/(η·(Qi + qoil + qair))", "3600·{}/({}·({} + {} + {}))"
        unit = "m3_h" if self.case.fuel.kind == "gas" else "kg_h"
        burnt.quantity("house_fuel_h", formula, self.fuel_h, self.output_kw, *heats, numbers=numbers, unit=unit)
        return Mode(
            mode=mode,
            t_outdoor_c=self.weather.t_outdoor_c,
            network_heat_kw=net.load_kw,
            t_network_supply_c=net.t_supply_c if net.supply else None,
            t_network_return_c=water_t(net.h_return) if net.returned > 1e-9 else None,
            network_water_t_h=net.supply,
            makeup_t_h=net.makeup,
            raw_water_t_h=f.flow("source", None),
            treated_water_t_h=f.flow("treatment", None) - f.flow("treatment", "drain"),
            house_output_kw=self.output_kw,
            house_fuel_h=self.fuel_h,
            boilers_running=len(running),
            load_pct=100 * self.demand / sum(running) if running else None,
            covered=self.demand <= sum(available) * (1 + 1e-9),
            sheet=self.sheet.steps + self.scheme.sheet.steps + burnt.steps,
            **figures,
        )

    def _steam(self) -> dict[str, Any]:
        f = self.f
        process, heaters = f.flow(None, "process"), f.flow("reduced", "network_heaters")
        return {
            "process_steam_t_h": process,
            "network_steam_t_h": heaters,
            "own_steam_t_h": f.flow("reduced", None)
            + f.flow("header", None)
            - f.flow("header", "reducer")
            - process
            - heaters,
            "injection_t_h": f.flow("deaerator", "reducer"),
            "blowdown_t_h": f.flow("boilers", None) - f.flow("boilers", "header"),
            "house_steam_t_h": self.demand,
        }

    def _water(self, scheme: WaterScheme, running_kw: float) -> dict[str, Any]:
        scheme.circulate(running_kw)
        f, flow = self.f, self.f.flow("inlet", "boilers")
        return {
            "own_needs_kw": scheme.own_kw,
            "water_t_h": flow,
            "t_water_in_c": water_t(f.mixed_h("inlet", "boilers")) if flow else None,
            "t_water_out_c": water_t(f.mixed_h("boilers", "outlet")) if flow else None,
            "recirculation_t_h": f.flow("outlet", "inlet"),
            "bypass_t_h": f.flow("return", "supply"),
        }

    def open_nodes(self) -> list[str]:
        closures = {node: self.f.closure(node) for node in NODES}
        return [
            node
            for node, c in closures.items()
            if abs(c.gap_t_h) > _CLOSED_WITHIN * (c.t_h + 0.01) or abs(c.gap_kw) > _CLOSED_WITHIN * (c.kw + 1)
        ]


def mode_notices(case: HouseCase, solved: Solved, mode: Mode) -> Iterator[Notice]:
    name = MODES[mode.mode]
    if not mode.covered:
        message = Text("{mode}: the boilers cannot carry the load.", "Режим «{mode}»: мощности котлов не хватает.")
        code = "no_reserve_boiler" if mode.mode == "coldest" else "boilers_too_small"
        yield Notice(code=code, message=message.format(mode=name), severity="serious")
    if mode.load_pct is not None and mode.load_pct < case.least_load_pct:
        message = Text(
            "{mode}: the load is {load:.0f} %, below the boiler's lowest; it will start and stop.",
            "Режим «{mode}»: загрузка {load:.0f} % ниже наименьшей, котёл будет работать с остановами.",
        )
        yield Notice(code="below_least_load", message=message.format(mode=name, load=mode.load_pct))
    if (mode.t_water_out_c or 0) > case.t_boiler_out_c + 0.5:
        message = Text(
            "{mode}: water leaves the boilers at {t:.0f} °C, above their design temperature.",
            "Режим «{mode}»: вода за котлами {t:.0f} °C, выше расчётной для них.",
        )
        yield Notice(code="outlet_too_hot", message=message.format(mode=name, t=mode.t_water_out_c))
    for node in solved.open_nodes():
        found = solved.f.closure(node)
        message = Text(
            "{mode}: the node “{node}” does not close: {heat:.1f} kW and {mass:.3f} t/h more come in than go out. "
            "Lower the temperatures of the water that enters it.",
            "Режим «{mode}»: узел «{node}» не сходится, приход больше расхода на {heat:.1f} кВт и {mass:.3f} т/ч. "
            "Снизьте температуры поступающей в него воды.",
        ).format(mode=name, node=NODES[node], heat=found.gap_kw, mass=round(found.gap_t_h, 3) + 0.0)
        yield Notice(code="node_not_closed", message=message, severity="serious")
