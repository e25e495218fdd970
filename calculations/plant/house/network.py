"""The heat network at one outdoor temperature: its schedule, loads and flows."""

from dataclasses import dataclass

from calculations import numerics
from calculations.plant.house.case import HouseCase
from calculations.plant.steam import water_h
from calculations.sheet import Sheet

# A radiator's output goes as its temperature head to the power 1/0.8.
_RADIATOR_EXPONENT = 0.8


@dataclass(frozen=True)
class Weather:
    """One state of the consumers. There is no outdoor temperature in summer."""

    t_outdoor_c: float | None
    process: float = 1.0
    tap: float = 1.0


@dataclass(frozen=True)
class NetworkState:
    """Flows in t/h. `drawn_mj_h` is the heat that leaves with the water drawn at the taps, counted from 0 °C."""

    heating_share: float
    t_raw_c: float
    t_supply_c: float
    h_return: float
    load_kw: float
    exchanged_kw: float
    supply: float
    drawn: float
    drawn_mj_h: float
    leak: float

    @property
    def makeup(self) -> float:
        return self.drawn + self.leak

    @property
    def returned(self) -> float:
        return max(0.0, self.supply - self.makeup)


def _by_quality(case: HouseCase, share: float) -> tuple[float, float]:
    """Supply and return at constant flow."""
    n, indoor = case.network, case.climate.t_indoor_c
    mixed, back = min(n.t_radiators_c, n.t_network_supply_c), n.t_network_return_c
    returning = indoor + ((mixed + back) / 2 - indoor) * share**_RADIATOR_EXPONENT - (mixed - back) / 2 * share
    return returning + (n.t_network_supply_c - back) * share, returning


def break_share(case: HouseCase) -> float:
    """The share of the design heating load below which the supply is held level for hot water."""
    floor = case.network.floor_c
    return float(numerics.brentq(lambda share: _by_quality(case, share)[0] - floor, 0, 1.001)) if floor else 0.0


def schedule(case: HouseCase, t_outdoor_c: float) -> tuple[float, float]:
    """Supply, and return from the heating. Past the break both stay level and the consumers cut their flow."""
    return _by_quality(case, max(case.climate.heating_share(t_outdoor_c), break_share(case)))


def network_state(case: HouseCase, weather: Weather, sheet: Sheet) -> NetworkState:
    n, outdoor, gross = case.network, weather.t_outdoor_c, 1 + case.network.loss_pct / 100
    share = 0.0 if outdoor is None else case.climate.heating_share(outdoor)
    t_raw = case.own.t_raw_summer_c if outdoor is None else case.own.t_raw_water_c
    t_supply, t_back = schedule(case, case.climate.t_season_end_c if outdoor is None else outdoor)
    t_supply = (n.floor_c or t_supply) if outdoor is None else t_supply
    design = n.heating_load_kw + n.ventilation_load_kw
    heating, tap = gross * design * share, gross * n.tap_water_load_kw * weather.tap
    h1, h2, raw = water_h(t_supply), water_h(t_back), water_h(t_raw)
    circulating = 3.6 * heating / (h1 - h2) if heating else 0.0
    if n.system == "closed":
        cooled = water_h(n.t_tap_return_c)
        heaters = 3.6 * tap / (h1 - cooled) if tap else 0.0
        supply, back, drawn, exchanged = circulating + heaters, circulating + heaters, 0.0, heating + tap
        h_return = (circulating * h2 + heaters * cooled) / back if back else h2
    else:
        from_supply, from_return = _draw(tap, circulating, h1, h2, water_h(n.t_tap_c), raw)
        supply, back, drawn = circulating + from_supply, circulating - from_return, from_supply + from_return
        h_return, exchanged = h2, heating
    drawn_mj_h = drawn * raw + 3.6 * tap if drawn else 0.0
    state = NetworkState(
        share, t_raw, t_supply, h_return, heating + tap, exchanged, supply, drawn, drawn_mj_h, back * n.leak_pct / 100
    )
    terms = (design, share, n.tap_water_load_kw, weather.tap, gross)
    formula = "((Qh + Qv)·q + Qhw·k)·(1 + kloss)"
    sheet.quantity("network_heat_kw", formula, state.load_kw, *terms, numbers="({}·{} + {}·{})·{}")
    if supply:
        flows = (heating, h1, h2, supply - circulating)
        sheet.quantity("network_water_t_h", "3.6·Qhv/(h₁ − h₂) + Ghw", supply, *flows, numbers="3.6·{}/({} − {}) + {}")
        sheet.quantity("makeup_t_h", "Gtap + Gleak", state.makeup, drawn, state.leak, numbers="{} + {}")
    return state


def _draw(tap_kw: float, circulating: float, h1: float, h2: float, h_tap: float, raw: float) -> tuple[float, float]:
    """Open taps mix supply and return water to their temperature, as far as the two lines allow."""
    if not tap_kw:
        return 0.0, 0.0
    from_return = 0.0
    if circulating:
        mixed = min(max(h_tap, h2), h1)
        from_return = min(circulating, 3.6 * tap_kw / (mixed - raw) * (h1 - mixed) / (h1 - h2))
    return max(0.0, (3.6 * tap_kw - from_return * (h2 - raw)) / (h1 - raw)), from_return
