"""Water treatment: the chemistry of feed and boiler water, filters, and the heat of the blowdown."""
