"""Nodes joined by streams, so that every node's mass and heat can be checked apart from how they were found."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from calculations.plant.steam import HEATER_EFFICIENCY
from calculations.text import Text

Medium = Literal["steam", "water", "condensate"]
MEDIA: dict[Medium, Text] = {
    "steam": Text("Steam", "Пар"),
    "water": Text("Water", "Вода"),
    "condensate": Text("Condensate", "Конденсат"),
}
NODES = {
    "boilers": Text("Boilers", "Котлы"),
    "header": Text("Live steam header", "Коллектор свежего пара"),
    "reducer": Text("Reducing unit", "РОУ"),
    "reduced": Text("Reduced steam header", "Коллектор после РОУ"),
    "outlet": Text("Boilers' outlet header", "Коллектор за котлами"),
    "supply": Text("Supply line", "Подающая линия"),
    "network_heaters": Text("Network heaters", "Сетевые подогреватели"),
    "network": Text("Heat network", "Тепловая сеть"),
    "return": Text("Return line", "Обратная линия"),
    "inlet": Text("Boilers' inlet header", "Коллектор перед котлами"),
    "separator": Text("Flash separator", "Сепаратор продувки"),
    "blowdown_cooler": Text("Blowdown cooler", "Охладитель продувки"),
    "raw_heater": Text("Raw water heater", "Подогреватель исходной воды"),
    "treatment": Text("Water treatment", "ХВО"),
    "makeup_cooler": Text("Make-up cooler", "Охладитель подпитки"),
    "makeup_heater": Text("Make-up heater", "Подогреватель подпитки"),
    "makeup_deaerator": Text("Make-up deaerator", "Деаэратор подпитки"),
    "addition_heater": Text("Boiler make-up heater", "Подогреватель добавочной воды"),
    "condensate_tank": Text("Condensate header", "Сбор конденсата"),
    "deaerator": Text("Feed deaerator", "Питательный деаэратор"),
    "feed_heater": Text("Feed heater", "Подогреватель питательной воды"),
    "building": Text("Heating of the house", "Отопление котельной"),
    "oil_heater": Text("Oil heater", "Подогреватель мазута"),
    "air_heater": Text("Air heater", "Калориферы"),
}
OUTSIDE = {
    "process": Text("Process", "Производство"),
    "taps": Text("Taps", "Водоразбор"),
    "source": Text("Raw water", "Исходная вода"),
    "losses": Text("Losses", "Потери"),
    "drain": Text("Drain", "Дренаж"),
    "vent": Text("Vent", "Выпар"),
}
NAMES = NODES | OUTSIDE
_NO_FLOW_T_H = 1e-9


class Stream(NamedTuple):
    source: str
    target: str
    medium: Medium
    t_h: float
    h: float


class Closure(NamedTuple):
    """What comes in, and by how much it exceeds what goes out."""

    t_h: float
    kw: float
    gap_t_h: float
    gap_kw: float


@dataclass
class Flowsheet:
    """`heat` is what a node gains other than with streams, kW; negative for what it gives away."""

    streams: list[Stream] = field(default_factory=list)
    heat: dict[str, float] = field(default_factory=dict)

    def add(self, source: str, target: str, t_h: float, h: float, medium: Medium = "water") -> None:
        if abs(t_h) > _NO_FLOW_T_H:
            self.streams.append(Stream(source, target, medium, t_h, h))

    def exchange(self, node: str, duty_kw: float, *, given_away: bool = False) -> None:
        """Book a heater's loss, and its duty too where what it heats is no stream of the scheme."""
        self.heat[node] = -duty_kw * (1 / HEATER_EFFICIENCY - (not given_away))

    def between(self, source: str | None, target: str | None) -> list[Stream]:
        return [s for s in self.streams if source in (None, s.source) and target in (None, s.target)]

    def flow(self, source: str | None, target: str | None) -> float:
        return sum(stream.t_h for stream in self.between(source, target))

    def carried_kw(self, source: str | None, target: str | None) -> float:
        return sum(stream.t_h * stream.h for stream in self.between(source, target)) / 3.6

    def mixed_h(self, source: str | None, target: str | None) -> float:
        flow = self.flow(source, target)
        return 3.6 * self.carried_kw(source, target) / flow if flow else 0.0

    def closure(self, node: str) -> Closure:
        mass, heat, gained = self.flow(None, node), self.carried_kw(None, node), self.heat.get(node, 0)
        gaps = mass - self.flow(node, None), heat + gained - self.carried_kw(node, None)
        return Closure(mass, heat + max(0, gained), *gaps)
