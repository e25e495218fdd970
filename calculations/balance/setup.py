"""What a heat balance needs besides the readings."""

from typing import Annotated, Literal, Self

from pydantic import model_validator

from calculations.fuels.fuel import VOLUME_REFERENCES, Fuel, VolumeReference
from calculations.fuels.products import Products
from calculations.notices import InputError
from calculations.schema import Case, Label
from calculations.text import Text

Method = Literal["normative", "ravich", "ambient", "siegert"]
METHODS: dict[Method, Text] = {
    "normative": Text("Normative Method", "Нормативный метод"),
    "ravich": Text("Ravich's method", "Метод Равича"),
    "ambient": Text("Enthalpy above the air temperature", "По энтальпии от температуры воздуха"),
    "siegert": Text("Siegert's formula", "Формула Зигерта"),
}
BOILER_KINDS = {"hot_water": Text("Hot-water", "Водогрейный"), "steam": Text("Steam", "Паровой")}
ALPHA_SOURCES = {
    "auto": Text("O₂, or CO₂ where there is no O₂", "По O₂, а без него по CO₂"),
    "o2": Text("O₂ only", "Только по O₂"),
    "co2": Text("CO₂ only", "Только по CO₂"),
    "nitrogen": Text("Nitrogen formula", "По азотной формуле"),
}
GAS_METERS = {
    "corrected": Text("Corrected volume", "Приведённый объём"),
    "actual": Text("Actual volume", "Рабочий объём"),
}


class Boiler(Case):
    """Without `q5_nominal_pct` the loss to the surroundings comes from a table by size, with a warning."""

    only_for = {
        **dict.fromkeys(["nominal_steam_t_h", "orifice_p_mpa_g", "orifice_t_c"], ("kind", "steam")),
        "condensing": ("kind", "hot_water"),
    }

    kind: Annotated[Literal["hot_water", "steam"], Label("Kind of boiler", "Вид котла", BOILER_KINDS)]
    nominal_kw: float | None = None
    nominal_steam_t_h: float | None = None
    q5_nominal_pct: float | None = None
    condensing: Annotated[bool, Label("Condensing boiler", "Конденсационный котёл")] = False
    fly_ash_share_pct: float | None = None
    orifice_p_mpa_g: float | None = None
    orifice_t_c: float | None = None

    @model_validator(mode="after")
    def _rated(self) -> Self:
        if self.nominal_kw is None and (self.kind == "hot_water" or self.nominal_steam_t_h is None):
            field = "nominal_kw" if self.kind == "hot_water" else "nominal_steam_t_h"
            raise InputError(
                field, Text("Give the boiler's nominal output.", "Укажите номинальную производительность.")
            )
        return self


class Settings(Case):
    """`gas_volume_reference_c` is what gas flows refer to; without it, the heating value's temperature."""

    method: Annotated[Method, Label("Method of the indirect balance", "Метод обратного баланса", METHODS)] = "normative"
    alpha_source: Annotated[
        Literal["auto", "o2", "co2", "nitrogen"], Label("Excess air from", "Избыток воздуха", ALPHA_SOURCES)
    ] = "auto"
    gas_meter: Annotated[
        Literal["corrected", "actual"], Label("The gas meter reads", "Счётчик газа показывает", GAS_METERS)
    ] = "corrected"
    gas_volume_reference_c: Annotated[
        VolumeReference | None, Label("Gas flow is in m³ at", "Расход газа дан в м³ при", VOLUME_REFERENCES)
    ] = None
    air_moisture_g_kg: float = 10
    atomising_steam_kg_kg: float = 0
    o2_reference_pct: float = 3


class Setup(Settings):
    only_for = {
        **dict.fromkeys(["gas_meter", "gas_volume_reference_c"], ("fuel.kind", "gas")),
        "atomising_steam_kg_kg": ("fuel.kind", "liquid"),
    }

    fuel: Annotated[Fuel, Label("Fuel", "Топливо")]
    boiler: Annotated[Boiler | None, Label("Boiler", "Котёл")] = None

    @property
    def products(self) -> Products:
        return Products(self.fuel, self.air_moisture_g_kg, self.atomising_steam_kg_kg)

    @property
    def flow_reference_c(self) -> int:
        return self.fuel.lhv_reference_c if self.gas_volume_reference_c is None else self.gas_volume_reference_c

    @property
    def fuel_flow_key(self) -> str:
        return "gas_m3_h" if self.fuel.kind == "gas" else "fuel_kg_h"
