"""How far a reading may stray in a steady run."""

from typing import Annotated

import numpy as np
from pydantic import Field

from calculations.quantities import QUANTITIES, addresses
from calculations.schema import Case, Label

# Near zero a share of the mean is below the instrument's own noise. These are our defaults, not a norm.
_FLOORS = {
    "co2_pct": 0.2,
    "nox_ppm": 5.0,
    "no_ppm": 5.0,
    "so2_ppm": 10.0,
    "h2_ppm": 20.0,
    "ch4_ppm": 20.0,
    "p_gas_burner_kpa_g": 0.03,
    "p_air_burner_kpa_g": 0.03,
    "gas_damper_pct": 0.5,
    "air_damper_pct": 0.5,
}
_TEMPERATURE_FLOOR = 1.0


class Steadiness(Case):
    """A channel is steady while it stays within `share_pct` of its mean, or within its floor if that is wider."""

    share_pct: Annotated[
        float, Field(gt=0, le=50), Label("Allowed departure from the mean, %", "Допустимое отклонение от среднего, %")
    ] = 1.5
    shortest_s: Annotated[
        float, Field(ge=10, le=86400), Label("Shortest window, s", "Наименьшая длительность участка, с")
    ] = 300
    smoothing_s: Annotated[
        float, Field(ge=0, le=3600), Label("Noise is averaged over, s", "Интервал осреднения шума, с")
    ] = 30
    o2_floor: Annotated[float, Field(ge=0, le=5), Label("Floor for O₂, points", "Допуск по O₂ не менее, % об.")] = 0.2
    co_floor: Annotated[float, Field(ge=0, le=1e4), Label("Floor for CO, ppm", "Допуск по CO не менее, ppm")] = 10
    draught_floor: Annotated[
        float, Field(ge=0, le=1e3), Label("Floor for draught, Pa", "Допуск по разрежению не менее, Па")
    ] = 10
    air_above: Annotated[
        float, Field(ge=5, le=21), Label("O₂ above this is air, %", "O₂ выше этого значения — воздух, %")
    ] = 18

    def floor(self, address: str) -> float:
        key = addresses.split(address)[0]
        chosen = {"o2_pct": self.o2_floor, "co_ppm": self.co_floor}
        chosen |= dict.fromkeys(["draught_pa", "furnace_draught_pa"], self.draught_floor)
        is_temperature = key in QUANTITIES and QUANTITIES[key].unit == "c"
        return (_FLOORS | chosen).get(key, _TEMPERATURE_FLOOR if is_temperature else 0.0)

    def allowed(self, address: str, mean: np.ndarray) -> np.ndarray:
        return np.maximum(np.abs(mean) * self.share_pct / 100, self.floor(address))
