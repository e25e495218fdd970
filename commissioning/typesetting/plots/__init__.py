"""Charts as SVG, to be read in black and white. Lengths are in points; y runs down the page."""
