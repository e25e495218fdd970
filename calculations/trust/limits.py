"""The limits that runs are checked against. The defaults are customary, and the user may change each."""

from typing import Annotated, Literal

from pydantic import Field

from calculations.schema import Case, Label
from calculations.text import Text

EMISSION_BASES = {
    "reference": Text("at the reference O₂", "при базовом O₂"),
    "alpha1": Text("at α = 1", "при α = 1"),
    "measured": Text("as measured", "без пересчёта"),
}
_Leak = Annotated[float, Field(ge=0, le=2)]


class Leakage(Case):
    """The allowed rise of α across what lies ahead of each sampling point, at nominal load."""

    boiler: Annotated[_Leak, Label("Tube banks", "Котельные пучки")] = 0.15
    economiser: Annotated[_Leak, Label("Economiser", "Экономайзер")] = 0.10
    air_heater: Annotated[_Leak, Label("Air heater", "Воздухоподогреватель")] = 0.06
    exhauster: Annotated[_Leak, Label("Flues to the exhauster", "Газоходы до дымососа")] = 0.05


class Limits(Case):
    co_limit_mg_m3: float | None = None
    nox_limit_mg_m3: float | None = None
    emission_basis: Annotated[
        Literal["reference", "alpha1", "measured"], Label("The limits are given", "Пределы заданы", EMISSION_BASES)
    ] = "reference"
    stack_dew_margin_k: float = 20
    least_inlet_water_c: float = 50
    least_boiling_margin_k: float = 20
    leakage: Annotated[Leakage, Label("Allowed air in-leakage", "Допустимые присосы воздуха")] = Leakage()

    def emission_key(self, gas: str) -> str:
        return f"{gas}_mg_m3" if self.emission_basis == "measured" else f"{gas}_{self.emission_basis}_mg_m3"
