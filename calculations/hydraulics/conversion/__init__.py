"""Converting a two-drum steam boiler to hot water."""
