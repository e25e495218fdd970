"""Fuels and their products of combustion."""
