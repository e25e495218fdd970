"""What steam and hot-water houses share: the network, raw water and own needs."""

from dataclasses import dataclass

from calculations.fuels.products import Products
from calculations.plant.house.case import HouseCase
from calculations.plant.house.flowsheet import Flowsheet
from calculations.plant.house.network import NetworkState
from calculations.plant.steam import water_h
from calculations.properties.oil import sensible_heat


@dataclass(frozen=True)
class Furnace:
    """kJ for each counted unit of fuel. Heat given to oil and air comes back in the furnace."""

    lhv: float
    oil: float
    air: float
    efficiency: float

    @classmethod
    def of(cls, case: HouseCase) -> "Furnace":
        own, air = case.own, Products(case.fuel).theoretical_air
        oil_kj = 0.0 if own.t_fuel_c is None else sensible_heat(own.t_fuel_c) - sensible_heat(own.t_stored_oil_c)
        rise = (
            0.0 if own.t_heated_air_c is None else float(air.enthalpy(own.t_heated_air_c) - air.enthalpy(own.t_air_c))
        )
        return cls(case.unit_kj, oil_kj, own.alpha * rise * case.normal_share, case.efficiency_pct / 100)

    def fuel_h(self, output_kw: float) -> float:
        return 3600 * output_kw / (self.efficiency * (self.lhv + self.oil + self.air))

    def own_needs(self, output_kw: float, building_kw: float) -> dict[str, float]:
        """kW by node."""
        fuel_s = self.fuel_h(output_kw) / 3600
        return {"building": building_kw, "oil_heater": fuel_s * self.oil, "air_heater": fuel_s * self.air}


def makeup_t(case: HouseCase) -> float:
    """Never above the lowest supply, which make-up alone feeds in an open network's summer."""
    return min(case.own.t_makeup_c, case.network.floor_c or case.own.t_makeup_c)


def add_network(f: Flowsheet, case: HouseCase, net: NetworkState, source: str, makeup_from: str) -> None:
    f.add(source, "network", net.supply, water_h(net.t_supply_c))
    f.add("network", "taps", net.drawn, net.drawn_mj_h / (net.drawn or 1))
    f.add("network", "losses", net.leak, net.h_return)
    f.add("network", "return", net.returned, net.h_return)
    f.add(makeup_from, "return", net.makeup, water_h(makeup_t(case)))
    f.heat["network"] = -net.exchanged_kw


def raw_flow(case: HouseCase, treated: float) -> float:
    return treated * (1 + case.own.treatment_use_pct / 100)


def treated_h(case: HouseCase, net: NetworkState) -> float:
    return water_h(max(case.own.t_treatment_c, net.t_raw_c))


def add_treatment(f: Flowsheet, case: HouseCase, net: NetworkState, treated: float, source: str, h_in: float) -> float:
    """Raw water through its heater and the filters. Gives the heater's duty, kW."""
    raw, h = raw_flow(case, treated), treated_h(case, net)
    f.add(source, "raw_heater", raw, h_in)
    f.add("raw_heater", "treatment", raw, h)
    f.add("treatment", "drain", raw - treated, h)
    return raw * (h - h_in) / 3.6
