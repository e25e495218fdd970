"""A fuel as the user describes it."""

from collections.abc import Mapping
from typing import Annotated, Any, Literal, Self

from pydantic import model_validator

from calculations.fuels.components import GAS_COMPONENTS, components_of
from calculations.fuels.library import LIBRARY
from calculations.notices import InputError, refuse
from calculations.properties.gases import MOLAR_VOLUME_M3, WATER_KG_M3
from calculations.quantities.units import ZERO_C_IN_K
from calculations.schema import Case, Label
from calculations.text import Text

FUEL_KINDS = {
    "gas": Text("Gas", "Газообразное"),
    "liquid": Text("Liquid", "Жидкое"),
    "solid": Text("Solid", "Твёрдое"),
}
VolumeReference = Literal[0, 15, 20]
VOLUME_REFERENCES = {t: Text.same(f"{t} °C") for t in (20, 15, 0)}
SUM_TOLERANCE_PCT = 0.5
_LEAST_OXYGEN_M3 = 0.02
_LEAST_LHV_KJ = 500
_ATOMIC_MASS = {"c": 12.011, "h": 1.008, "o": 15.999, "n": 14.007, "s": 32.06}


def volume_at_zero(reference_c: float) -> float:
    """What 1 m³ at the reference temperature shrinks to at 0 °C."""
    return ZERO_C_IN_K / (ZERO_C_IN_K + reference_c)


def _library_fuel(key: str, _form: Mapping[str, str]) -> dict[str, Any]:
    """The former fuel's heating value goes with it. A certificate's is nearly always per m³ at 20 °C."""
    if key not in LIBRARY:
        return {}
    return dict.fromkeys(Fuel.model_fields) | {"moisture_g_m3": 0, **LIBRARY[key].data, "lhv_reference_c": 20}


class Fuel(Case):
    """By composition (gas by volume; liquid and solid by mass, as received), or by its key in the library.

    `lhv_kj`, per kg or per m³ at `lhv_reference_c`, overrides the value computed from the composition.
    """

    only_for = dict.fromkeys(["lhv_reference_c", "moisture_g_m3"], ("kind", "gas"))
    presets = {"library": _library_fuel}

    library: Annotated[
        str | None, Label("From the library", "Из справочника", {key: fuel.name for key, fuel in LIBRARY.items()})
    ] = None
    kind: Annotated[Literal["gas", "liquid", "solid"], Label("Kind of fuel", "Вид топлива", FUEL_KINDS)]
    composition_pct: Annotated[dict[str, float], Label("Composition, %", "Состав, %")]
    lhv_kj: float | None = None
    lhv_reference_c: Annotated[
        VolumeReference, Label("The heating value is per m³ at", "Теплота сгорания дана на м³ при", VOLUME_REFERENCES)
    ] = 0
    moisture_g_m3: float = 0

    @model_validator(mode="before")
    @classmethod
    def _from_library(cls, data: Any) -> Any:
        key = data.get("library") if isinstance(data, dict) else None
        if not isinstance(key, str):
            return data
        if key not in LIBRARY:
            message = Text("No such fuel. The library has: {keys}.", "Такого топлива нет. В справочнике есть: {keys}.")
            raise InputError("library", message.format(keys=", ".join(LIBRARY)))
        built_in = LIBRARY[key].data
        fuel = built_in | {name: value for name, value in data.items() if value is not None}
        # With another composition it is no longer the library's fuel, and must not bear its name.
        return fuel if fuel["composition_pct"] == built_in["composition_pct"] else fuel | {"library": None}

    @model_validator(mode="after")
    def _possible_composition(self) -> Self:
        known = components_of(self.kind)
        unknown = Text("No such component. Use: {known}.", "Такого компонента нет. Допустимы: {known}.")
        share = Text("A share lies between 0 and 100 %.", "Доля должна быть от 0 до 100 %.")
        refuse(
            (f"composition_pct.{name}", share if name in known else unknown.format(known=", ".join(known)))
            for name, value in self.composition_pct.items()
            if name not in known or not 0 <= value <= 100
        )
        total = float(sum(self.composition_pct.values()))
        if abs(total - 100) > SUM_TOLERANCE_PCT:
            message = Text(
                "The composition sums to {total:.2f} %; it must be 100 ± {tolerance} %.",
                "Сумма состава {total:.2f} %, а должна быть 100 ± {tolerance} %.",
            )
            raise InputError("composition_pct", message.format(total=total, tolerance=SUM_TOLERANCE_PCT))
        if self.oxygen_demand_m3 < _LEAST_OXYGEN_M3 or self.lhv_computed_kj < _LEAST_LHV_KJ:
            message = Text("There is next to nothing here that burns.", "В этом составе почти нет горючих.")
            raise InputError("composition_pct", message)
        return self

    @property
    def atoms_m3(self) -> dict[str, float]:
        """Each element per m³ or kg of fuel, moisture included, as m³ of a one-atom ideal gas."""
        shares = {name: value / 100 for name, value in self.composition_pct.items()}
        if self.kind == "gas":
            atoms = {
                element: sum(getattr(GAS_COMPONENTS[name], element) * share for name, share in shares.items())
                for element in "chons"
            }
            water = self.moisture_g_m3 / 1000 / WATER_KG_M3
        else:
            atoms = {e: shares.get(e.upper(), 0) * MOLAR_VOLUME_M3 / mass for e, mass in _ATOMIC_MASS.items()}
            water = shares.get("W", 0) / WATER_KG_M3
        return atoms | {"h": atoms["h"] + 2 * water, "o": atoms["o"] + water}

    @property
    def oxygen_demand_m3(self) -> float:
        atoms = self.atoms_m3
        return atoms["c"] + atoms["s"] + atoms["h"] / 4 - atoms["o"] / 2

    @property
    def lhv_computed_kj(self) -> float:
        """A gas by its components, per m³ at 0 °C; other fuels by Mendeleev's formula."""
        parts = self.composition_pct
        if self.kind == "gas":
            return sum(GAS_COMPONENTS[name].lhv_kj_m3 * share for name, share in parts.items()) / 100
        c, h, o, s, w = (parts.get(name, 0) for name in "CHOSW")
        return 339 * c + 1030 * h - 108.8 * (o - s) - 25 * w

    @property
    def heat_unit(self) -> str:
        return "kj_m3" if self.kind == "gas" else "kj_kg"

    @property
    def volume_unit(self) -> str:
        return "m3_m3" if self.kind == "gas" else "m3_kg"
