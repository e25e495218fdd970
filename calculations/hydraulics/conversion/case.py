"""A steam boiler as it stands, its rows of tubes, and the hot-water duty wanted of it."""

from collections.abc import Iterator
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from calculations.hydraulics.choices import Name, Switched
from calculations.hydraulics.draught.case import PATHS, Paths
from calculations.hydraulics.water.case import LIMITS, WARM_RETURN, Limits, boiling_problems
from calculations.hydraulics.water.links import SURFACES
from calculations.notices import refuse
from calculations.schema import Case, Label
from calculations.text import Text
from calculations.thermal.model.boiler import BoilerModel
from calculations.thermal.model.point import OperatingPoint, StudyCase, ThermalCase

FEEDS = {
    "either": Text("Whichever suits", "Подобрать"),
    "lower": Text("The lower drum", "В нижний барабан"),
    "upper": Text("The upper drum", "В верхний барабан"),
}


def is_convertible(boiler: BoilerModel) -> bool:
    kinds = {surface.kind for surface in boiler.surfaces}
    return boiler.kind == "steam" and not boiler.furnace.is_tube and "smoke_tubes" not in kinds and "bank" in kinds


class Service(Switched):
    """Give the water flow or the outlet temperature. The water always leaves by the upper drum, with its air."""

    output_kw: float
    t_water_in_c: float
    t_water_out_c: float | None = None
    water_t_h: Annotated[float | None, Label("Or the water flow", "Или расход воды")] = None
    p_water_out_mpa_g: float
    t_mains_return_c: Annotated[
        float | None, Label("Return water, to find the recirculation", "Обратная вода, для расчёта рециркуляции")
    ] = None
    allowed_loss_kpa: float = 150
    velocity_reserve_pct: float = 10
    roughness_mm: Annotated[float, Label("Roughness of the tubes", "Шероховатость труб")] = 1
    feed: Annotated[Literal["either", "lower", "upper"], Label("Water is fed to", "Подвод воды", FEEDS)] = "either"

    def problems(self) -> Iterator[tuple[str, Text]]:
        if (self.water_t_h is None) == (self.t_water_out_c is None):
            message = Text(
                "Give either the flow or the outlet temperature.", "Задайте либо расход, либо температуру на выходе."
            )
            yield "water_t_h", message
        if self.t_water_out_c is not None and self.t_water_out_c <= self.t_water_in_c:
            yield "t_water_out_c", Text("The water must leave warmer.", "Вода на выходе должна быть теплее.")
        if (self.t_mains_return_c or 0) > self.t_water_in_c:
            yield "t_mains_return_c", WARM_RETURN
        yield from boiling_problems(
            self.p_water_out_mpa_g, t_water_in_c=self.t_water_in_c, t_water_out_c=self.t_water_out_c
        )


class TubeGroup(Switched):
    """Like rows of tubes between the drums. A baffle can stand between any two rows, and stands after the last."""

    name: Name = ""
    surface: Annotated[
        Literal["screen", "bank"], Label("Surface", "Поверхность", {key: SURFACES[key] for key in ("screen", "bank")})
    ] = "bank"
    row_count: int
    row_tubes: int
    bore_mm: float = 46
    link_length_m: Annotated[float, Label("Length of a tube", "Длина трубы")]
    local_zeta: float = 2
    heating_area_m2: Annotated[
        float | None, Label("Heating surface (blank: by the tubes)", "Поверхность нагрева (пусто — по трубам)")
    ] = None


class Coils(Case):
    """The economiser stands ahead of the boiler; an orifice in its bypass sets its share of the water."""

    wanted_share_pct: Annotated[float, Label("Its share of the water", "Доля воды через экономайзер"), Field(ge=2)]
    tube_count: Annotated[int, Label("Coils in parallel", "Число параллельных змеевиков")]
    bore_mm: float = 60
    link_length_m: Annotated[float, Label("Length of a coil", "Длина змеевика")]
    local_zeta: float
    bypass_bore_mm: float


class _ConversionFirst(Case):
    """Puts these ahead of the boiler model on the form."""

    pass_height_m: Annotated[float, Label("Height between the tubes' ends", "Разность высот концов труб в барабанах")]
    service: Annotated[Service, Label("Hot-water duty wanted", "Требуемый водогрейный режим")]
    groups: Annotated[
        list[TubeGroup],
        Label("Rows of tubes along the water path: screens and bank", "Ряды труб по ходу воды: экраны и пучок"),
        Field(min_length=1, max_length=12),
    ]
    economiser: Annotated[Coils | None, Label("Economiser's water side", "Экономайзер по воде")] = None
    limits: Annotated[Limits, LIMITS] = Limits()
    paths: Annotated[Paths, PATHS]


class ConversionCase(ThermalCase, _ConversionFirst):
    """`boiler` and `point` are the steam boiler before the conversion."""

    folded = (*StudyCase.folded, "limits")

    point: Annotated[OperatingPoint, Label("Steam duty before the conversion", "Паровой режим до перевода")]

    @model_validator(mode="after")
    def _convertible(self) -> Self:
        refuse([*self._misfits(), *self.paths.misfits(self.boiler)])
        return self

    def _misfits(self) -> Iterator[tuple[str, Text]]:
        if not is_convertible(self.boiler):
            message = Text(
                "This needs a water-tube steam boiler with a bank.", "Нужен паровой водотрубный котёл с пучком."
            )
            yield "boiler.kind", message
        if {group.surface for group in self.groups} != {"screen", "bank"}:
            yield "groups", Text("List both the screens and the bank.", "Задайте ряды и экранов, и пучка.")
        if any(surface.is_economiser for surface in self.boiler.surfaces) != (self.economiser is not None):
            message = Text(
                "Describe the economiser here if the model has one, and only then.",
                "Экономайзер описывают здесь тогда и только тогда, когда он есть в модели котла.",
            )
            yield "economiser", message
        for n, group in enumerate(self.groups):
            if group.link_length_m < self.pass_height_m:
                yield (
                    f"groups[{n}].link_length_m",
                    Text("The tube is shorter than the height.", "Труба короче разности высот."),
                )
