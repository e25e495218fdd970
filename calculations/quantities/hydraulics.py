"""Quantities of water circuits and draught."""

from calculations.quantities.quantity import table

HYDRAULICS = table("hydraulics")
