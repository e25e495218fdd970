"""The heat balance of a boiler test."""
