"""The best excess air at each load, the regime map, the operator's curve and the fuel characteristic."""
