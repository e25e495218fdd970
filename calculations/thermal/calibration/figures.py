"""The rows of a calibration's tables."""

import math
from typing import Annotated, Self

from calculations.quantities import QUANTITIES
from calculations.schema import Label, Result
from calculations.text import Text
from calculations.thermal.calibration.fitting import EXPECTED_SPREAD

# Readings have told a factor apart from the others once they halve its expected spread.
_DETERMINED_BELOW = 0.5


class FittedFactor(Result):
    key: Annotated[str, Label("Factor", "Поправка", {name: QUANTITIES[name].name for name in EXPECTED_SPREAD})]
    fitted_factor: float
    fitted_factor_low: float
    fitted_factor_high: float
    determined: Annotated[bool, Label("Determined by the readings", "Определяется замерами")]
    factor_change_per_year: float | None = None

    @classmethod
    def of(cls, key: str, value: float, log_spread: float) -> Self:
        return cls(
            key=key,
            fitted_factor=value,
            fitted_factor_low=max(value * math.exp(-2 * log_spread), QUANTITIES[key].low),
            fitted_factor_high=min(value * math.exp(2 * log_spread), QUANTITIES[key].high),
            determined=log_spread < _DETERMINED_BELOW * EXPECTED_SPREAD[key],
        )


class Residual(Result):
    """`part` is the part that the gas had passed, 0 being the furnace, or −1 for superheated steam."""

    folded = ("t_design_c",)

    run: Annotated[int, Label("Run", "Опыт")]
    load_pct: float
    place: Annotated[Text, Label("Measured at", "Место замера")]
    part: int
    is_stack: bool
    t_measured_c: float
    t_design_c: float
    t_fitted_c: float
    fit_residual_k: float
    left_out_error_k: float
