"""Heat transfer correlations, as plain functions over numbers or arrays."""
