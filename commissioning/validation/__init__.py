"""Published cases, recomputed through the product's own code. Needs no database."""
