"""Quantities of water treatment and the whole boiler house."""

from calculations.quantities.quantity import table

PLANT = table("plant")
