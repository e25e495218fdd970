"""What an orifice is to be sized for."""

from collections.abc import Iterator
from typing import Annotated, Literal

from pydantic import Field

from calculations.hydraulics.choices import Switched, shown_for
from calculations.hydraulics.water.case import CircuitCase, boiling_problems
from calculations.schema import Case, Label
from calculations.text import Text

GOALS = {
    "drop": Text("A pressure drop", "Заданный перепад"),
    "split": Text("A split between two branches", "Деление расхода между двумя ветвями"),
    "circuit": Text("A flow in a water circuit", "Расход на участке гидравлической схемы"),
}
_WATER = ("t_water_in_c", "p_water_in_mpa_g")
_FIELDS: dict[str, tuple[str, ...]] = {
    "drop": (*_WATER, "bore_mm", "set_flow_t_h", "wanted_drop_kpa"),
    "split": (*_WATER, "water_t_h", "wanted_share_pct", "first", "second"),
    "circuit": ("set_flow_t_h", "link_number", "circuit"),
}


class BranchLoss(Case):
    """A branch without its orifice. Its loss goes as the square of its flow."""

    rated_loss_kpa: float
    rated_water_t_h: float
    bore_mm: Annotated[float, Label("Inner diameter of its pipe", "Внутренний диаметр трубы")]

    def loss_kpa(self, flow_t_h: float) -> float:
        return self.rated_loss_kpa * (flow_t_h / self.rated_water_t_h) ** 2


class OrificeCase(Switched):
    """For `circuit`, the link of `link_number` (from 1) is an orifice; the bore typed there is disregarded."""

    only_for = shown_for("goal", _FIELDS)
    needed = tuple(only_for)

    goal: Annotated[Literal["drop", "split", "circuit"], Label("Size it for", "Что обеспечить", GOALS)] = "drop"
    set_flow_t_h: Annotated[float | None, Label("Flow through the orifice", "Расход через шайбу")] = None
    wanted_drop_kpa: float | None = None
    bore_mm: Annotated[float | None, Label("Inner diameter of the pipe", "Внутренний диаметр трубы")] = None
    water_t_h: Annotated[float | None, Label("Flow through both branches", "Общий расход двух ветвей")] = None
    wanted_share_pct: Annotated[float | None, Label("Share of the first branch", "Доля первой ветви")] = None
    t_water_in_c: Annotated[float | None, Label("Water temperature", "Температура воды")] = None
    p_water_in_mpa_g: Annotated[float | None, Label("Pressure ahead (gauge)", "Давление до шайбы (изб.)")] = None
    link_number: Annotated[int | None, Label("Number of the orifice's link", "Номер участка с шайбой"), Field(ge=1)] = (
        None
    )
    first: Annotated[BranchLoss | None, Label("First branch, such as an economiser", "Первая ветвь (экономайзер)")] = (
        None
    )
    second: Annotated[BranchLoss | None, Label("Second branch, such as its bypass", "Вторая ветвь (обвод)")] = None
    circuit: Annotated[CircuitCase | None, Label("Water circuit", "Гидравлическая схема")] = None

    def problems(self) -> Iterator[tuple[str, Text]]:
        yield from boiling_problems(self.p_water_in_mpa_g or 0, t_water_in_c=self.t_water_in_c)
        if self.circuit and [link.kind for link in self.circuit.links[(self.link_number or 1) - 1 :]][:1] != [
            "orifice"
        ]:
            yield "link_number", Text("The link of this number is no orifice.", "Участок с этим номером — не шайба.")
