"""The thermal scheme of a steam or hot-water boiler house."""
