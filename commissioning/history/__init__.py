"""Reading the history, going back in it, and the bin."""
