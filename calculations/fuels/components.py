"""What fuels are made of."""

from typing import NamedTuple

from calculations.properties.gases import MOLAR_VOLUME_M3
from calculations.text import Text


class GasComponent(NamedTuple):
    """Atoms per molecule, and the net heating value twice.

    `lhv_kj_m3` is per real m³ at 0 °C, as the Normative Method and certificates give it.
    `lhv_kj_mol` is from the enthalpies of formation at 25 °C.
    """

    name: Text
    c: int = 0
    h: int = 0
    o: int = 0
    n: int = 0
    s: int = 0
    lhv_kj_m3: float = 0
    lhv_kj_mol: float = 0

    @property
    def ideal_lhv_kj_m3(self) -> float:
        return 1000 * self.lhv_kj_mol / MOLAR_VOLUME_M3


GAS_COMPONENTS = {
    "CH4": GasComponent(Text("Methane CH₄", "Метан CH₄"), 1, 4, lhv_kj_m3=35880, lhv_kj_mol=802.56),
    "C2H6": GasComponent(Text("Ethane C₂H₆", "Этан C₂H₆"), 2, 6, lhv_kj_m3=64360, lhv_kj_mol=1428.64),
    "C3H8": GasComponent(Text("Propane C₃H₈", "Пропан C₃H₈"), 3, 8, lhv_kj_m3=93180, lhv_kj_mol=2043.14),
    "C4H10": GasComponent(Text("Butanes C₄H₁₀", "Бутаны C₄H₁₀"), 4, 10, lhv_kj_m3=123150, lhv_kj_mol=2657.36),
    "C5H12": GasComponent(Text("Pentanes C₅H₁₂", "Пентаны C₅H₁₂"), 5, 12, lhv_kj_m3=156630, lhv_kj_mol=3271.73),
    "C2H4": GasComponent(Text("Ethylene C₂H₄", "Этилен C₂H₄"), 2, 4, lhv_kj_m3=59060, lhv_kj_mol=1323.16),
    "C3H6": GasComponent(Text("Propylene C₃H₆", "Пропилен C₃H₆"), 3, 6, lhv_kj_m3=86000, lhv_kj_mol=1925.71),
    "C4H8": GasComponent(Text("Butylenes C₄H₈", "Бутилены C₄H₈"), 4, 8, lhv_kj_m3=113510, lhv_kj_mol=2540.79),
    "C6H6": GasComponent(Text("Benzene C₆H₆", "Бензол C₆H₆"), 6, 6, lhv_kj_m3=140380, lhv_kj_mol=3169.40),
    "H2": GasComponent(Text("Hydrogen H₂", "Водород H₂"), h=2, lhv_kj_m3=10790, lhv_kj_mol=241.82),
    "CO": GasComponent(Text("Carbon monoxide CO", "Оксид углерода CO"), c=1, o=1, lhv_kj_m3=12640, lhv_kj_mol=282.98),
    "H2S": GasComponent(Text("Hydrogen sulphide H₂S", "Сероводород H₂S"), h=2, s=1, lhv_kj_m3=23370, lhv_kj_mol=518.16),
    "N2": GasComponent(Text("Nitrogen N₂", "Азот N₂"), n=2),
    "CO2": GasComponent(Text("Carbon dioxide CO₂", "Диоксид углерода CO₂"), c=1, o=2),
    "O2": GasComponent(Text("Oxygen O₂", "Кислород O₂"), o=2),
    "H2O": GasComponent(Text("Water vapour H₂O", "Водяной пар H₂O"), h=2, o=1),
}

MASS_COMPONENTS = {
    "C": Text("Carbon C", "Углерод C"),
    "H": Text("Hydrogen H", "Водород H"),
    "S": Text("Sulphur S", "Сера S"),
    "O": Text("Oxygen O", "Кислород O"),
    "N": Text("Nitrogen N", "Азот N"),
    "W": Text("Moisture W", "Влага W"),
    "A": Text("Ash A", "Зола A"),
}


def components_of(kind: str) -> dict[str, Text]:
    return {key: part.name for key, part in GAS_COMPONENTS.items()} if kind == "gas" else MASS_COMPONENTS
