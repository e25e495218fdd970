"""Typical pressures are round in pascals. In technical units a new form offers 6 kgf/cm², not 6.118."""

import math
from collections.abc import Collection
from typing import Any

from calculations.quantities import QUANTITIES, UnitSystem
from calculations.quantities.units import convert
from calculations.schema import Schema
from commissioning.presentation.shapes import shape_of

# Each is 2 % short of a decimal unit.
_BY_GRAVITY = ("kgf_cm2", "kgf_m2", "mm_h2o")
_WITHIN = 0.025


def _rounded(key: str, value: float, system: UnitSystem) -> float:
    """Only downwards, so that a pressure chosen to stay under another still does."""
    stored, unit = QUANTITIES[key].unit, QUANTITIES[key].display_unit(system).key
    shown = convert(value, stored, unit)
    if unit not in _BY_GRAVITY or shown <= 0 or math.isclose(shown, float(f"{shown:.4g}")):
        return value
    steps = (10.0 ** (math.floor(math.log10(shown)) - digit) for digit in range(3))
    cut = next(cut for step in steps if (cut := shown // step * step) >= (1 - _WITHIN) * shown)
    return convert(cut, unit, stored)


def in_round_figures(model: type[Schema], data: Any, assumed: Collection[str], system: UnitSystem, at: str = "") -> Any:
    """Rounds what is assumed or left to its default, and nothing that the records know."""
    if isinstance(data, list):
        return [in_round_figures(model, item, assumed, system, f"{at}{n}.") for n, item in enumerate(data)]
    if not isinstance(data, dict):
        return data
    changed = {}
    for key, info in model.model_fields.items():
        value = data.get(key, info.default)
        if (inner := shape_of(info.annotation).model) and key in data:
            changed[key] = in_round_figures(inner, value, assumed, system, f"{at}{key}.")
        elif key in QUANTITIES and isinstance(value, int | float) and (key not in data or at + key in assumed):
            rounded = _rounded(key, value, system)
            changed |= {key: rounded} if rounded != value else {}
    return data | changed
