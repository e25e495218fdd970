"""The boiler house's calculations start from its boilers, their latest tests and one another."""

from commissioning.starts.plant.burner import burner_selection
from commissioning.starts.plant.dispatch import load_dispatch
from commissioning.starts.plant.scheme import boiler_house
from commissioning.starts.plant.treatment import water_treatment

STARTS = {
    "water-treatment": water_treatment,
    "boiler-house": boiler_house,
    "load-dispatch": load_dispatch,
    "burner-selection": burner_selection,
}
