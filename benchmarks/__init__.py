"""Measurements of speed and accuracy. Each module has measure() -> {name: figure}."""
