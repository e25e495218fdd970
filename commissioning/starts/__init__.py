"""The cases that saved calculations start from, by subject."""
