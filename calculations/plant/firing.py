"""From the heat of fuel to its flow."""

from typing import Annotated

from calculations.fuels.fuel import VOLUME_REFERENCES, Fuel, VolumeReference, volume_at_zero
from calculations.fuels.products import Products
from calculations.notices import InputError
from calculations.quantities.units import KJ_PER_KCAL
from calculations.schema import Case, Label
from calculations.text import Text

REFERENCE_FUEL_KJ_KG = 7000 * KJ_PER_KCAL
GROSS_EFFICIENCY = Label("Gross efficiency", "КПД брутто")
# More than a calculation can take, so that a large house is listed whole and told so, not cut short.
MOST_LISTED = 100
EXAMPLE_FUEL = {"library": "urengoy-uzhgorod"}


class Fired(Case):
    """A case whose fuel is counted in kg, or in m³ at `gas_volume_reference_c`."""

    only_for = {"gas_volume_reference_c": ("fuel.kind", "gas")}

    gas_volume_reference_c: Annotated[
        VolumeReference, Label("Gas flow is in m³ at", "Расход газа считать в м³ при", VOLUME_REFERENCES)
    ] = 20
    fuel: Annotated[Fuel, Label("Fuel", "Топливо")]

    @property
    def normal_share(self) -> float:
        """One counted unit of fuel, in the units of `Products`."""
        return volume_at_zero(self.gas_volume_reference_c) if self.fuel.kind == "gas" else 1.0

    @property
    def unit_kj(self) -> float:
        return Products(self.fuel).lhv_kj * self.normal_share

    def fuel_h(self, fuel_kw: float) -> float:
        return 3600 * fuel_kw / self.unit_kj

    def yearly(self, amount: float, gas_key: str, other_key: str) -> dict[str, float | None]:
        """m³ of gas under one key, or tonnes under the other."""
        gas = self.fuel.kind == "gas"
        return {gas_key: amount if gas else None, other_key: None if gas else amount / 1000}

    def check_efficiency(self, field: str, efficiency_pct: float) -> None:
        products = Products(self.fuel)
        most = 100 * products.hhv_kj / products.lhv_kj
        if not 30 <= efficiency_pct <= most:
            message = Text(
                "On this fuel a boiler's efficiency lies between 30 and {most:.1f} %.",
                "На этом топливе КПД котла должен быть от 30 до {most:.1f} %.",
            )
            raise InputError(field, message.format(most=most))
