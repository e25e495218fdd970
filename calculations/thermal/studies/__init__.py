"""Studies on a boiler model: sweeps, variants, inserts, the flame-tube wall, the grate and the burner head."""
