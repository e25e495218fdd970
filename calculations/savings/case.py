"""What the `savings` calculation is given."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from calculations.fuels.fuel import VOLUME_REFERENCES, Fuel, VolumeReference
from calculations.notices import InputError
from calculations.savings.fans import Fan, within_a_year
from calculations.savings.money import Investment, Terms
from calculations.savings.reported import REPORTED, ReportedKey
from calculations.schema import Case, Label
from calculations.text import Text

MOST_LOADS = 100
UNTESTED = {
    "nearest": Text("Take the nearest tested load, with a warning", "Принять по ближайшей испытанной нагрузке"),
    "leave_out": Text("Count no gain in efficiency there", "Не учитывать на них прирост КПД"),
    "refuse": Text("Do not calculate", "Не выполнять расчёт"),
}


def _one_of(case: Case, *fields: str, required: bool = True) -> None:
    given = [name for name in fields if getattr(case, name) not in (None, [])]
    if len(given) > 1 or (required and not given):
        names = Text.join([Text("“{n}”", "«{n}»").format(n=case.label(name)) for name in fields])
        message = Text("Give one of these, and only one: {names}.", "Задайте ровно одно из значений: {names}.")
        raise InputError(given[1] if given else fields[0], message.format(names=names))


class Load(Case):
    """`output_kw` is the heat delivered; blowdown comes on top of it."""

    output_kw: float | None = None
    steam_t_h: float | None = None
    load_pct: float | None = None

    @model_validator(mode="after")
    def _one_load(self) -> Self:
        _one_of(self, "output_kw", "steam_t_h", "load_pct", required=False)
        if self.load_pct is not None and self.load_pct < 0.1:
            message = Text("Leave out the hours when the boiler is off.", "Часы простоя котла указывать не нужно.")
            raise InputError("load_pct", message)
        return self

    @property
    def given(self) -> bool:
        return bool(self.output_kw or self.steam_t_h or self.load_pct)


class Span(Load):
    hours_per_year_h: float

    @model_validator(mode="after")
    def _loaded(self) -> Self:
        _one_of(self, "output_kw", "steam_t_h", "load_pct")
        return self


class Point(Load):
    """A single point without a load holds at every load."""

    efficiency_pct: float | None = None
    fuel_per_gcal: float | None = None

    @model_validator(mode="after")
    def _one_figure(self) -> Self:
        _one_of(self, "efficiency_pct", "fuel_per_gcal")
        return self


class Zone(Load):
    efficiency_at_card_pct: float
    efficiency_at_optimum_pct: float


class State(Case):
    points: Annotated[
        list[Point], Label("Efficiency against load", "КПД по нагрузкам"), Field(min_length=1, max_length=MOST_LOADS)
    ]
    blowdown_pct: float | None = None


class Steam(Case):
    """Without `t_steam_c` the steam is saturated."""

    p_drum_mpa_g: float
    t_feed_c: float
    t_steam_c: float | None = None
    steam_moisture_pct: float = 0


class BoilerFan(Fan):
    """Its flow follows the boiler's load."""

    fan_nominal_flow_pct: float = 90


class Measure(Investment):
    """Exactly one of `after`, `zones`, `reported`, `expected_gain_pct` and `fans` says what it does."""

    name: Annotated[str, Label("Name", "Название"), Field(max_length=200)] = ""
    after: Annotated[State | None, Label("After the measure", "После мероприятия")] = None
    zones: Annotated[list[Zone], Label("O₂ trim by zones", "Коррекция по O₂: зоны"), Field(max_length=MOST_LOADS)] = []
    reported: Annotated[
        ReportedKey | None,
        Label("Reported gain", "Эффект по литературным данным", {key: gain.name for key, gain in REPORTED.items()}),
    ] = None
    expected_gain_pct: float | None = None
    fans: Annotated[
        list[BoilerFan], Label("Speed-controlled fans", "Вентиляторы с частотным приводом"), Field(max_length=4)
    ] = []

    @model_validator(mode="after")
    def _one_effect(self) -> Self:
        _one_of(self, "after", "zones", "reported", "expected_gain_pct", "fans")
        return self


class SavingsCase(Terms, Investment):
    """The year is a `profile`, or `yearly_heat_gcal` where nothing depends on load. The costs here are of `after`."""

    fuel: Annotated[Fuel, Label("Fuel", "Топливо")]
    gas_volume_reference_c: Annotated[
        VolumeReference, Label("Gas is counted and priced in m³ at", "Объём и цена газа — на м³ при", VOLUME_REFERENCES)
    ] = 20
    gas_price_per_m3: float | None = None
    fuel_price_per_t: float | None = None
    water_price_per_t: float | None = None
    nominal_kw: float | None = None
    nominal_steam_t_h: float | None = None
    steam: Annotated[Steam | None, Label("Steam conditions", "Параметры пара")] = None
    profile: Annotated[
        list[Span], Label("Yearly load profile", "Годовой график нагрузки"), Field(max_length=MOST_LOADS)
    ] = []
    yearly_heat_gcal: float | None = None
    untested_loads: Annotated[
        Literal["nearest", "leave_out", "refuse"],
        Label("Loads outside the tested range", "Нагрузки вне испытанного диапазона", UNTESTED),
    ] = "nearest"
    before: Annotated[State, Label("Before", "До наладки")]
    after: Annotated[State | None, Label("After", "После наладки")] = None
    measures: Annotated[list[Measure], Label("Measures", "Мероприятия"), Field(max_length=12)] = []

    @model_validator(mode="after")
    def _complete(self) -> Self:
        _one_of(self, "profile", "yearly_heat_gcal")
        within_a_year((span.hours_per_year_h for span in self.profile), "profile")
        if self.after is None and not self.measures:
            message = Text("Give the state after, or a measure.", "Задайте состояние после наладки или мероприятие.")
            raise InputError("after", message)
        if self.after is None and (self.capital_cost or self.yearly_upkeep_cost):
            message = Text("Give each measure its own costs.", "Укажите затраты отдельно у каждого мероприятия.")
            raise InputError("capital_cost" if self.capital_cost else "yearly_upkeep_cost", message)
        other = "fuel_price_per_t" if self.fuel.kind == "gas" else "gas_price_per_m3"
        if getattr(self, other) is not None:
            message = Text(
                "Gas is priced per m³, and other fuels per tonne.", "Цена газа задаётся за м³, прочего топлива — за т."
            )
            raise InputError(other, message)
        return self

    @property
    def price_field(self) -> str:
        return "gas_price_per_m3" if self.fuel.kind == "gas" else "fuel_price_per_t"
