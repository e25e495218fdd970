"""Boilers to start a model from. Most dimensions are customary or constructed: check them against the passport."""

from calculations.thermal.templates.fire_tube import FIRE_TUBE
from calculations.thermal.templates.template import Template
from calculations.thermal.templates.water_tube import WATER_TUBE

TEMPLATES: dict[str, Template] = WATER_TUBE | FIRE_TUBE

__all__ = ["TEMPLATES", "Template", "example"]


def example(key: str) -> dict:
    """A `thermal` case: the template with every dimension written out, at its nominal point on its usual fuel."""
    return TEMPLATES[key].case(key)
