"""Which of the customary fuel families a composition belongs to. Short-cut methods have constants per family."""

from calculations.fuels.products import Products
from calculations.text import Text

FAMILIES = {
    "natural_gas": Text("natural gas", "природный газ"),
    "associated_gas": Text("associated gas", "попутный газ"),
    "lpg": Text("LPG", "СУГ"),
    "coke_oven_gas": Text("coke-oven gas", "коксовый газ"),
    "light_oil": Text("light oil", "дизельное топливо"),
    "heavy_oil": Text("mazut", "мазут"),
    "anthracite": Text("anthracite", "антрацит"),
    "hard_coal": Text("hard coal", "каменный уголь"),
    "lignite": Text("brown coal", "бурый уголь"),
    "wood": Text("wood", "древесина"),
}


def family_of(products: Products) -> str | None:
    """None for a fuel unlike any of them, such as blast-furnace gas or biogas."""
    parts, ro2_max = products.fuel.composition_pct, products.ro2_max_pct
    if products.fuel.kind == "gas":
        return _gas_family(parts, ro2_max)
    burning = max(sum(parts.get(name, 0) for name in "CHSON"), 1e-9)
    oxygen, hydrogen = parts.get("O", 0) / burning, parts.get("H", 0) / burning
    if products.fuel.kind == "liquid":
        if oxygen > 0.03 or parts.get("W", 0) > 6 or not 14.8 <= ro2_max <= 17:
            return None
        return "light_oil" if ro2_max < 15.65 else "heavy_oil"
    if oxygen > 0.30:
        return "wood"
    if oxygen > 0.16:
        return "lignite"
    return "anthracite" if hydrogen < 0.035 else "hard_coal"


def _gas_family(parts: dict[str, float], ro2_max: float) -> str | None:
    if 45 <= parts.get("H2", 0) <= 65 and 20 <= parts.get("CH4", 0) <= 35 and parts.get("CO", 0) >= 3:
        return "coke_oven_gas"
    if parts.get("C3H8", 0) + parts.get("C4H10", 0) >= 85 and 13.4 <= ro2_max <= 14.3:
        return "lpg"
    if parts.get("CH4", 0) >= 78 and 11.4 <= ro2_max <= 12.25:
        return "natural_gas"
    paraffins = sum(parts.get(name, 0) for name in ("CH4", "C2H6", "C3H8", "C4H10", "C5H12"))
    return "associated_gas" if paraffins >= 70 and parts.get("CO2", 0) <= 5 and 12.25 < ro2_max < 13.4 else None
