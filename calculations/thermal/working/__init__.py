"""The calculation sheet of a solved point."""
