"""The parts of a thermal scheme's case. The defaults are customary figures that the user may change."""

from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from calculations.notices import refuse
from calculations.plant.climate import Climate
from calculations.schema import Case, Label
from calculations.text import Text

_SYSTEMS = {"closed": Text("Closed", "Закрытая"), "open": Text("Open", "Открытая")}


def between(low: float, high: float) -> Any:
    return Field(ge=low, le=high)


def must_exceed(other: Text) -> Text:
    return Text("This must be above {other}.", "Должно быть выше, чем {other}.").format(other=other)


def must_stay_below(other: Text) -> Text:
    return Text("This must be below {other}.", "Должно быть ниже, чем {other}.").format(other=other)


class HouseClimate(Climate):
    t_coldest_month_c: float

    @model_validator(mode="after")
    def _coldest_in_order(self) -> Self:
        message = Text(
            "The coldest month lies between the design temperature and the season's mean.",
            "Температура самого холодного месяца должна лежать между расчётной и средней за период.",
        )
        inside = self.t_design_outdoor_c <= self.t_coldest_month_c <= self.t_season_mean_c
        refuse([("t_coldest_month_c", message)] * (not inside))
        return self


class Network(Case):
    """Without `t_floor_c`, a network with a hot-water load keeps 70 °C if closed and 60 °C if open."""

    only_for = {"t_tap_return_c": ("system", "closed"), "t_tap_c": ("system", "open")}

    system: Annotated[Literal["closed", "open"], Label("System", "Система теплоснабжения", _SYSTEMS)] = "closed"
    heating_load_kw: float = 0
    ventilation_load_kw: float = 0
    tap_water_load_kw: float = 0
    t_network_supply_c: Annotated[float, Label("Design supply temperature", "Расчётная температура в подаче")] = 150
    t_network_return_c: Annotated[float, Label("Design return temperature", "Расчётная температура в обратке")] = 70
    t_radiators_c: Annotated[
        float, Label("Into the radiators, at most, °C", "В системах отопления, не выше, °C"), between(40, 150)
    ] = 95
    t_floor_c: Annotated[
        float | None,
        Label("Lowest supply, °C (blank: 70; open 60)", "Излом графика, °C (пусто — 70, в открытой 60)"),
        between(55, 95),
    ] = None
    t_tap_return_c: Annotated[
        float, Label("Return from hot-water heaters, °C", "Обратка после подогревателей ГВС, °C"), between(20, 50)
    ] = 30
    t_tap_c: Annotated[float, Label("Hot water at the taps, °C", "Температура горячей воды, °C"), between(50, 75)] = 60
    tap_peak_factor: Annotated[
        float,
        Label("Hot water in design winter, times the mean", "ГВС в расчётном режиме, раз от средней"),
        between(1, 4),
    ] = 1
    tap_summer_pct: Annotated[
        float, Label("Hot water in summer, % of the mean", "ГВС летом, % от средней"), between(0, 150)
    ] = 65
    loss_pct: Annotated[float, Label("Heat lost in the network, %", "Потери тепла в сетях, %"), between(0, 50)] = 5
    leak_pct: Annotated[float, Label("Leaks, % of the circulation", "Утечка, % от циркуляции"), between(0, 10)] = 1.5

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        returning = must_exceed(Text("the return temperature by 5 K or more", "температура обратки, хотя бы на 5 °C"))
        hot = ("t_network_supply_c", "t_radiators_c")
        refuse((name, returning) for name in hot if getattr(self, name) < self.t_network_return_c + 5)
        floor = Text("the schedule's break, {t:g} °C, or equal to it", "излом графика, {t:g} °C, или равно ему")
        refuse(
            [("t_network_supply_c", must_exceed(floor.format(t=self.floor_c)))]
            * (self.floor_c > self.t_network_supply_c)
        )
        return self

    @property
    def floor_c(self) -> float:
        return float(self.t_floor_c or ((70 if self.system == "closed" else 60) if self.tap_water_load_kw else 0))


class WaterPlant(Case):
    """Each boiler in work carries its design flow: its output between the design inlet and outlet temperatures."""

    t_water_out_c: Annotated[
        float | None,
        Label("Boilers' design outlet (blank: as the supply)", "Расчётная за котлом (пусто — как в подаче)"),
    ] = None
    least_inlet_water_c: Annotated[float, Label("Into the boilers, at least", "На входе в котлы, не ниже")] = 70
    t_least_outlet_c: Annotated[
        float, Label("Out of the boilers, at least, °C", "На выходе из котлов, не ниже, °C"), between(60, 200)
    ] = 85
    t_own_return_c: Annotated[
        float, Label("Water back from own needs, °C", "Греющая вода после собственных нужд, °C"), between(40, 120)
    ] = 70


class OwnNeeds(Case):
    """Oil and air are heated only where their temperature is given."""

    building_load_kw: float = 0
    t_raw_water_c: Annotated[float, Label("Raw water in winter", "Исходная вода зимой")] = 5
    t_raw_summer_c: Annotated[float, Label("Raw water in summer, °C", "Исходная вода летом, °C"), between(1, 30)] = 15
    t_treatment_c: Annotated[float, Label("Water into treatment, °C", "Вода перед ХВО, °C"), between(5, 45)] = 30
    treatment_use_pct: Annotated[
        float, Label("Treatment's own water, %", "Собственные нужды ХВО, %"), between(0, 50)
    ] = 20
    t_makeup_c: float = 70
    vent_pct: Annotated[float, Label("Deaerators' vent, %", "Выпар деаэраторов, %"), between(0, 1)] = 0.2
    t_fuel_c: Annotated[float | None, Label("Oil is heated to (blank: no)", "Подогрев мазута до (пусто — нет)")] = None
    t_stored_oil_c: Annotated[float, Label("Oil is heated from, °C", "Подогрев мазута от, °C"), between(0, 100)] = 60
    t_heated_air_c: Annotated[
        float | None,
        Label("Air is heated to, °C (blank: no)", "Подогрев воздуха до, °C (пусто — нет)"),
        between(0, 150),
    ] = None
    t_air_c: Annotated[float, Label("Air is heated from", "Подогрев воздуха от")] = 20
    alpha: Annotated[float, Label("Excess air at the burners", "Избыток воздуха в горелках"), between(1, 3)] = 1.1

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        start = must_exceed(Text("the temperature that heating starts from", "начальная температура"))
        pairs = (
            ("t_fuel_c", self.t_fuel_c, self.t_stored_oil_c),
            ("t_heated_air_c", self.t_heated_air_c, self.t_air_c),
        )
        refuse((name, start) for name, hot, cold in pairs if hot is not None and hot <= cold)
        return self
