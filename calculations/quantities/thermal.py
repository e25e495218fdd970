"""Quantities of the thermal calculation and its studies."""

from calculations.quantities.quantity import table

THERMAL = table("thermal")
