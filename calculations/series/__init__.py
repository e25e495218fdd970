"""Readings over time: steady windows, their statistics, joining logs, thinning for a timeline."""
