"""Two published regime cards, without a database.

The measurements are from a monograph on modernising small boilers (Penza State University of Architecture and
Construction). It prints neither the gas's composition nor the nominal q5: the first is a usual natural gas, and
the second is what its efficiencies imply. The ДКВР card also lacks the air temperature and the heating value.
"""

from dataclasses import dataclass, field
from importlib.resources import files

from calculations.balance.setup import Setup
from calculations.quantities.units import KJ_PER_KCAL, KW_PER_GCAL_H
from calculations.text import Text
from commissioning import importers


@dataclass(frozen=True)
class PublishedCard:
    """`assumed` are readings that the card lacks, the same in every run."""

    name: str
    boiler: str
    title: Text
    note: Text
    setup: Setup
    assumed: dict[str, float] = field(default_factory=dict)

    def dataset(self) -> importers.Dataset:
        filename = f"card-{self.name}.csv"
        return importers.read((files(__package__) / filename).read_bytes(), filename)


def _on_gas(**boiler: object) -> Setup:
    fuel = {"library": "urengoy-uzhgorod", "lhv_kj": 8000 * KJ_PER_KCAL, "lhv_reference_c": 20}
    return Setup.parse({"fuel": fuel, "boiler": boiler, "method": "ravich"})


DE_25 = PublishedCard(
    name="de-25",
    boiler="ДЕ-25-14ГМ",
    title=Text("Example: ДЕ-25 steam boiler on gas", "Пример: паровой котёл ДЕ-25 на газе"),
    note=Text(
        "Published measurements. The gas composition and the nominal q₅ are assumed.",
        "Опубликованные замеры. Состав газа и номинальное q₅ приняты условно.",
    ),
    setup=_on_gas(kind="steam", nominal_steam_t_h=25, nominal_kw=16250, q5_nominal_pct=0.73),
)
DKVR_6_5 = PublishedCard(
    name="dkvr-6.5",
    boiler="ДКВР-6,5-13",
    title=Text("Example: ДКВР-6,5 converted to hot water", "Пример: ДКВР-6,5 в водогрейном режиме"),
    note=Text(
        "Published measurements. The gas's data, the air temperature and the nominal q₅ are assumed.",
        "Опубликованные замеры. Характеристики газа, температура воздуха и номинальное q₅ приняты условно.",
    ),
    setup=_on_gas(kind="hot_water", nominal_kw=4.16 * KW_PER_GCAL_H, q5_nominal_pct=0.72),
    assumed={"t_air_c": 20},
)
CARDS = {card.name: card for card in (DE_25, DKVR_6_5)}
