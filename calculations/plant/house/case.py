"""What the thermal scheme is given. The defaults are customary figures that the user may change."""

from collections.abc import Iterator
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from calculations.balance.setup import BOILER_KINDS
from calculations.notices import refuse
from calculations.plant import steam
from calculations.plant.climate import Climate
from calculations.plant.firing import GROSS_EFFICIENCY, Fired
from calculations.quantities.units import KW_PER_GCAL_H
from calculations.schema import Case, Label
from calculations.text import Text

MOST_BOILERS = 12
_SYSTEMS = {"closed": Text("Closed", "Закрытая"), "open": Text("Open", "Открытая")}
_INSTALLED = Label("Installed boilers, each (blank: choose)", "Установленные котлы, каждый (пусто — подобрать)")
_SIZES = Label("Sizes to choose from", "Типоразмеры для подбора")
_SIZES_KW = [
    100,
    250,
    400,
    630,
    1000,
    1600,
    2000,
    3150,
    *(round(n * KW_PER_GCAL_H, 1) for n in (4, 6.5, 10, 20, 30, 50, 100)),
]


def _between(low: float, high: float) -> Any:
    return Field(ge=low, le=high)


def _not_below(other: Text) -> Text:
    return Text("This must be above {other}.", "Должно быть выше, чем {other}.").format(other=other)


def _not_above(other: Text) -> Text:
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
        float, Label("Into the radiators, at most, °C", "В системах отопления, не выше, °C"), _between(40, 150)
    ] = 95
    t_floor_c: Annotated[
        float | None,
        Label("Lowest supply, °C (blank: 70; open 60)", "Излом графика, °C (пусто — 70, в открытой 60)"),
        _between(55, 95),
    ] = None
    t_tap_return_c: Annotated[
        float, Label("Return from hot-water heaters, °C", "Обратка после подогревателей ГВС, °C"), _between(20, 50)
    ] = 30
    t_tap_c: Annotated[float, Label("Hot water at the taps, °C", "Температура горячей воды, °C"), _between(50, 75)] = 60
    tap_peak_factor: Annotated[
        float,
        Label("Hot water in design winter, times the mean", "ГВС в расчётном режиме, раз от средней"),
        _between(1, 4),
    ] = 1
    tap_summer_pct: Annotated[
        float, Label("Hot water in summer, % of the mean", "ГВС летом, % от средней"), _between(0, 150)
    ] = 65
    loss_pct: Annotated[float, Label("Heat lost in the network, %", "Потери тепла в сетях, %"), _between(0, 50)] = 5
    leak_pct: Annotated[float, Label("Leaks, % of the circulation", "Утечка, % от циркуляции"), _between(0, 10)] = 1.5

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        returning = _not_below(Text("the return temperature by 5 K or more", "температура обратки, хотя бы на 5 °C"))
        hot = ("t_network_supply_c", "t_radiators_c")
        refuse((name, returning) for name in hot if getattr(self, name) < self.t_network_return_c + 5)
        floor = Text("the schedule's break, {t:g} °C, or equal to it", "излом графика, {t:g} °C, или равно ему")
        refuse(
            [("t_network_supply_c", _not_below(floor.format(t=self.floor_c)))]
            * (self.floor_c > self.t_network_supply_c)
        )
        return self

    @property
    def floor_c(self) -> float:
        return float(self.t_floor_c or ((70 if self.system == "closed" else 60) if self.tap_water_load_kw else 0))


class SteamPlant(Case):
    p_drum_mpa_g: Annotated[float, Label("Steam pressure (gauge)", "Давление пара (изб.)")]
    t_steam_c: Annotated[
        float | None, Label("Superheated steam (blank: saturated)", "Перегретый пар (пусто — насыщенный)")
    ] = None
    process_steam_t_h: Annotated[float, Label("Process steam, live", "Свежий пар на производство")] = 0
    process_reduced_t_h: float = 0
    process_mean_pct: Annotated[
        float, Label("Process load, season mean, %", "Нагрузка производства в среднем за зиму, %"), _between(0, 100)
    ] = 100
    process_summer_pct: Annotated[
        float, Label("Process load, summer mean, %", "Нагрузка производства в среднем за лето, %"), _between(0, 100)
    ] = 100
    condensate_return_pct: Annotated[
        float, Label("Process condensate returned", "Возврат конденсата с производства")
    ] = 60
    t_condensate_c: Annotated[float, Label("Its temperature", "Температура этого конденсата")] = 50
    t_heater_condensate_c: Annotated[
        float, Label("Condensate after the heaters, °C", "Конденсат после подогревателей, °C"), _between(50, 100)
    ] = 80
    p_reduced_mpa_abs: float = 0.6
    p_deaerator_mpa_abs: float = 0.12
    t_to_deaerator_c: Annotated[
        float, Label("Make-up into its deaerator, °C", "Подпиточная вода перед деаэратором, °C"), _between(50, 160)
    ] = 94
    t_boiler_makeup_c: Annotated[
        float,
        Label("Boiler make-up into the deaerator, °C", "Добавочная вода перед деаэратором, °C"),
        _between(20, 160),
    ] = 80
    t_feed_c: Annotated[
        float | None, Label("Feed after its heater (blank: none)", "Питательная вода после подогревателя (пусто — нет)")
    ] = None
    blowdown_pct: float = 3
    t_drain_c: float = 50
    steam_loss_pct: Annotated[
        float, Label("Steam lost in the house, %", "Потери пара в котельной, %"), _between(0, 15)
    ] = 2
    injection: Annotated[bool, Label("Reduced steam is cooled by injection", "РОУ с впрыском (иначе РУ)")] = True
    separator: Annotated[bool, Label("Blowdown flash separator", "Сепаратор непрерывной продувки")] = True
    cooler: Annotated[bool, Label("Blowdown cooler", "Охладитель продувки")] = True
    installed_steam_t_h: Annotated[list[float], _INSTALLED, Field(max_length=MOST_BOILERS)] = []
    nominal_steam_t_h: Annotated[list[float], _SIZES, Field(min_length=1, max_length=30)] = [
        1, 2.5, 4, 6.5, 10, 16, 25, 35, 50, 75,
    ]  # fmt: skip

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        refuse(self._problems())
        return self

    def _problems(self) -> Iterator[tuple[str, Text]]:
        drum, deaerator = steam.absolute(self.p_drum_mpa_g), self.p_deaerator_mpa_abs
        if self.p_reduced_mpa_abs > drum:
            yield "p_reduced_mpa_abs", _not_above(Text("the boilers' pressure", "давление в котлах"))
        if deaerator >= self.p_reduced_mpa_abs:
            yield "p_deaerator_mpa_abs", _not_above(Text("the reduced pressure", "давление редуцированного пара"))
        if self.t_steam_c is not None and self.t_steam_c < steam.boiling_t(drum) - 2:
            yield "t_steam_c", steam.boils_at(drum)
        for name in ("t_to_deaerator_c", "t_boiler_makeup_c"):
            if getattr(self, name) >= steam.boiling_t(deaerator):
                yield (
                    name,
                    _not_above(
                        Text("{t:.1f} °C in the deaerator", "{t:.1f} °C в деаэраторе").format(
                            t=steam.boiling_t(deaerator)
                        )
                    ),
                )
        low, high = steam.boiling_t(deaerator), steam.boiling_t(self.p_reduced_mpa_abs)
        if self.t_feed_c is not None and not low < self.t_feed_c < high:
            message = Text(
                "The heater can give between {low:.1f} and {high:.1f} °C.",
                "Подогреватель может дать от {low:.1f} до {high:.1f} °C.",
            )
            yield "t_feed_c", message.format(low=low, high=high)


class WaterPlant(Case):
    """Each boiler in work carries its design flow: its output between the design inlet and outlet temperatures."""

    t_water_out_c: Annotated[
        float | None,
        Label("Boilers' design outlet (blank: as the supply)", "Расчётная за котлом (пусто — как в подаче)"),
    ] = None
    least_inlet_water_c: Annotated[float, Label("Into the boilers, at least", "На входе в котлы, не ниже")] = 70
    t_least_outlet_c: Annotated[
        float, Label("Out of the boilers, at least, °C", "На выходе из котлов, не ниже, °C"), _between(60, 200)
    ] = 85
    t_own_return_c: Annotated[
        float, Label("Water back from own needs, °C", "Греющая вода после собственных нужд, °C"), _between(40, 120)
    ] = 70
    installed_kw: Annotated[list[float], _INSTALLED, Field(max_length=MOST_BOILERS)] = []
    nominal_kw: Annotated[list[float], _SIZES, Field(min_length=1, max_length=30)] = _SIZES_KW


class OwnNeeds(Case):
    """Oil and air are heated only where their temperature is given."""

    building_load_kw: float = 0
    t_raw_water_c: Annotated[float, Label("Raw water in winter", "Исходная вода зимой")] = 5
    t_raw_summer_c: Annotated[float, Label("Raw water in summer, °C", "Исходная вода летом, °C"), _between(1, 30)] = 15
    t_treatment_c: Annotated[float, Label("Water into treatment, °C", "Вода перед ХВО, °C"), _between(5, 45)] = 30
    treatment_use_pct: Annotated[
        float, Label("Treatment's own water, %", "Собственные нужды ХВО, %"), _between(0, 50)
    ] = 20
    t_makeup_c: float = 70
    vent_pct: Annotated[float, Label("Deaerators' vent, %", "Выпар деаэраторов, %"), _between(0, 1)] = 0.2
    t_fuel_c: Annotated[float | None, Label("Oil is heated to (blank: no)", "Подогрев мазута до (пусто — нет)")] = None
    t_stored_oil_c: Annotated[float, Label("Oil is heated from, °C", "Подогрев мазута от, °C"), _between(0, 100)] = 60
    t_heated_air_c: Annotated[
        float | None,
        Label("Air is heated to, °C (blank: no)", "Подогрев воздуха до, °C (пусто — нет)"),
        _between(0, 150),
    ] = None
    t_air_c: Annotated[float, Label("Air is heated from", "Подогрев воздуха от")] = 20
    alpha: Annotated[float, Label("Excess air at the burners", "Избыток воздуха в горелках"), _between(1, 3)] = 1.1

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        start = _not_below(Text("the temperature that heating starts from", "начальная температура"))
        pairs = (
            ("t_fuel_c", self.t_fuel_c, self.t_stored_oil_c),
            ("t_heated_air_c", self.t_heated_air_c, self.t_air_c),
        )
        refuse((name, start) for name, hot, cold in pairs if hot is not None and hot <= cold)
        return self


class _Choices(Case):
    kind: Annotated[Literal["steam", "hot_water"], Label("Boilers", "Котлы", BOILER_KINDS)]
    efficiency_pct: Annotated[float, GROSS_EFFICIENCY]
    least_load_pct: Annotated[
        float, Label("A boiler's lowest load, %", "Наименьшая нагрузка котла, %"), _between(0, 90)
    ] = 30
    most_boilers: Annotated[
        int, Label("When choosing, boilers at most", "При подборе котлов не больше"), _between(2, MOST_BOILERS)
    ] = 4
    climate: Annotated[HouseClimate, Label("Climate", "Климат")]
    network: Annotated[Network, Label("Heat network", "Тепловая сеть")] = Network()
    steam: Annotated[SteamPlant | None, Label("Steam boilers and consumers", "Паровые котлы и потребители пара")] = None
    hot_water: Annotated[WaterPlant, Label("Hot-water boilers", "Водогрейные котлы")] = WaterPlant()
    own: Annotated[OwnNeeds, Label("Make-up and own needs", "Подпитка и собственные нужды")] = OwnNeeds()


class HouseCase(Fired, _Choices):
    """A steam house needs `steam`."""

    only_for = Fired.only_for | {"steam": ("kind", "steam"), "hot_water": ("kind", "hot_water")}

    @model_validator(mode="after")
    def _workable(self) -> Self:
        self.check_efficiency("efficiency_pct", self.efficiency_pct)
        if self.kind == "steam" and self.steam is None:
            refuse([("steam", Text("Add the steam conditions.", "Добавьте параметры пара."))])
        refuse(
            [*self._common_problems(), *(self._steam_problems(self.plant) if self.plant else self._water_problems())]
        )
        return self

    @property
    def plant(self) -> SteamPlant | None:
        return self.steam if self.kind == "steam" else None

    @property
    def heats_network(self) -> bool:
        return bool(self.network.heating_load_kw or self.network.ventilation_load_kw or self.network.tap_water_load_kw)

    @property
    def t_boiler_out_c(self) -> float:
        return self.hot_water.t_water_out_c or self.network.t_network_supply_c

    @property
    def t_boiler_in_c(self) -> float:
        return max(self.hot_water.least_inlet_water_c, self.network.t_network_return_c)

    def _common_problems(self) -> Iterator[tuple[str, Text]]:
        process = self.plant and (self.plant.process_steam_t_h or self.plant.process_reduced_t_h)
        if not (self.heats_network or process):
            yield "network.heating_load_kw", Text("Give at least one load.", "Задайте хотя бы одну нагрузку.")
        if self.network.t_network_return_c <= self.climate.t_indoor_c:
            yield "network.t_network_return_c", _not_below(Text("the indoor temperature", "температура в помещениях"))
        if self.own.t_fuel_c is not None and self.fuel.kind != "liquid":
            yield "own.t_fuel_c", Text("Only liquid fuel is heated.", "Подогревают только жидкое топливо.")

    def _too_hot(self, heating_c: float, medium: Text, *more: tuple[str, float]) -> Iterator[tuple[str, Text]]:
        heated = [("own.t_fuel_c", self.own.t_fuel_c), ("own.t_heated_air_c", self.own.t_heated_air_c), *more]
        message = _not_above(Text.same("{medium}, {t:.1f} °C").format(medium=medium, t=heating_c))
        yield from ((name, message) for name, t in heated if t is not None and t >= heating_c)

    def _steam_problems(self, plant: SteamPlant) -> Iterator[tuple[str, Text]]:
        supply = [("network.t_network_supply_c", self.network.t_network_supply_c)] * self.heats_network
        medium = Text("the reduced steam", "температура редуцированного пара")
        yield from self._too_hot(steam.boiling_t(plant.p_reduced_mpa_abs), medium, *supply)
        if self.heats_network and plant.t_heater_condensate_c <= self.network.t_network_return_c:
            yield "steam.t_heater_condensate_c", _not_below(Text("the network's return", "температура обратки"))

    def _water_problems(self) -> Iterator[tuple[str, Text]]:
        plant = self.hot_water
        medium = Text("the boilers' lowest outlet", "наименьшая температура за котлами")
        more = (("own.t_makeup_c", self.own.t_makeup_c), ("hot_water.t_own_return_c", plant.t_own_return_c))
        yield from self._too_hot(plant.t_least_outlet_c, medium, *more)
        least = max(self.network.t_network_supply_c, plant.t_least_outlet_c, self.t_boiler_in_c + 5)
        if self.t_boiler_out_c < least:
            message = Text(
                "The supply and the lowest inlet and outlet need boilers for at least {t:g} °C.",
                "Для такой подачи и наименьших температур на входе и выходе нужны котлы хотя бы на {t:g} °C.",
            )
            yield "hot_water.t_water_out_c", message.format(t=float(least))
