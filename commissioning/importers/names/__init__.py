"""What a heading means: its quantity, sampling point and unit."""
