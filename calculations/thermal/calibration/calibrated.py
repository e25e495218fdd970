"""A calibrated model: everything that predictions need, fit to be stored as JSON."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from calculations.notices import InputError
from calculations.text import Text
from calculations.thermal.model.point import OperatingPoint, Plant

MOST_RUNS = 100
FactorName = Literal["furnace_factor", "bank_factor", "tail_factor"]


class Calibrated(Plant):
    """`boiler.factors` are the fitted ones. `covariance` is that of the logarithms of those named in `fitted`.

    `tested` are the runs by load, O2 and water flow.
    """

    fitted: Annotated[list[FactorName], Field(min_length=1, max_length=3)]
    covariance: Annotated[list[Annotated[list[float], Field(max_length=3)]], Field(max_length=3)]
    stack_error_k: float
    tested: Annotated[list[OperatingPoint], Field(min_length=2, max_length=MOST_RUNS)]

    @model_validator(mode="after")
    def _whole(self) -> Self:
        size = len(self.fitted)
        if [len(row) for row in self.covariance] != [size] * size or not all(point.load_pct for point in self.tested):
            raise InputError(
                "", Text("This calibration is damaged; repeat it.", "Калибровка повреждена; повторите её.")
            )
        return self
