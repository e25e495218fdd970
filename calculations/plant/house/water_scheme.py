"""The hot-water boiler house, with recirculation, bypass and a vacuum deaerator fed with superheated water."""

from calculations import numerics
from calculations.notices import InputError
from calculations.plant import steam
from calculations.plant.house import common_blocks as common
from calculations.plant.house.case import HouseCase
from calculations.plant.house.flowsheet import NODES, Flowsheet
from calculations.plant.house.network import NetworkState
from calculations.plant.house.steam_scheme import UNSETTLED
from calculations.plant.steam import HEATER_EFFICIENCY, water_h
from calculations.properties import water
from calculations.sheet import Sheet
from calculations.text import Text


class WaterScheme:
    """The heat is found first. `circulate` adds the boilers' circuit once it is known which boilers run."""

    def __init__(self, case: HouseCase, net: NetworkState) -> None:
        self.case, self.net, self.f, self.sheet = case, net, Flowsheet(), Sheet()
        common.add_network(self.f, case, net, "supply", "makeup_deaerator")
        self.h_return, self.h_supply = self.f.mixed_h(None, "return"), water_h(net.t_supply_c)
        self.network_kw = max(0.0, net.supply * (self.h_supply - self.h_return) / 3.6)
        makeup, furnace = self._makeup(), common.Furnace.of(case)
        building = case.own.building_load_kw * net.heating_share
        per_output = sum(furnace.own_needs(1, 0).values()) / HEATER_EFFICIENCY
        if per_output > 0.9:
            raise InputError("own.t_heated_air_c", UNSETTLED)
        self.output_kw = (self.network_kw + (sum(makeup.values()) + building) / HEATER_EFFICIENCY) / (1 - per_output)
        self.duties = makeup | furnace.own_needs(self.output_kw, building)
        self.own_kw = sum(self.duties.values()) / HEATER_EFFICIENCY
        for node, duty in self.duties.items():
            self.f.exchange(node, duty, given_away=node not in makeup)
        self.f.heat["boilers"] = self.output_kw
        self._add_heat_steps()

    def _makeup(self) -> dict[str, float]:
        """Gives the heaters' duties, kW."""
        case, flow, t_c = self.case, self.net.makeup, common.makeup_t(self.case)
        vent, vapour = case.own.vent_pct / 100, steam.steam_h(float(water.saturation_pressure(t_c)))
        treated, h_treated = flow * (1 + vent), common.treated_h(case, self.net)
        superheated = (water_h(t_c) + vent * vapour) / (1 + vent)
        self.f.add("treatment", "makeup_heater", treated, h_treated)
        self.f.add("makeup_heater", "makeup_deaerator", treated, superheated)
        self.f.add("makeup_deaerator", "vent", flow * vent, vapour, "steam")
        return {
            "raw_heater": common.add_treatment(self.f, case, self.net, treated, "source", water_h(self.net.t_raw_c)),
            "makeup_heater": treated * (superheated - h_treated) / 3.6,
        }

    def _add_heat_steps(self) -> None:
        for node, duty in self.duties.items():
            if duty:
                self.sheet.add(NODES[node], "Q", "Qi/0.98", duty / HEATER_EFFICIENCY, "kw", duty, numbers="{}/0.98")
        terms = (self.net.supply, self.h_supply, self.h_return, self.own_kw)
        formula, numbers = "Gn·(h₁ − hret)/3.6 + Qown", "{}·({} − {})/3.6 + {}"
        self.sheet.quantity("house_output_kw", formula, self.output_kw, *terms, numbers=numbers)

    def circulate(self, running_kw: float) -> None:
        """The outlet is the coolest that keeps the inlet, the supply and the flow through the boilers."""
        if not self.output_kw:
            return
        case, f, h_own = self.case, self.f, water_h(self.case.hot_water.t_own_return_c)
        span = water_h(case.t_boiler_out_c) - water_h(case.t_boiler_in_c)
        # An overloaded house is shown as if its boilers were large enough; the shortage is reported apart.
        rated = max(running_kw, self.output_kw)
        flow = 3.6 * rated / span
        rise = 3.6 * self.output_kw / flow

        def recirculated(h: float) -> float:
            return flow - 3.6 * self.own_kw / (h - h_own) - self._through(h)

        plant = case.hot_water
        h_out = max(water_h(plant.least_inlet_water_c) + rise, self.h_supply, water_h(plant.t_least_outlet_c))
        if recirculated(h_out) < 0:
            h_out = float(numerics.brentq(recirculated, h_out, max(h_own, self.h_return) + rise + 1))
        through, again = self._through(h_out), recirculated(h_out)
        f.add("inlet", "boilers", flow, h_out - rise)
        f.add("boilers", "outlet", flow, h_out)
        f.add("outlet", "inlet", again, h_out)
        f.add("outlet", "supply", through, h_out)
        f.add("return", "supply", self.net.supply - through, self.h_return)
        f.add("return", "inlet", through, self.h_return)
        for node, duty in self.duties.items():
            heating = 3.6 * duty / HEATER_EFFICIENCY / (h_out - h_own)
            f.add("outlet", node, heating, h_out)
            f.add(node, "inlet", heating, h_own)
        name = Text("Water through the boilers", "Расход воды через котлы")
        self.sheet.add(name, "Gb", "3.6·ΣQnom/Δhnom", flow, "t_h", rated, span, numbers="3.6·{}/{}")
        terms = (self.net.supply, h_out, self.h_supply, h_out, self.h_return)
        formula, numbers = "Gn·(hout − h₁)/(hout − hret)", "{}·({} − {})/({} − {})"
        self.sheet.quantity("bypass_t_h", formula, self.net.supply - through, *terms, numbers=numbers)
        parts = (flow, flow - again - through, through)
        self.sheet.quantity("recirculation_t_h", "Gb − Gown − (Gn − Gbp)", again, *parts, numbers="{} − {} − {}")

    def _through(self, h_out: float) -> float:
        """The part of the network's water that passes through the boilers."""
        return 3.6 * self.network_kw / (h_out - self.h_return) if self.network_kw else 0.0
