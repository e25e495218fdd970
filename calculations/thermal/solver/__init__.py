"""Solves all temperatures of a boiler together, for one operating point or for arrays of them."""
