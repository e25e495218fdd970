"""What the water treatment is given. Limits and doses are customary figures that the user may change."""

from typing import Annotated, Literal, NamedTuple, Self

from pydantic import Field, model_validator

from calculations.notices import InputError, refuse
from calculations.plant import steam
from calculations.schema import Case, Label
from calculations.text import Text


class BoilerType(NamedTuple):
    title: Text
    residue_mg_kg: float
    hardness_meq_kg: float


BOILER_TYPES = {
    "flame_tube": BoilerType(Text("Flame-tube", "Жаротрубный"), 12000, 0.03),
    "smoke_tube": BoilerType(Text("Smoke-tube", "Дымогарный"), 5000, 0.03),
    "one_drum": BoilerType(Text("Water-tube, no lower drum", "Водотрубный без нижнего барабана"), 2000, 0.02),
    "two_drums": BoilerType(Text("Water-tube with a lower drum", "Водотрубный с нижним барабаном"), 3000, 0.02),
    "dkvr": BoilerType(Text("DKVR, drum separators", "ДКВР с сепарацией в барабане"), 3000, 0.02),
    "dkvr_cyclones": BoilerType(Text("DKVR, in-drum cyclones", "ДКВР с внутрибарабанными циклонами"), 4000, 0.02),
    "dkvr_staged": BoilerType(Text("DKVR, two-stage evaporation", "ДКВР с двухступенчатым испарением"), 6000, 0.02),
    "dkvr_external": BoilerType(Text("DKVR, external cyclones", "ДКВР с выносными циклонами"), 10000, 0.02),
    "hot_water": BoilerType(Text("Steel hot-water boiler", "Стальной водогрейный"), 0, 0.2),
    # No source gives cast iron a limit of its own, so it is held to that of steel.
    "cast_iron": BoilerType(Text("Cast-iron hot-water boiler", "Чугунный водогрейный"), 0, 0.2),
}
_HOT_WATER = ("hot_water", "cast_iron")
TypeName = Literal[
    "flame_tube", "smoke_tube", "one_drum", "two_drums", "dkvr", "dkvr_cyclones", "dkvr_staged", "dkvr_external",
    "hot_water", "cast_iron",
]  # fmt: skip
SchemeName = Literal["na", "na_na", "h_na", "na_nh4"]
SCHEMES: dict[SchemeName, Text] = {
    "na": Text("One-stage Na", "Одноступенчатое Na-катионирование"),
    "na_na": Text("Two-stage Na", "Двухступенчатое Na-катионирование"),
    "h_na": Text("H-Na", "H-Na-катионирование"),
    "na_nh4": Text("Na-NH₄", "Na-NH₄-катионирование"),
}
_SOURCES = {
    "mains": Text("Town mains", "Водопровод"),
    "well": Text("Well", "Скважина"),
    "surface": Text("River or lake", "Поверхностный источник"),
}
# 1 meq of calcium bicarbonate leaves 50 mg of carbonate on drying; no salt of hardness leaves less than 42.
_LEAST_RESIDUE_MG_MEQ = 42


class RawWater(Case):
    source: Annotated[Literal["mains", "well", "surface"], Label("Source", "Источник", _SOURCES)] = "mains"
    residue_mg_kg: Annotated[float, Field(ge=1)]
    hardness_meq_kg: float
    alkalinity_meq_kg: float
    t_raw_water_c: float = 10

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        least = _LEAST_RESIDUE_MG_MEQ * max(self.hardness_meq_kg, self.alkalinity_meq_kg)
        if self.residue_mg_kg < least:
            message = Text(
                "This hardness and alkalinity leave at least {least:.0f} mg/kg. Check the analysis and its units.",
                "При такой жёсткости и щёлочности сухой остаток не меньше {least:.0f} мг/кг. "
                "Проверьте анализ и единицы.",
            )
            raise InputError("residue_mg_kg", message.format(least=least))
        return self


class Condensate(Case):
    residue_mg_kg: Annotated[float, Field(ge=0.1, le=500)] = 5
    alkalinity_meq_kg: float = 0.05
    hardness_meq_kg: float = 0


class Conductivity(Case):
    feed_us_cm: float
    boiler_water_us_cm: float

    @model_validator(mode="after")
    def _concentrated(self) -> Self:
        if self.boiler_water_us_cm <= self.feed_us_cm:
            message = Text(
                "Boiler water must conduct better than feed water. Are the samples swapped?",
                "Электропроводность котловой воды должна быть выше, чем питательной. Не перепутаны ли пробы?",
            )
            raise InputError("boiler_water_us_cm", message)
        return self


class Limits(Case):
    blowdown_pct: Annotated[float, Label("Blowdown, share of steam, at most", "Продувка от пара, не более")] = 10
    blowdown_of_makeup_pct: Annotated[
        float,
        Label("Blowdown, share of make-up, at most", "Продувка от добавочной воды, не более"),
        Field(gt=0, le=100),
    ] = 25
    relative_alkalinity_pct: Annotated[
        float, Label("Relative alkalinity, at most", "Относительная щёлочность, не более"), Field(gt=3, le=100)
    ] = 20
    steam_co2_mg_kg: Annotated[float, Label("CO₂ in steam, at most", "CO₂ в паре, не более")] = 20
    residue_limit_mg_kg: Annotated[
        float | None,
        Label("Boiler water's residue (blank: by boiler type)", "Сухой остаток котловой воды (пусто — по типу котла)"),
    ] = None


class Softener(Case):
    """The defaults are for sulphonated coal. Its density, the doses, the rates and the run are unconfirmed."""

    filter_diameter_m: Annotated[
        float | None,
        Label("First-stage Na filter diameter (blank: choose)", "Диаметр Na-фильтра I ступени (пусто — подобрать)"),
    ] = None
    working_filters: Annotated[
        int, Label("Filters in work in each stage", "Рабочих фильтров в каждой ступени"), Field(ge=1, le=12)
    ] = 1
    filter_bed_m: float = 2
    cationite_geq_t: float = 315
    cationite_kg_m3: float = 700
    cationite_per_m3: Annotated[
        float | None,
        Label("or capacity by volume, g-eq/m³ (overrides both)", "или ёмкость по объёму, г-экв/м³ (вместо обеих)"),
        Field(ge=50, le=2500),
    ] = None
    reagent_g_geq: Annotated[float, Label("Salt in the first stage", "Удельный расход соли на I ступени")] = 150
    second_salt: Annotated[
        float, Label("Salt in the second stage, g/eq", "То же на II ступени, г/г-экв"), Field(ge=60, le=600)
    ] = 350
    acid_dose: Annotated[
        float, Label("H₂SO₄ for H filters, g/eq", "Удельный расход H₂SO₄, г/г-экв"), Field(ge=40, le=250)
    ] = 49
    ammonium_dose: Annotated[
        float, Label("(NH₄)₂SO₄ for NH₄ filters, g/eq", "Удельный расход (NH₄)₂SO₄, г/г-экв"), Field(ge=66, le=600)
    ] = 200
    first_rate: Annotated[
        float | None,
        Label(
            "Greatest rate in stage one, m/h (blank: by hardness)",
            "Наибольшая скорость на I ступени, м/ч (пусто — по жёсткости)",
        ),
        Field(ge=2, le=60),
    ] = None
    second_rate: Annotated[
        float, Label("Greatest rate in stage two, m/h", "Наибольшая скорость на II ступени, м/ч"), Field(ge=2, le=80)
    ] = 40
    shortest_run: Annotated[float, Label("Shortest run, h", "Наименьший фильтроцикл, ч"), Field(ge=1, le=200)] = 8
    brine_pct: Annotated[float, Label("Brine strength, %", "Концентрация раствора соли, %"), Field(ge=2, le=26)] = 8
    after_first: Annotated[
        float,
        Label("Hardness after stage one, meq/kg", "Жёсткость после I ступени, мг-экв/кг"),
        Field(ge=0.001, le=1),
    ] = 0.15
    after_second: Annotated[
        float,
        Label("Hardness after stage two, meq/kg", "Жёсткость после II ступени, мг-экв/кг"),
        Field(ge=0.001, le=0.1),
    ] = 0.015
    residue_factor: Annotated[
        float, Label("Residue after Na, times raw", "Рост сухого остатка после Na-фильтров, раз"), Field(ge=1, le=1.3)
    ] = 1.08
    alkalinity_meq_kg: Annotated[
        float, Label("Alkalinity left by H-Na or Na-NH₄", "Остаточная щёлочность после H-Na или Na-NH₄")
    ] = 0.7
    nitrate_pct: Annotated[
        float, Label("NaNO₃ solution strength, %", "Концентрация раствора NaNO₃, %"), Field(ge=5, le=10)
    ] = 8

    @property
    def capacity_geq_m3(self) -> float:
        return float(self.cationite_per_m3 or self.cationite_geq_t * self.cationite_kg_m3 / 1000)


_STEAM_ONLY = (
    "steam_t_h", "p_drum_mpa_g", "condensate_return_pct", "treated_share_pct", "bubbling", "copper", "p_flash_mpa_abs",
    "t_drain_c", "condensate", "measured", "limits",
)  # fmt: skip


class TreatmentCase(Case):
    """A steam plant needs `condensate_return_pct` or `treated_share_pct`; a hot-water plant needs `makeup_t_h`."""

    only_for = dict.fromkeys(_STEAM_ONLY, ("boiler_type", *(name for name in BOILER_TYPES if name not in _HOT_WATER)))

    folded = ("condensate", "limits", "softener")

    boiler_type: Annotated[TypeName, Label("Boilers", "Тип котлов", {k: v.title for k, v in BOILER_TYPES.items()})]
    scheme: Annotated[
        Literal["auto", SchemeName],
        Label("Scheme", "Схема обработки", {"auto": Text("Choose for me", "Подобрать"), **SCHEMES}),
    ] = "auto"
    steam_t_h: Annotated[float | None, Label("Steam output of the house", "Паропроизводительность котельной")] = None
    p_drum_mpa_g: float | None = None
    condensate_return_pct: float | None = None
    treated_share_pct: Annotated[
        float | None, Label("or treated water in the feed", "или доля химочищенной воды в питательной")
    ] = None
    makeup_t_h: float = 0
    hours_per_year_h: float = 8400
    hardness_limit_meq_kg: Annotated[
        float | None, Label("Allowed hardness (blank: by boiler type)", "Допустимая жёсткость (пусто — по типу котла)")
    ] = None
    p_flash_mpa_abs: float = 0.12
    t_drain_c: float = 40
    bubbling: Annotated[bool, Label("Deaerator with bubbling", "Деаэратор с барботажем")] = False
    copper: Annotated[
        bool, Label("Brass or copper, or users that bear no ammonia", "Есть латунь, медь или аммиак в паре недопустим")
    ] = True
    raw: Annotated[RawWater, Label("Raw water", "Исходная вода")]
    condensate: Annotated[Condensate, Label("Condensate", "Конденсат")] = Condensate()
    measured: Annotated[Conductivity | None, Label("Measured conductivity", "Измеренная электропроводность")] = None
    limits: Annotated[Limits, Label("Limits", "Нормы")] = Limits()
    softener: Annotated[Softener, Label("Filters and reagents", "Фильтры и реагенты")] = Softener()

    @model_validator(mode="after")
    def _complete(self) -> Self:
        needed = Text("This boiler house needs this figure.", "Для такой котельной нужна эта величина.")
        if not self.steam:
            refuse([("makeup_t_h", needed)] * (self.makeup_t_h < 0.001))
            if self.scheme == "na_nh4":
                message = Text("Na-NH₄ is for steam boilers only.", "Na-NH₄ применяют только для паровых котлов.")
                raise InputError("scheme", message)
            return self
        refuse((name, needed) for name in ("steam_t_h", "p_drum_mpa_g") if getattr(self, name) is None)
        if (self.condensate_return_pct is None) == (self.treated_share_pct is None):
            message = Text(
                "Give either the condensate return or the share of treated water.",
                "Задайте либо возврат конденсата, либо долю химочищенной воды.",
            )
            raise InputError("condensate_return_pct", message)
        if self.p_flash_mpa_abs >= steam.absolute(self.p_drum_mpa_g or 0):
            message = Text("This must be below the drum pressure.", "Должно быть ниже давления в барабане.")
            raise InputError("p_flash_mpa_abs", message)
        if self.t_drain_c <= self.raw.t_raw_water_c:
            raise InputError(
                "t_drain_c", Text("This must be above raw water.", "Должна быть выше, чем у исходной воды.")
            )
        return self

    @property
    def steam(self) -> bool:
        return self.boiler_type not in _HOT_WATER

    @property
    def residue_limit(self) -> float:
        return self.limits.residue_limit_mg_kg or BOILER_TYPES[self.boiler_type].residue_mg_kg

    @property
    def hardness_limit(self) -> float:
        return self.hardness_limit_meq_kg or BOILER_TYPES[self.boiler_type].hardness_meq_kg
