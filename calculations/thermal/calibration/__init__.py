"""Fitting a boiler model to its tests, and predicting the points that were not tested."""
