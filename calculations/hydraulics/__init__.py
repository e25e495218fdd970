"""Water circuits, orifices, draught, and converting a steam boiler to hot water."""
