"""What the thermal scheme is given."""

from collections.abc import Iterator
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from calculations.balance.setup import BOILER_KINDS
from calculations.notices import refuse
from calculations.plant import steam
from calculations.plant.firing import GROSS_EFFICIENCY, MOST_LISTED, Fired
from calculations.plant.house.inputs import (
    HouseClimate,
    Network,
    OwnNeeds,
    WaterPlant,
    between,
    must_exceed,
    must_stay_below,
)
from calculations.plant.house.steam_inputs import SteamPlant
from calculations.quantities.units import KW_PER_GCAL_H
from calculations.schema import Case, Label
from calculations.text import Text

MOST_BOILERS, LONGEST_NAMES = 12, 1000
_INSTALLED = Label("Installed boilers, each (blank: choose)", "Установленные котлы, каждый (пусто — подобрать)")
_SIZES = Label("Sizes to choose from", "Типоразмеры для подбора")
_SIZES_T_H = [1, 2.5, 4, 6.5, 10, 16, 25, 35, 50, 75]
_SIZES_KW = [round(n * KW_PER_GCAL_H, 2) for n in (0.1, 0.2, 0.35, 0.55, 0.86, 1.4, 2.15, 4, 6.5, 10, 20, 30, 50, 100)]


class _Choices(Case):
    kind: Annotated[Literal["steam", "hot_water"], Label("Kind of boilers", "Вид котлов", BOILER_KINDS)]
    efficiency_pct: Annotated[float, GROSS_EFFICIENCY]
    least_load_pct: Annotated[
        float, Label("A boiler's lowest load, %", "Наименьшая нагрузка котла, %"), between(0, 90)
    ] = 30
    most_boilers: Annotated[
        int, Label("When choosing, boilers at most", "При подборе котлов не больше"), between(2, MOST_BOILERS)
    ] = 4
    installed_steam_t_h: Annotated[list[float], _INSTALLED, Field(max_length=MOST_LISTED)] = []
    nominal_steam_t_h: Annotated[list[float], _SIZES, Field(min_length=1, max_length=30)] = _SIZES_T_H
    installed_kw: Annotated[list[float], _INSTALLED, Field(max_length=MOST_LISTED)] = []
    nominal_kw: Annotated[list[float], _SIZES, Field(min_length=1, max_length=30)] = _SIZES_KW
    left_out: Annotated[
        str, Label("Boilers left out of this scheme", "Котлы, не вошедшие в эту схему"), Field(max_length=LONGEST_NAMES)
    ] = ""
    climate: Annotated[HouseClimate, Label("Climate", "Климат")]
    network: Annotated[Network, Label("Heat network", "Тепловая сеть")] = Network()
    steam: Annotated[SteamPlant | None, Label("Steam boilers and consumers", "Паровые котлы и потребители пара")] = None
    hot_water: Annotated[WaterPlant, Label("Hot-water boilers", "Водогрейные котлы")] = WaterPlant()
    own: Annotated[OwnNeeds, Label("Make-up and own needs", "Подпитка и собственные нужды")] = OwnNeeds()


class HouseCase(Fired, _Choices):
    """A steam house needs `steam`."""

    folded = ("own", "fuel", "most_boilers", "nominal_steam_t_h", "nominal_kw")
    only_for = Fired.only_for | {
        **dict.fromkeys(["installed_steam_t_h", "nominal_steam_t_h", "steam"], ("kind", "steam")),
        **dict.fromkeys(["installed_kw", "nominal_kw", "hot_water"], ("kind", "hot_water")),
    }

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
        installed = "installed_steam_t_h" if self.plant else "installed_kw"
        if len(getattr(self, installed)) > MOST_BOILERS:
            message = Text("A scheme takes at most {most} boilers.", "В схеме может быть не больше {most} котлов.")
            yield installed, message.format(most=MOST_BOILERS)
        process = self.plant and (self.plant.process_steam_t_h or self.plant.process_reduced_t_h)
        if not (self.heats_network or process):
            yield "network.heating_load_kw", Text("Give at least one load.", "Задайте хотя бы одну нагрузку.")
        if self.network.t_network_return_c <= self.climate.t_indoor_c:
            yield "network.t_network_return_c", must_exceed(Text("the indoor temperature", "температура в помещениях"))
        if self.own.t_fuel_c is not None and self.fuel.kind != "liquid":
            yield "own.t_fuel_c", Text("Only liquid fuel is heated.", "Подогревают только жидкое топливо.")

    def _too_hot(self, heating_c: float, medium: Text, *more: tuple[str, float]) -> Iterator[tuple[str, Text]]:
        heated = [("own.t_fuel_c", self.own.t_fuel_c), ("own.t_heated_air_c", self.own.t_heated_air_c), *more]
        message = must_stay_below(Text.same("{medium}, {t:.1f} °C").format(medium=medium, t=heating_c))
        yield from ((name, message) for name, t in heated if t is not None and t >= heating_c)

    def _steam_problems(self, plant: SteamPlant) -> Iterator[tuple[str, Text]]:
        supply = [("network.t_network_supply_c", self.network.t_network_supply_c)] * self.heats_network
        medium = Text("the reduced steam", "температура редуцированного пара")
        yield from self._too_hot(steam.boiling_t(plant.p_reduced_mpa_abs), medium, *supply)
        if self.heats_network and plant.t_heater_condensate_c <= self.network.t_network_return_c:
            yield "steam.t_heater_condensate_c", must_exceed(Text("the network's return", "температура обратки"))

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
