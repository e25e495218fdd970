"""A boiler's year: the heat delivered at each load, and the efficiency there."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from calculations.arrays import Array, as_array
from calculations.balance.evaluation import evaluate
from calculations.balance.setup import Setup
from calculations.fuels.fuel import volume_at_zero
from calculations.fuels.products import Products
from calculations.notices import InputError, Notice
from calculations.properties.gases import MOLAR_VOLUME_M3
from calculations.quantities.units import KJ_PER_KCAL, KW_PER_GCAL_H
from calculations.savings.case import Load, SavingsCase, State
from calculations.sheet import Sheet
from calculations.text import Text

KJ_PER_GCAL = 1e6 * KJ_PER_KCAL
CO2_KG_M3 = 44.009 / MOLAR_VOLUME_M3
_NEEDS_STEAM = Text("Give the steam conditions.", "Задайте параметры пара.")


@dataclass(frozen=True)
class Operation:
    """Efficiency at each load of the year. `untested` marks loads that lie outside what was tested."""

    efficiency_pct: Array
    untested: NDArray[np.bool_]
    blowdown_pct: float | None = None

    def gaining(self, points: Array | float) -> "Operation":
        return replace(self, efficiency_pct=self.efficiency_pct + points)


class Year:
    """Fuel is counted in m³ at the case's reference temperature, or in tonnes."""

    def __init__(self, case: SavingsCase) -> None:
        self.case, self.products, self.sheet = case, Products(case.fuel), Sheet()
        self.gas = case.fuel.kind == "gas"
        self.per_unit = volume_at_zero(case.gas_volume_reference_c) if self.gas else 1000.0
        self.unit_gcal = self.products.lhv_kj * self.per_unit / KJ_PER_GCAL
        self.unit_co2_t = self.products.v_co2 / self.products.compressibility * CO2_KG_M3 * self.per_unit / 1000
        self.steam_kj_kg, self.blowdown_kj_kg = self._steam_heats()
        self.loads_kw = as_array([self.kw(span, f"profile[{i}]") for i, span in enumerate(case.profile)])
        hours = as_array([span.hours_per_year_h for span in case.profile])
        heat = case.yearly_heat_gcal
        self.heat_gcal = as_array([heat]) if heat else self.loads_kw * hours / KW_PER_GCAL_H
        self.total_gcal = float(self.heat_gcal.sum())
        self._add_steps(hours)

    def _steam_heats(self) -> tuple[float | None, float]:
        """What 1 kg of steam and 1 kg of blowdown take above the feed water, as the direct balance has it."""
        if self.case.steam is None:
            return None, 0.0
        c = evaluate(Setup(fuel=self.case.fuel), self.case.steam.model_dump(exclude_none=True))
        steam, boiling, feed = (float(c[f"h_{name}_kj_kg"]) for name in ("steam", "boiling", "feed"))
        boils = float(c["t_saturation_c"])
        if self.case.steam.t_feed_c >= boils:
            message = Text("Feed water boils at {t:.0f} °C in this drum.", "Вода в барабане кипит при {t:.0f} °C.")
            raise InputError("steam.t_feed_c", message.format(t=boils))
        if c["superheat_k"] < -10:
            message = Text(
                "Steam is at least {t:.0f} °C in this drum.", "Пар при этом давлении не холоднее {t:.0f} °C."
            )
            raise InputError("steam.t_steam_c", message.format(t=boils))
        name = Text("Heat of 1 kg of steam", "Тепло на 1 кг пара")
        self.sheet.add(name, "Δhs", "hs − hfw", steam - feed, "kj_kg", steam, feed, numbers="{} − {}")
        name = Text("Heat of 1 kg of blowdown", "Тепло на 1 кг продувочной воды")
        self.sheet.add(name, "Δhbd", "h′ − hfw", boiling - feed, "kj_kg", boiling, feed, numbers="{} − {}")
        return steam - feed, boiling - feed

    def _add_steps(self, hours: Array) -> None:
        if self.case.profile:
            terms = np.column_stack([self.loads_kw, hours]).ravel().tolist()
            numbers = f"({' + '.join(['{}·{}'] * len(hours))})/1163"
            self.sheet.quantity("yearly_heat_gcal", "ΣQ·τ/1163", self.total_gcal, *terms, numbers=numbers)
        unit = Text("1 m³ of gas", "1 м³ газа") if self.gas else Text("1 t of fuel", "1 т топлива")
        factor, p = "273.15/(273.15 + tref)" if self.gas else "1000", self.products
        name = Text("Heat of {unit}", "Тепло {unit}").format(unit=unit)
        heat = (p.lhv_kj, self.per_unit)
        self.sheet.add(name, "q", f"Qi·{factor}/4186800", self.unit_gcal, "gcal", *heat, numbers="{}·{}/4186800")
        name = Text("CO₂ from {unit}", "CO₂ от сжигания {unit}").format(unit=unit)
        co2, formula = (p.v_co2, p.compressibility, self.per_unit), f"0.0019635·VCO₂/Z·{factor}"
        self.sheet.add(name, "e", formula, self.unit_co2_t, "t", *co2, numbers="0.0019635·{}/{}·{}")

    def _steam_kw(self, steam_t_h: float) -> float:
        if self.steam_kj_kg is None:
            raise InputError("steam", _NEEDS_STEAM)
        return steam_t_h / 3.6 * self.steam_kj_kg

    @property
    def nominal_kw(self) -> float | None:
        """A steam boiler's load is a share of its steam output, as on its card."""
        steam = self.case.nominal_steam_t_h
        return self._steam_kw(steam) if steam and self.case.steam else self.case.nominal_kw

    def required_nominal_kw(self) -> float:
        if self.nominal_kw is not None:
            return self.nominal_kw
        if self.case.nominal_steam_t_h:
            raise InputError("steam", _NEEDS_STEAM)
        message = Text("Give the boiler's nominal output.", "Укажите номинальную производительность.")
        raise InputError("nominal_kw", message)

    def kw(self, load: Load, field: str) -> float:
        if load.load_pct is not None:
            return load.load_pct / 100 * self.required_nominal_kw()
        if load.steam_t_h is not None:
            return self._steam_kw(load.steam_t_h)
        if load.output_kw is None:
            raise InputError(
                f"{field}.output_kw", Text("Give the load of each point.", "Укажите нагрузку в каждой точке.")
            )
        return load.output_kw

    def along(self, loads: Sequence[Load], values: Sequence[float], field: str) -> tuple[Array, NDArray[np.bool_]]:
        """Values at the year's loads, straight between the points and level beyond them; and which lie beyond."""
        if len(loads) == 1 and not loads[0].given:
            return np.full(self.heat_gcal.shape, values[0]), np.zeros(self.heat_gcal.shape, dtype=bool)
        if not self.case.profile:
            message = Text(
                "Figures that depend on load need a yearly load profile.",
                "Для показателей, зависящих от нагрузки, нужен годовой график нагрузки.",
            )
            raise InputError("profile", message)
        tested = as_array([self.kw(load, f"{field}[{i}]") for i, load in enumerate(loads)])
        order = np.argsort(tested, kind="stable")
        for index in order[1:][np.diff(tested[order]) < 1e-9]:
            raise InputError(f"{field}[{index}]", Text("This load is given twice.", "Эта нагрузка указана дважды."))
        beyond = (self.loads_kw < tested.min() * (1 - 1e-6)) | (self.loads_kw > tested.max() * (1 + 1e-6))
        if beyond.any() and self.case.untested_loads == "refuse":
            message = Text("This load lies outside the tested range.", "Эта нагрузка вне испытанного диапазона.")
            raise InputError(f"profile[{int(beyond.argmax())}]", message)
        return np.interp(self.loads_kw, tested[order], as_array(values)[order]), beyond

    @property
    def highest_efficiency_pct(self) -> float:
        return 100 * self.products.hhv_kj / self.products.lhv_kj

    def possible(self, efficiency_pct: float, field: str) -> float:
        if not 1 <= efficiency_pct <= self.highest_efficiency_pct:
            message = Text(
                "This means an efficiency of {value:.1f} %; this fuel allows 1 to {most:.1f} %.",
                "Это соответствует КПД {value:.1f} %, а на этом топливе возможно от 1 до {most:.1f} %.",
            )
            raise InputError(field, message.format(value=efficiency_pct, most=self.highest_efficiency_pct))
        return efficiency_pct

    def efficiencies(self, state: State, field: str) -> list[float]:
        gcal = self.unit_gcal if self.gas else self.unit_gcal / 1000
        return [
            self.possible(100 / (point.fuel_per_gcal * gcal), f"{field}.points[{i}].fuel_per_gcal")
            if point.fuel_per_gcal
            else self.possible(point.efficiency_pct or 0, f"{field}.points[{i}].efficiency_pct")
            for i, point in enumerate(state.points)
        ]

    def operation(self, state: State, field: str, base: Operation | None = None) -> Operation:
        """A state that names no blowdown keeps that of `base`."""
        if state.blowdown_pct is not None and self.steam_kj_kg is None:
            raise InputError("steam", _NEEDS_STEAM)
        if base and state.blowdown_pct is not None and base.blowdown_pct is None:
            message = Text("Give the blowdown before as well.", "Укажите также исходную продувку.")
            raise InputError("before.blowdown_pct", message)
        efficiency, untested = self.along(state.points, self.efficiencies(state, field), f"{field}.points")
        blowdown = base.blowdown_pct if base and state.blowdown_pct is None else state.blowdown_pct
        return Operation(efficiency, untested, blowdown)

    def blowdown_t(self, operation: Operation) -> float:
        steam_t = self.total_gcal * KJ_PER_GCAL / 1000 / self.steam_kj_kg if self.steam_kj_kg else 0
        return steam_t * (operation.blowdown_pct or 0) / 100

    def gross_factor(self, operation: Operation) -> float:
        """Heat taken up, blowdown included, over heat delivered."""
        return 1 + (operation.blowdown_pct or 0) / 100 * self.blowdown_kj_kg / (self.steam_kj_kg or 1)

    def fuel_gcal(self, operation: Operation) -> Array:
        return 100 * self.heat_gcal * self.gross_factor(operation) / operation.efficiency_pct

    def mean_efficiency_pct(self, operation: Operation) -> float:
        return 100 * self.total_gcal * self.gross_factor(operation) / float(self.fuel_gcal(operation).sum())

    def notices(self) -> list[Notice]:
        found = []
        if self.nominal_kw and (self.loads_kw > 1.1 * self.nominal_kw).any():
            message = Text(
                "The profile goes more than 10 % above the nominal output.",
                "Нагрузка в графике превышает номинальную более чем на 10 %.",
            )
            found.append(Notice(code="profile_above_nominal", message=message, field="profile"))
        if self.case.fuel.kind == "solid":
            message = Text(
                "CO₂ counts all the fuel's carbon as burnt. A gain from less unburnt fuel avoids no CO₂.",
                "CO₂ рассчитан на полное сгорание углерода. Снижение механического недожога выбросов CO₂ не уменьшает.",
            )
            found.append(Notice(code="co2_all_carbon", message=message, severity="info"))
        return found
