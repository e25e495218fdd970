"""Water circuits, orifices, draught, and converting a steam boiler to hot water."""

KINDS: dict[str, str] = {
    "water-circuit": "calculations.hydraulics.water.circuit",
    "orifice": "calculations.hydraulics.water.orifice",
    "draught": "calculations.hydraulics.draught.calculation",
    "conversion": "calculations.hydraulics.conversion.calculation",
}
