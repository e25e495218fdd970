"""Which boilers to run, and at what load."""
