"""The water side of a boiler: a network of passes, pipes, orifices and pumps."""
