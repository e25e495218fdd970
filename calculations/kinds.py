"""Every kind of calculation, by name. A module is imported when its kind is first asked for."""

from importlib import import_module

from calculations.kind import Kind
from calculations.notices import InputError
from calculations.text import Text

_MODULES = {
    "combustion": "calculations.fuels.combustion",
    "heat-balance": "calculations.balance.heat_balance",
    "fuel-characteristic": "calculations.tuning.characteristic",
    "savings": "calculations.savings.savings",
    "fan-drive": "calculations.savings.fan_drive",
    "thermal": "calculations.thermal.calculation",
    "calibration": "calculations.thermal.calibration.calculation",
    "thermal-sweep": "calculations.thermal.studies.sweep",
    "thermal-variants": "calculations.thermal.studies.variants",
    "tube-insert": "calculations.thermal.studies.tube_insert",
    "furnace-wall": "calculations.thermal.studies.furnace_wall",
    "grate-position": "calculations.thermal.studies.grate_position",
    "reversing-furnace": "calculations.thermal.studies.reversing_furnace",
    "water-circuit": "calculations.hydraulics.water.circuit",
    "orifice": "calculations.hydraulics.water.orifice",
    "draught": "calculations.hydraulics.draught.calculation",
    "conversion": "calculations.hydraulics.conversion.calculation",
    "water-treatment": "calculations.plant.treatment.calculation",
    "boiler-house": "calculations.plant.house.calculation",
    "load-dispatch": "calculations.plant.dispatch.calculation",
    "burner-selection": "calculations.plant.burner.calculation",
}
NAMES = tuple(_MODULES)


def get(name: str) -> Kind:
    if name not in _MODULES:
        message = Text("No such calculation. There are: {names}.", "Такого расчёта нет. Есть: {names}.")
        raise InputError("kind", message.format(names=", ".join(NAMES)))
    kind: Kind = import_module(_MODULES[name]).KIND
    return kind


def every() -> list[Kind]:
    return [get(name) for name in NAMES]
