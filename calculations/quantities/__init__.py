"""The one table of quantities. Grid, importer, card, charts, documents and API all read it."""

from calculations.quantities.quantity import Quantity, UnitSystem
from calculations.quantities.readings import GROUPS, READINGS
from calculations.quantities.results import RESULTS, SETUP
from calculations.quantities.savings import SAVINGS
from calculations.quantities.tuning import TUNING

QUANTITIES: dict[str, Quantity] = {q.key: q for q in (*READINGS, *SETUP, *RESULTS, *TUNING, *SAVINGS)}

__all__ = ["GROUPS", "QUANTITIES", "READINGS", "Quantity", "UnitSystem"]
