"""Changing one number of a case, by a name that a form can offer."""

from typing import Annotated, Any, get_args

from pydantic import Field

from calculations.notices import InputError
from calculations.quantities import QUANTITIES
from calculations.schema import Case, Label
from calculations.text import Text
from calculations.thermal.model.boiler import MOST_SURFACES, BoilerModel, Factors
from calculations.thermal.model.furnace import FURNACE, Furnace
from calculations.thermal.model.insert import Insert
from calculations.thermal.model.point import ALTERNATIVES, OperatingPoint, Plant, ThermalCase
from calculations.thermal.model.surface import Surface

Data = dict[str, Any]
_HOLDERS: dict[str, tuple[type[Case], Text]] = {
    "point": (OperatingPoint, Text("Operating point", "Режим")),
    "furnace": (Furnace, FURNACE),
    "surface": (Surface, Text("Surface", "Поверхность")),
    "insert": (Insert, Text("Insert", "Турбулизатор")),
    "factors": (Factors, Text("Calibration", "Поправки")),
    "boiler": (BoilerModel, Text("Boiler", "Котёл")),
    "plant": (Plant, Text("Combustion", "Горение")),
}
PARAMETERS = {
    f"{holder}.{name}": Text.join([title, QUANTITIES[name].name], ": ")
    for holder, (model, title) in _HOLDERS.items()
    for name in model.model_fields
    if name in QUANTITIES
}


class Parameter(Case):
    """`parameter` is such as `point.load_pct` or `surface.tube_count`. Surfaces count from 1 along the gas path."""

    only_for = {"surface_number": ("parameter", *(p for p in PARAMETERS if p.startswith(("surface.", "insert."))))}

    parameter: Annotated[str, Label("What to change", "Что менять", PARAMETERS), Field(max_length=60)]
    surface_number: Annotated[
        int,
        Label("Number of the surface along the gas path", "Номер поверхности по ходу газов"),
        Field(ge=1, le=MOST_SURFACES),
    ] = 1

    @property
    def holder(self) -> str:
        return self.parameter.partition(".")[0]

    @property
    def key(self) -> str:
        return self.parameter.partition(".")[2]

    @property
    def is_whole(self) -> bool:
        return int in get_args(_HOLDERS[self.holder][0].model_fields[self.key].annotation)

    def check(self, surfaces: int) -> None:
        if self.parameter not in PARAMETERS:
            message = Text("No such input. There are: {names}.", "Такой величины нет. Есть: {names}.")
            raise InputError("parameter", message.format(names=", ".join(PARAMETERS)))
        if self.holder in ("surface", "insert"):
            check_surface_number(self.surface_number, surfaces)

    def put(self, data: Data, value: float) -> None:
        """An input of the operating point replaces its alternatives: a fuel flow replaces the load."""
        boiler = data["boiler"]
        holders = {"plant": data, "point": data["point"], "boiler": boiler, **boiler}
        if self.holder in ("surface", "insert"):
            surface = boiler["surfaces"][self.surface_number - 1]
            holders |= {"surface": surface, "insert": surface["insert"]}
            if self.holder == "insert" and self.key not in Insert.needs(surface["insert"]["kind"]):
                message = Text("This surface has no such insert.", "В этой поверхности нет такого турбулизатора.")
                raise InputError("parameter", message)
        if self.holder == "point":
            data["point"] |= {name: None for group in ALTERNATIVES if self.key in group for name in group}
        holders[self.holder][self.key] = value


def check_surface_number(number: int, surfaces: int, field: str = "surface_number") -> None:
    if number > surfaces:
        message = Text("The boiler's surfaces are numbered 1 to {n}.", "У котла есть поверхности с 1 по {n}.")
        raise InputError(field, message.format(n=surfaces))


def as_data(case: ThermalCase) -> Data:
    """Plain data of the boiler, the fuel and the point, to be changed and parsed again."""
    return case.model_dump(include=set(ThermalCase.model_fields))


def explained(error: InputError, field: str, prefix: Text) -> InputError:
    """A changed case's problem, laid at the field that asked for the change."""
    path, cause = error.problems[0]
    name = QUANTITIES.get(path.rpartition(".")[2])
    return InputError(field, Text.join([prefix, *([name.name] if name else []), cause], ". "))
