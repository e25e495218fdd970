"""The air and gas paths round a boiler model, their machines, and what was measured on them."""

from collections.abc import Iterator
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from calculations.balance.excess_air import o2_problem
from calculations.hydraulics.choices import Switched
from calculations.hydraulics.curves import MOST_POINTS, Curve, curve_problems
from calculations.hydraulics.draught.elements import AirElement, Element, FlueElement
from calculations.notices import refuse
from calculations.quantities.units import ATMOSPHERE_KPA
from calculations.savings.fans import CONTROLS
from calculations.schema import Case, Label
from calculations.text import Text
from calculations.thermal.model.boiler import BoilerModel
from calculations.thermal.model.point import StudyCase, ThermalCase

MOST_ELEMENTS, MOST_MEASURED = 40, 50
SCHEMES = {
    "balanced": Text("With an exhauster", "С дымососом"),
    "forced": Text("Pressurised", "Под наддувом"),
    "natural": Text("Natural", "Естественная"),
}
STACKS = {
    "steel": Text("Bare steel", "Стальная без изоляции"),
    "insulated": Text("Insulated steel", "Стальная с изоляцией"),
    "lined": Text("Brick or concrete", "Кирпичная или железобетонная"),
}
FAN, EXHAUSTER, STACK = Text("Fan", "Вентилятор"), Text("Exhauster", "Дымосос"), Text("Stack", "Дымовая труба")
PATHS = Label("Air and gas paths", "Газовоздушный тракт")
# Customary figures without a confirmed source, W/(m²·K).
_STACK_K = {"steel": 8.0, "insulated": 1.0, "lined": 2.5}
_Elements = Field(max_length=MOST_ELEMENTS)


class Stack(Case):
    wall: Annotated[Literal["steel", "insulated", "lined"], Label("Kind of stack", "Тип трубы", STACKS)] = "steel"
    chimney_height_m: float
    chimney_mouth_mm: float
    chimney_base_mm: float | None = None
    chimney_k_w_m2k: float | None = None
    chimney_boilers: int = 1

    @property
    def k_w_m2k(self) -> float:
        return _STACK_K[self.wall] if self.chimney_k_w_m2k is None else self.chimney_k_w_m2k


class Machine(Switched):
    """A fan or an exhauster. Its curve is that with the vanes wide open, on air at `t_curve_c` and 101.325 kPa."""

    curve_flow_m3_h: Annotated[
        list[float],
        Label("Flows on the curve", "Подачи по характеристике"),
        Field(max_length=MOST_POINTS),
    ] = []
    curve_pressure_pa: Annotated[
        list[float], Label("Total pressures at those flows", "Полные давления при них"), Field(max_length=MOST_POINTS)
    ] = []
    t_curve_c: float = 20
    control: Annotated[Literal["damper", "guide_vanes"], Label("Control", "Регулирование", CONTROLS)] = "guide_vanes"
    fan_set_efficiency_pct: float = 65

    def problems(self) -> Iterator[tuple[str, Text]]:
        if self.curve_flow_m3_h or self.curve_pressure_pa:
            yield from curve_problems(self.curve_flow_m3_h, self.curve_pressure_pa, "curve_pressure_pa")

    @property
    def curve(self) -> Curve | None:
        return Curve(self.curve_flow_m3_h, self.curve_pressure_pa) if self.curve_flow_m3_h else None


class Exhauster(Machine):
    t_curve_c: float = 200


class BankTurn(Case):
    """A turn of the gas among a surface's tubes, taken at that surface's velocity."""

    surface_number: Annotated[int, Label("In surface No.", "В поверхности №"), Field(ge=1)] = 1
    turn_degree: float


class Paths(Switched):
    """The model's surfaces take their places in the gas path by themselves; list only what lies between and beyond."""

    only_for = {"furnace_draught_pa": ("scheme", "balanced", "natural"), "exhauster": ("scheme", "balanced")}

    scheme: Annotated[Literal["balanced", "forced", "natural"], Label("Draught", "Тяга", SCHEMES)] = "balanced"
    furnace_draught_pa: float = 20
    t_outdoor_c: float = 20
    p_baro_kpa: float = ATMOSPHERE_KPA
    flow_margin: float = 1.1
    pressure_margin: float = 1.2
    economiser_row_zeta: float = 0.5
    air: Annotated[list[AirElement], Label("Air path, up to the furnace", "Воздушный тракт до топки"), _Elements] = []
    fan: Annotated[Machine | None, Label(FAN.en, FAN.ru)] = None
    bank_turns: Annotated[list[BankTurn], Label("Turns inside the banks", "Повороты газов в пучках"), _Elements] = []
    flue: Annotated[list[FlueElement], Label("Flues before the exhauster", "Газоходы до дымососа"), _Elements] = []
    exhauster: Annotated[Exhauster | None, Label(EXHAUSTER.en, EXHAUSTER.ru)] = None
    discharge: Annotated[list[Element], Label("Flues on to the stack", "Газоходы от дымососа до трубы"), _Elements] = []
    stack: Annotated[Stack, Label(STACK.en, STACK.ru)]

    def problems(self) -> Iterator[tuple[str, Text]]:
        if not self.air and (self.fan or self.scheme == "forced"):
            yield "air", Text("The fan needs an air path; add the burner.", "Задайте воздушный тракт, хотя бы горелку.")

    def misfits(self, boiler: BoilerModel) -> Iterator[tuple[str, Text]]:
        """As fields of a case that holds these paths in `paths`."""
        count = len(boiler.surfaces)
        message = Text("The model's surfaces end at No. {n}.", "Последняя поверхность модели — № {n}.").format(n=count)
        for group, field in (("flue", "after_surface"), ("bank_turns", "surface_number")):
            for n, item in enumerate(getattr(self, group)):
                if (getattr(item, field) or 0) > count:
                    yield f"paths.{group}[{n}].{field}", message


class Measured(Switched):
    """One run's gauges. A draught is positive below the atmosphere's pressure."""

    load_pct: Annotated[float, Field(ge=1)]
    o2_pct: Annotated[float | None, Label("O₂ at the outlet", "O₂ в уходящих газах")] = None
    p_air_burner_kpa_g: float | None = None
    furnace_draught_pa: float | None = None
    draught_boiler_pa: float | None = None
    draught_economiser_pa: float | None = None
    draught_air_heater_pa: float | None = None
    draught_exhauster_pa: float | None = None

    def problems(self) -> Iterator[tuple[str, Text]]:
        if problem := o2_problem(self.o2_pct or 0):
            yield "o2_pct", problem


class _PathsFirst(Case):
    """Puts these ahead of the boiler model on the form."""

    paths: Annotated[Paths, PATHS]
    measured: Annotated[list[Measured], Label("Measurements", "Замеры"), Field(max_length=MOST_MEASURED)] = []


class DraughtCase(ThermalCase, _PathsFirst):
    folded = StudyCase.folded

    @model_validator(mode="after")
    def _paths_suit_the_boiler(self) -> Self:
        refuse(self.paths.misfits(self.boiler))
        return self
