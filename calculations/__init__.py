"""The physics of boiler tests. No Django, no database, no user files."""

__version__ = "0.2.0"
