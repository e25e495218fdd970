"""The verification thermal calculation of a boiler, its calibration on tests, and the studies built on it."""
