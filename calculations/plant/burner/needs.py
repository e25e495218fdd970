"""What the boiler asks of any burner."""

from typing import Annotated

from calculations.fuels.products import Products
from calculations.plant import steam
from calculations.plant.burner.case import Burner, BurnerCase
from calculations.quantities.units import ATMOSPHERE_KPA, ZERO_C_IN_K
from calculations.schema import Label, Result
from calculations.sheet import Sheet

# The air that makers draw their working fields for.
_RATED_KPA, _RATED_K = 100.0, 20 + ZERO_C_IN_K


class Needs(Result):
    output_kw: float
    burner_power_kw: float
    burner_rating_kw: float
    burner_least_kw: Annotated[float, Label("It must turn down to", "Горелка должна разгружаться до")]
    burner_turndown: Annotated[float, Label("Turndown needed", "Требуемый коэффициент регулирования")]
    burner_back_pressure_pa: float
    house_fuel_h: Annotated[float, Label("Fuel to the boiler", "Расход топлива на котёл")]
    burner_air_m3_h: float
    burner_density_factor: float
    flame_length_m: Annotated[float, Label("Longest flame that fits", "Наибольшая допустимая длина факела")]
    flame_diameter_m: Annotated[float, Label("Widest flame that fits", "Наибольший допустимый диаметр факела")]
    furnace_volume_m3: float
    volume_release_kw_m3: float

    def derating(self, burner: Burner) -> float:
        """Thin air weakens a burner's own fan; dense air is given no credit."""
        return min(self.burner_density_factor, 1) if burner.own_fan else 1


def _output_kw(case: BurnerCase, sheet: Sheet) -> float:
    if case.kind == "hot_water":
        return case.nominal_kw or 0
    drum, flow, blown = steam.absolute(case.p_drum_mpa_g or 0), case.nominal_steam_t_h or 0, case.blowdown_pct / 100
    h_steam, h_feed = steam.steam_h(drum, case.t_steam_c), steam.water_h(case.t_feed_c or 0)
    output = flow * steam.boiler_heat(h_steam, h_feed, drum, blown) / 3.6
    terms = (flow, h_steam, h_feed, blown, steam.boiling_h(drum), h_feed)
    formula, numbers = "D·(hs − hfw + P·(h′ − hfw))/3.6", "{}·({} − {} + {}·({} − {}))/3.6"
    sheet.quantity("output_kw", formula, output, *terms, numbers=numbers)
    return output


def _back_pressure_pa(case: BurnerCase, sheet: Sheet) -> float:
    """Under draught, the stack or an exhauster carries the gas path's resistance."""
    if case.draught == "balanced":
        return 0.0
    terms = (case.burner_boiler_loss_pa or 0, case.burner_flue_loss_pa, case.burner_stack_draught_pa)
    pressure = terms[0] + terms[1] - terms[2]
    sheet.quantity("burner_back_pressure_pa", "Δpb + Δpf − hs", pressure, *terms, numbers="{} + {} − {}")
    return pressure


def _air(case: BurnerCase, fuel_h: float, sheet: Sheet) -> tuple[float, float]:
    """Each burner's flow, and the density factor."""
    kelvin, baro, products = case.t_air_c + ZERO_C_IN_K, case.p_baro_kpa, Products(case.fuel)
    density = baro / _RATED_KPA * _RATED_K / kelvin
    sheet.quantity("burner_density_factor", "pb/100·293.15/T", density, baro, kelvin, numbers="{}/100·293.15/{}")
    fuel, humid = fuel_h * case.normal_share / case.count, products.v_air * (1 + products.vapour_per_air)
    flow = fuel * case.alpha * humid * kelvin / ZERO_C_IN_K * ATMOSPHERE_KPA / baro
    formula, numbers = "B₀·α·V⁰wet·T/273.15·101.325/pb", "{}·{}·{}·{}/273.15·101.325/{}"
    sheet.quantity("burner_air_m3_h", formula, flow, fuel, case.alpha, humid, kelvin, baro, numbers=numbers)
    return flow, density


def needs_of(case: BurnerCase, sheet: Sheet) -> Needs:
    output, n, efficiency, margin = (
        _output_kw(case, sheet),
        case.count,
        case.efficiency_pct / 100,
        1 + case.reserve_pct / 100,
    )
    power = output / efficiency / n
    least, fuel = power * case.least_load_pct / 100, case.fuel_h(power * n)
    sheet.quantity("burner_power_kw", "Q/(η·n)", power, output, efficiency, n, numbers="{}/({}·{})")
    sheet.quantity("burner_least_kw", "Qb·Lmin/100", least, power, case.least_load_pct, numbers="{}·{}/100")
    unit = "m3_h" if case.fuel.kind == "gas" else "kg_h"
    sheet.quantity("house_fuel_h", "3600·n·Qb/Qi", fuel, n, power, case.unit_kj, numbers="3600·{}·{}/{}", unit=unit)
    air, density = _air(case, fuel, sheet)
    rating = power * margin / min(density, 1)
    sheet.quantity("burner_rating_kw", "Qb·k/min(F; 1)", rating, power, margin, density, numbers="{}·{}/min({}; 1)")
    (length, width, height), fill, volume = case.chamber.sizes, case.chamber.fill_pct / 100, case.chamber.volume_m3
    widest = fill * min(width / n, height)
    sheet.quantity("flame_length_m", "f·L", fill * length, fill, length, numbers="{}·{}")
    sheet.quantity("flame_diameter_m", "f·min(W/n; H)", widest, fill, width, n, height, numbers="{}·min({}/{}; {})")
    sheet.quantity("volume_release_kw_m3", "n·Qb/Vf", n * power / volume, n, power, volume, numbers="{}·{}/{}")
    return Needs(
        output_kw=output,
        burner_power_kw=power,
        burner_rating_kw=rating,
        burner_least_kw=least,
        burner_turndown=power / least,
        burner_back_pressure_pa=_back_pressure_pa(case, sheet),
        house_fuel_h=fuel,
        burner_air_m3_h=air,
        burner_density_factor=density,
        flame_length_m=fill * length,
        flame_diameter_m=widest,
        furnace_volume_m3=volume,
        volume_release_kw_m3=n * power / volume,
    )
