"""The whole boiler house: water treatment, thermal scheme, load sharing and burners."""
