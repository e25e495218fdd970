"""What the choice of a burner is given."""

import math
from itertools import pairwise
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from calculations.balance.setup import BOILER_KINDS
from calculations.notices import InputError, refuse
from calculations.plant import steam
from calculations.plant.burner.furnaces import FURNACES
from calculations.plant.firing import Fired
from calculations.schema import Case, Label
from calculations.text import Text

_NEEDED = Text("This figure is needed.", "Нужна эта величина.")
_SHAPES = {
    "box": Text("Chamber, by its sizes", "Камерная, по размерам"),
    "tube": Text("Flame tube, by its sizes", "Жаровая труба, по размерам"),
    **{name: Text.same(name) for name in FURNACES},
}
_DRAUGHTS = {
    "pressurised": Text("Pressurised furnace", "Под наддувом"),
    "balanced": Text("Furnace under draught", "Под разрежением"),
}
_SIZES = {
    "box": ("chamber_length_m", "chamber_width_m", "chamber_height_m"),
    "tube": ("chamber_length_m", "furnace_diameter_m"),
}


class Chamber(Case):
    """`shape` is `box`, `tube`, or a boiler type of the catalogue. Several burners stand side by side."""

    only_for = {
        "chamber_length_m": ("shape", "box", "tube"),
        "chamber_width_m": ("shape", "box"),
        "chamber_height_m": ("shape", "box"),
        "furnace_diameter_m": ("shape", "tube"),
    }

    shape: Annotated[str, Label("Furnace", "Топка", _SHAPES)]
    chamber_length_m: float | None = None
    chamber_width_m: float | None = None
    chamber_height_m: float | None = None
    furnace_diameter_m: float | None = None
    fill_pct: Annotated[
        float,
        Label("The flame may take, % of each size", "Факел может занимать, % каждого размера"),
        Field(ge=50, le=100),
    ] = 90
    volume_release_limit_kw_m3: float | None = None

    @model_validator(mode="after")
    def _sized(self) -> Self:
        if self.shape not in _SHAPES:
            message = Text("Choose one of: {names}.", "Допустимые значения: {names}.")
            raise InputError("shape", message.format(names="; ".join(_SHAPES)))
        needed = _SIZES.get(self.shape, ())
        refuse((name, _NEEDED) for name in needed if getattr(self, name) is None)
        unused = Text("This furnace does not take this size.", "Для такой топки этот размер не задаётся.")
        refuse((name, unused) for name in self.only_for if name not in needed and getattr(self, name) is not None)
        return self

    @property
    def sizes(self) -> tuple[float, float, float]:
        """Length, width and height; a tube's width and height are its diameter."""
        across = self.furnace_diameter_m or 0
        own = self.chamber_length_m or 0, self.chamber_width_m or across, self.chamber_height_m or across
        return FURNACES.get(self.shape, own)

    @property
    def volume_m3(self) -> float:
        return math.prod(self.sizes) * (math.pi / 4 if self.shape == "tube" else 1)


class FieldPoint(Case):
    burner_power_kw: Annotated[float, Label("Power", "Мощность")]
    burner_back_pressure_pa: Annotated[float, Label("Highest back-pressure", "Наибольшее противодавление")]


class Burner(Case):
    """From the maker's sheet. `field` is the upper edge of the working field, at 20 °C and 1000 mbar."""

    name: Annotated[str, Label("Burner", "Горелка"), Field(min_length=1, max_length=200)]
    burner_least_kw: float
    burner_most_kw: float
    flame_length_m: Annotated[
        float | None, Label("Flame length at the needed power", "Длина факела при требуемой мощности")
    ] = None
    flame_diameter_m: Annotated[float | None, Label("Flame diameter at that power", "Диаметр факела при ней")] = None
    p_gas_burner_kpa_g: Annotated[
        float | None, Label("Gas pressure lost in burner and train", "Потеря давления газа в горелке и рампе")
    ] = None
    own_fan: Annotated[bool, Label("Has its own fan", "Со своим вентилятором")] = True
    field: Annotated[
        list[FieldPoint],
        Label("Upper edge of the working field", "Верхняя граница рабочего поля"),
        Field(max_length=20),
    ] = []

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if self.burner_least_kw > self.burner_most_kw:
            raise InputError(
                "burner_least_kw", Text("This is above the highest power.", "Это больше наибольшей мощности.")
            )
        if any(low >= high for low, high in pairwise(self.edge()[0])):
            raise InputError("field", Text("List the powers as they rise.", "Перечислите мощности по возрастанию."))
        return self

    def edge(self, density: float = 1) -> tuple[list[float], list[float]]:
        """Powers and pressures. Thin air lowers both."""
        powers = [density * point.burner_power_kw for point in self.field]
        return powers, [density * point.burner_back_pressure_pa for point in self.field]


class _Boiler(Case):
    kind: Annotated[Literal["hot_water", "steam"], Label("Kind of boiler", "Вид котла", BOILER_KINDS)]
    nominal_kw: float | None = None
    nominal_steam_t_h: float | None = None
    p_drum_mpa_g: float | None = None
    t_steam_c: Annotated[
        float | None, Label("Superheated steam (blank: saturated)", "Перегретый пар (пусто — насыщенный)")
    ] = None
    t_feed_c: float | None = None
    blowdown_pct: float = 3
    efficiency_pct: Annotated[float, Label("Gross efficiency at nominal load", "КПД брутто при номинальной нагрузке")]
    least_load_pct: Annotated[
        float, Label("The boiler's lowest load, %", "Наименьшая нагрузка котла, %"), Field(ge=5, le=100)
    ] = 30
    count: Annotated[int, Label("Burners on the boiler", "Горелок на котле"), Field(ge=1, le=12)] = 1
    reserve_pct: Annotated[
        float, Label("Margin of power and pressure", "Запас по мощности и давлению"), Field(ge=0, le=50)
    ] = 10
    draught: Annotated[Literal["pressurised", "balanced"], Label("Gas path", "Газовый тракт", _DRAUGHTS)] = (
        "pressurised"
    )
    burner_boiler_loss_pa: float | None = None
    burner_flue_loss_pa: float = 0
    burner_stack_draught_pa: float = 0
    alpha: Annotated[float, Field(ge=1, le=3)] = 1.15
    t_air_c: float = 20
    p_baro_kpa: float = 100
    p_gas_supply_kpa_g: float | None = None
    chamber: Annotated[Chamber, Label("Furnace", "Топка")]
    burners: Annotated[list[Burner], Label("Burners to check", "Проверяемые горелки"), Field(max_length=10)] = []


class BurnerCase(Fired, _Boiler):
    """A hot-water boiler needs `nominal_kw`; a steam boiler its steam output, pressure and feed temperature."""

    folded = ("fuel",)
    only_for = Fired.only_for | {
        "nominal_kw": ("kind", "hot_water"),
        **dict.fromkeys(
            ["nominal_steam_t_h", "p_drum_mpa_g", "t_steam_c", "t_feed_c", "blowdown_pct"], ("kind", "steam")
        ),
        **dict.fromkeys(
            ["burner_boiler_loss_pa", "burner_flue_loss_pa", "burner_stack_draught_pa"], ("draught", "pressurised")
        ),
        "p_gas_supply_kpa_g": ("fuel.kind", "gas"),
    }

    @model_validator(mode="after")
    def _complete(self) -> Self:
        needed = ["nominal_steam_t_h", "p_drum_mpa_g", "t_feed_c"] if self.kind == "steam" else ["nominal_kw"]
        needed += ["burner_boiler_loss_pa"] * (self.draught == "pressurised")
        refuse((name, _NEEDED) for name in needed if getattr(self, name) is None)
        if self.fuel.kind == "solid":
            message = Text(
                "Burners are chosen for gas or liquid fuel.", "Горелку подбирают для газа или жидкого топлива."
            )
            raise InputError("fuel.kind", message)
        self.check_efficiency("efficiency_pct", self.efficiency_pct)
        if self.kind == "steam":
            drum = steam.absolute(self.p_drum_mpa_g or 0)
            boiling = steam.boiling_t(drum)
            wrong = {
                "t_feed_c": (self.t_feed_c or 0) >= boiling,
                "t_steam_c": (self.t_steam_c or boiling) < boiling - 2,
            }
            refuse((name, steam.boils_at(drum)) for name, found in wrong.items() if found)
        return self
