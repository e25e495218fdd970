"""What the engineer chooses in tuning. The defaults are customary."""

from typing import Annotated

from pydantic import Field

from calculations.schema import Case, Label
from calculations.trust.loads import SAME_LOAD_WITHIN_PCT


class TuningOptions(Case):
    co_edge_mg_m3: float = 120
    co_zone_a_mg_m3: float = 600
    alpha_margin: float = 0.05
    same_load_within_pct: Annotated[
        float, Label("Runs are of one load within, %", "Нагрузка считается одной в пределах, %"), Field(ge=0.5, le=25)
    ] = SAME_LOAD_WITHIN_PCT
