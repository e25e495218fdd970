"""Typical instruments, and the errors assumed where none is assigned. Customary figures, not normative ones."""

from dataclasses import dataclass
from typing import Any

from calculations.quantities.addresses import split
from calculations.text import Text
from calculations.trust.instruments import Accuracy, Instrument


@dataclass(frozen=True)
class Preset:
    name: Text
    measures: tuple[str, ...]
    span: tuple[float, float] | tuple[None, None]
    meter: Accuracy
    sensor: Accuracy

    def instrument(self, **changes: Any) -> Instrument:
        """Named in the current language."""
        data = {"name": str(self.name), "measures": list(self.measures), "meter": self.meter, "sensor": self.sensor}
        return Instrument.parse(data | {"range_low": self.span[0], "range_high": self.span[1]} | changes)


def _error(absolute: float = 0, reading: float = 0, span: float = 0) -> Accuracy:
    return Accuracy(absolute=absolute, of_reading_pct=reading, of_span_pct=span)


def _larger(absolute: float, reading: float) -> Accuracy:
    return Accuracy(absolute=absolute, of_reading_pct=reading, combine="larger")


_NONE, _ANY, _CLASS_B = Accuracy(), (None, None), _error(0.3, 0.5)
_WATER = "t_water_in_c t_water_out_c t_feed_c"
# fmt: off
_ROWS: list[tuple[Any, ...]] = [
    ("analyser-o2", "Gas analyser, O₂", "Газоанализатор, O₂", "o2_pct", (0, 21), _error(0.2), _NONE),
    ("analyser-co2", "Gas analyser, CO₂", "Газоанализатор, CO₂", "co2_pct", (0, 25), _error(0.3), _NONE),
    ("analyser-co", "Gas analyser, CO", "Газоанализатор, CO", "co_ppm", (0, 4000), _larger(10, 10), _NONE),
    ("analyser-nox", "Gas analyser, NOx", "Газоанализатор, NOx", "no_ppm nox_ppm", (0, 3000), _larger(5, 10), _NONE),
    ("analyser-other", "Gas analyser, SO₂, H₂, CH₄", "Газоанализатор, SO₂, H₂, CH₄", "so2_ppm h2_ppm ch4_ppm",
     (0, 5000), _larger(10, 10), _NONE),
    ("thermocouple", "Thermocouple, class 2, with a meter", "Термопара класса 2 с измерителем", "t_flue_c t_steam_c",
     (-40, 1200), _error(1), _larger(2.5, 0.75)),
    ("air-thermometer", "Air thermometer", "Термометр воздуха", "t_air_c t_gas_c t_fuel_c", (-50, 200),
     _error(1), _NONE),
    ("resistance-thermometer", "Resistance thermometer, class B, with a meter",
     "Термометр сопротивления класса B с измерителем", _WATER, (-50, 200), _error(span=0.25), _CLASS_B),
    ("resistance-thermometer-a", "Resistance thermometer, class A, with a meter",
     "Термометр сопротивления класса A с измерителем", _WATER, (-50, 200), _error(0.1), _error(0.15, 0.2)),
    ("gas-meter", "Gas meter", "Счётчик газа", "gas_m3_h", _ANY, _error(reading=2), _NONE),
    ("fuel-meter", "Fuel meter or scales", "Счётчик топлива или весы", "fuel_kg_h", _ANY, _error(reading=2), _NONE),
    ("water-meter", "Water meter", "Расходомер воды", "water_t_h", _ANY, _error(reading=2), _NONE),
    ("water-volume-meter", "Water meter, by volume", "Объёмный расходомер воды", "water_m3_h", _ANY,
     _error(reading=2), _NONE),
    ("steam-meter", "Steam meter", "Расходомер пара", "steam_t_h steam_meter_t_h", _ANY, _error(reading=3), _NONE),
    ("heat-meter", "Heat meter", "Теплосчётчик", "output_kw", _ANY, _error(reading=4), _NONE),
    ("pressure-gauge", "Pressure gauge, class 1.5", "Манометр класса 1,5",
     "p_drum_mpa_g p_steam_mpa_g p_water_in_mpa_g p_water_out_mpa_g", (0, 2.5), _error(span=1.5), _NONE),
    ("gas-pressure", "Gas pressure transmitter", "Датчик давления газа", "p_gas_meter_kpa_g", _ANY,
     _error(0.1, 1.5), _NONE),
    ("barometer", "Barometer", "Барометр", "p_baro_kpa", (80, 106), _error(0.2), _NONE),
]
# fmt: on
PRESETS = {key: Preset(Text(en, ru), tuple(keys.split()), *rest) for key, en, ru, keys, *rest in _ROWS}

_ESTIMATES = {
    "blowdown_pct": _error(reading=30),
    "steam_moisture_pct": _error(reading=50),
    "slag_combustibles_pct": _error(reading=15),
    "fly_ash_combustibles_pct": _error(reading=15),
    "t_slag_c": _error(100),
    "q4_pct": _error(reading=30),
    "own_heat_kw": _error(reading=10),
    "own_power_kw": _error(reading=5),
}


def _estimate(key: str) -> Instrument:
    return Instrument(name=key, measures=[key], meter=_ESTIMATES[key])


# Reversed, so that the first preset for a quantity wins.
_ASSUMED = {key: _estimate(key) for key in _ESTIMATES} | {
    key: preset.instrument() for preset in reversed(PRESETS.values()) for key in preset.measures
}


def assumed(address: str) -> Instrument | None:
    """What stands in for an unassigned instrument; None for a reading that enters no result."""
    return _ASSUMED.get(split(address)[0])
