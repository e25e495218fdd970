"""The whole boiler house: water treatment, thermal scheme, load sharing and burners."""

KINDS: dict[str, str] = {
    "water-treatment": "calculations.plant.treatment.calculation",
    "boiler-house": "calculations.plant.house.calculation",
    "load-dispatch": "calculations.plant.dispatch.calculation",
    "burner-selection": "calculations.plant.burner.calculation",
}
