"""A boiler's thermal model, its calibration on a campaign, and what follows from them."""
