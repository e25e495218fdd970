"""The heating season: the load at an outdoor temperature, and how long each temperature lasts."""

from collections.abc import Iterator
from typing import Self

from pydantic import model_validator

from calculations.notices import InputError, Notice
from calculations.plant.leftovers import from_the_example
from calculations.schema import Case
from calculations.text import Text


class Climate(Case):
    t_design_outdoor_c: float
    t_season_mean_c: float
    season_days: float
    working_days: float = 350
    t_season_end_c: float = 8
    t_indoor_c: float = 18

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if not self.t_design_outdoor_c + 0.5 <= self.t_season_mean_c <= self.t_season_end_c - 0.5:
            message = Text(
                "The season's mean lies between the design temperature and the start of heating.",
                "Средняя температура периода должна лежать между расчётной и температурой начала отопления.",
            )
            raise InputError("t_season_mean_c", message)
        if self.working_days < self.season_days:
            message = Text("This is less than the heating season.", "Это меньше отопительного периода.")
            raise InputError("working_days", message)
        return self

    @property
    def season_h(self) -> float:
        return 24 * self.season_days

    @property
    def summer_h(self) -> float:
        return 24 * (self.working_days - self.season_days)

    def heating_share(self, t_outdoor_c: float) -> float:
        return (self.t_indoor_c - t_outdoor_c) / (self.t_indoor_c - self.t_design_outdoor_c)

    @property
    def _exponent(self) -> float:
        return (self.t_season_end_c - self.t_season_mean_c) / (self.t_season_mean_c - self.t_design_outdoor_c)

    def temperature_at(self, share: float) -> float:
        """It is colder than this for `share` of the season: a power law that keeps the season's mean."""
        return self.t_design_outdoor_c + (self.t_season_end_c - self.t_design_outdoor_c) * share**self._exponent

    def mean_between(self, start: float, end: float) -> float:
        """The mean of `temperature_at` between two shares."""
        rise = end * self.temperature_at(end) - start * self.temperature_at(start)
        return (rise / (end - start) + self._exponent * self.t_design_outdoor_c) / (1 + self._exponent)

    def notices(self) -> Iterator[Notice]:
        return from_the_example(self, HOUSE_EXAMPLE, "example_climate", "climate")


EXAMPLE = {"t_design_outdoor_c": -26, "t_season_mean_c": -3, "season_days": 210}
HOUSE_EXAMPLE = EXAMPLE | {"t_coldest_month_c": -10}
