"""Properties of gases, ash, water and steam."""
