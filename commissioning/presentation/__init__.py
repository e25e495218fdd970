"""Typed results as sections of tables, for pages and documents alike."""
