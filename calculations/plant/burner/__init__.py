"""What a boiler asks of its burner."""
