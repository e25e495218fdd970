"""Quantities of savings and fan drives."""

from calculations.quantities.quantity import table

SAVINGS = table("savings")
