"""The one table of quantities. Grid, importer, card, charts, documents and API all read it."""

from calculations.quantities.hydraulics import HYDRAULICS
from calculations.quantities.plant import PLANT
from calculations.quantities.quantity import Quantity, UnitSystem
from calculations.quantities.readings import GROUPS, READINGS
from calculations.quantities.results import RESULTS, SETUP
from calculations.quantities.savings import SAVINGS
from calculations.quantities.thermal import THERMAL
from calculations.quantities.tuning import TUNING

_ALL = [*READINGS, *SETUP, *RESULTS, *TUNING, *SAVINGS, *THERMAL, *HYDRAULICS, *PLANT]
QUANTITIES: dict[str, Quantity] = {q.key: q for q in _ALL}
if len(QUANTITIES) < len(_ALL):
    raise ValueError(f"Declared twice: {sorted(q.key for q in _ALL if QUANTITIES[q.key] is not q)}")

__all__ = ["GROUPS", "QUANTITIES", "READINGS", "Quantity", "UnitSystem"]
