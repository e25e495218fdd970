"""Quantities of uncertainty, reconciliation and tuning."""

from calculations.quantities.quantity import table

TUNING = table("tuning")
