"""The steam boiler house. Blowdown, losses and own needs follow the total, so passes repeat until it settles."""

from calculations.notices import InputError
from calculations.plant import steam
from calculations.plant.house import common_blocks as common
from calculations.plant.house.case import HouseCase
from calculations.plant.house.flowsheet import NODES, Flowsheet
from calculations.plant.house.network import NetworkState, Weather
from calculations.plant.house.steam_inputs import SteamPlant
from calculations.plant.steam import HEATER_EFFICIENCY, water_h
from calculations.sheet import Sheet
from calculations.text import Text

_MOST_PASSES, _SETTLED = 400, 1e-11
UNSETTLED = Text(
    "Own needs grow faster than the output, and the scheme has no solution. Check the blowdown, losses and heating "
    "of air.",
    "Собственные нужды растут быстрее выработки, и схема не имеет решения. Проверьте продувку, потери и подогрев "
    "воздуха.",
)


class SteamScheme:
    """Each pass starts from the last one's steam output, injection and boiler make-up."""

    def __init__(self, case: HouseCase, plant: SteamPlant, weather: Weather, net: NetworkState) -> None:
        self.case, self.plant, self.weather, self.net = case, plant, weather, net
        self.furnace, self.vent = common.Furnace.of(case), case.own.vent_pct / 100
        self.p_drum, self.p_tank = steam.absolute(plant.p_drum_mpa_g), plant.p_deaerator_mpa_abs
        self.h_live, self.h_tank = steam.steam_h(self.p_drum, plant.t_steam_c), steam.boiling_h(self.p_tank)
        self.h_reduced = min(self.h_live, steam.steam_h(plant.p_reduced_mpa_abs)) if plant.injection else self.h_live
        self.h_feed = self.h_tank if plant.t_feed_c is None else water_h(plant.t_feed_c)
        self.h_treated = common.treated_h(case, net)
        self.output = self.injection = self.addition = 0.0
        self.f, self.sheet = Flowsheet(), Sheet()
        self._working: Sheet | None = None

    def solve(self) -> "SteamScheme":
        for _ in range(_MOST_PASSES):
            before = self.output, self.addition
            self._pass()
            if abs(self.output - before[0]) + abs(self.addition - before[1]) <= _SETTLED * self.output:
                self._working = self.sheet
                self._pass()
                return self
        raise InputError("steam", UNSETTLED)

    @property
    def output_kw(self) -> float:
        return (
            self.output * steam.boiler_heat(self.h_live, self.h_feed, self.p_drum, self.plant.blowdown_pct / 100) / 3.6
        )

    def _pass(self) -> None:
        self.f, blown = Flowsheet(), self.output * self.plant.blowdown_pct / 100
        self._process()
        self._network()
        treated = self._network_makeup() + self.addition
        self._raw_water(treated, *self._blowdown(blown))
        building = self.case.own.building_load_kw * self.net.heating_share
        for node, duty in self.furnace.own_needs(self.output_kw, building).items():
            self._heater(node, duty, given_away=True)
        self._feed(self.output + blown)
        self._headers()

    def _step(self, name: Text, symbol: str, formula: str, value: float, *terms: float, numbers: str) -> None:
        if self._working and value > 1e-9:
            self._working.add(name, symbol, formula, value, "t_h", *terms, numbers=numbers)

    def _heater(self, node: str, duty_kw: float, h_condensate: float = 0, *, given_away: bool = False) -> None:
        h = h_condensate or water_h(self.plant.t_heater_condensate_c)
        flow = 3.6 * duty_kw / ((self.h_reduced - h) * HEATER_EFFICIENCY)
        self.f.add("reduced", node, flow, self.h_reduced, "steam")
        self.f.add(node, "condensate_tank", flow, h, "condensate")
        self.f.exchange(node, duty_kw, given_away=given_away)
        formula, numbers = "3.6·Q/((hr − hc)·0.98)", "3.6·{}/(({} − {})·0.98)"
        self._step(_steam_for(node), "D", formula, flow, duty_kw, self.h_reduced, h, numbers=numbers)

    def _water_heater(self, node: str, source: str, target: str, flow: float, h_in: float, t_out_c: float) -> float:
        """Water that is already warmer passes unheated. Gives its enthalpy."""
        h_out = max(h_in, water_h(t_out_c))
        self.f.add(source, node, flow, h_in)
        self.f.add(node, target, flow, h_out)
        self._heater(node, flow * (h_out - h_in) / 3.6)
        return h_out

    def _deaerator(self, node: str, outflow: float, h_water: float, others: tuple[float, float] = (0, 0)) -> float:
        """Gives the treated water that it takes."""
        found = steam.deaerate(outflow, self.p_tank, self.vent, h_water, self.h_reduced, others)
        self.f.add("reduced", node, found.steam, self.h_reduced, "steam")
        self.f.add(node, "vent", found.vent, steam.steam_h(self.p_tank), "steam")
        terms = (outflow, self.h_tank, found.vent, steam.steam_h(self.p_tank), found.water, h_water, others[1])
        formula, numbers = "(G·h′ + Dv·h″ − Gx·hx − ΣGi·hi)/hr", "({}·{} + {}·{} − {}·{} − {})/{}"
        self._step(_steam_for(node), "D", formula, found.steam, *terms, self.h_reduced, numbers=numbers)
        return max(0.0, found.water)

    def _process(self) -> None:
        p = self.plant
        live, reduced = (flow * self.weather.process for flow in (p.process_steam_t_h, p.process_reduced_t_h))
        self.f.add("header", "process", live, self.h_live, "steam")
        self.f.add("reduced", "process", reduced, self.h_reduced, "steam")
        returned = (live + reduced) * p.condensate_return_pct / 100
        self.f.add("process", "condensate_tank", returned, water_h(p.t_condensate_c), "condensate")

    def _network(self) -> None:
        common.add_network(self.f, self.case, self.net, "network_heaters", "makeup_cooler")
        h_in = self.f.mixed_h(None, "return")
        self.f.add("return", "network_heaters", self.net.supply, h_in)
        self._heater("network_heaters", max(0.0, self.net.supply * (water_h(self.net.t_supply_c) - h_in) / 3.6))

    def _network_makeup(self) -> float:
        """Deaerated water is cooled by the treated water on its way in. Gives the flow of that."""
        makeup = self.net.makeup
        if not makeup:
            return 0.0
        cooling = makeup * (self.h_tank - water_h(common.makeup_t(self.case))) * HEATER_EFFICIENCY
        # Where the cooler alone takes the water past the heater's setting, it enters the deaerator that much warmer.
        spare = makeup * (1 + self.vent) * self.h_reduced - makeup * (
            self.h_tank + self.vent * steam.steam_h(self.p_tank)
        )
        unheated = self.h_treated + cooling * (self.h_reduced - self.h_treated) / (spare + cooling)
        flow = self._deaerator("makeup_deaerator", makeup, max(unheated, water_h(self.plant.t_to_deaerator_c)))
        self.f.add("treatment", "makeup_cooler", flow, self.h_treated)
        self.f.add("makeup_deaerator", "makeup_cooler", makeup, self.h_tank)
        self.f.exchange("makeup_cooler", cooling / 3.6)
        warmed, setting = self.h_treated + cooling / flow, self.plant.t_to_deaerator_c
        self._water_heater("makeup_heater", "makeup_cooler", "makeup_deaerator", flow, warmed, setting)
        return flow

    def _blowdown(self, flow: float) -> tuple[str, float, float]:
        """Gives where the water that is left comes from, its flow and its enthalpy."""
        hot = steam.boiling_h(self.p_drum)
        if not self.plant.separator:
            return "boilers", flow, hot
        share, vapour = steam.flash_share(self.p_drum, self.p_tank), steam.steam_h(self.p_tank)
        self.f.add("boilers", "separator", flow, hot)
        self.f.add("separator", "deaerator", flow * share, vapour, "steam")
        name, terms = Text("Flash steam", "Пар из сепаратора"), (flow, hot, self.h_tank, vapour, self.h_tank)
        self._step(name, "Dfl", "Gbd·(h′d − h′)/(h″ − h′)", flow * share, *terms, numbers="{}·({} − {})/({} − {})")
        return "separator", flow * (1 - share), self.h_tank

    def _raw_water(self, treated: float, source: str, blown: float, h_blown: float) -> None:
        """The cooler warms raw water no further than the filters allow; the blowdown then leaves warmer."""
        raw, h_raw, origin = common.raw_flow(self.case, treated), water_h(self.net.t_raw_c), "source"
        if self.plant.cooler and blown and raw:
            offered = blown * (h_blown - water_h(max(self.plant.t_drain_c, self.net.t_raw_c))) * HEATER_EFFICIENCY
            taken = min(offered, raw * (self.h_treated - h_raw))
            self.f.add(source, "blowdown_cooler", blown, h_blown)
            self.f.add("source", "blowdown_cooler", raw, h_raw)
            self.f.exchange("blowdown_cooler", taken / 3.6)
            source = origin = "blowdown_cooler"
            h_raw, h_blown = h_raw + taken / raw, h_blown - taken / HEATER_EFFICIENCY / blown
        self.f.add(source, "drain", blown, h_blown)
        self._heater("raw_heater", common.add_treatment(self.f, self.case, self.net, treated, origin, h_raw))

    def _feed(self, feed: float) -> None:
        f, p = self.f, self.plant
        h_water = self._water_heater(
            "addition_heater", "treatment", "deaerator", self.addition, self.h_treated, p.t_boiler_makeup_c
        )
        if p.t_feed_c is None:
            f.add("deaerator", "boilers", feed, self.h_tank)
        else:
            f.add("deaerator", "feed_heater", feed, self.h_tank)
            f.add("feed_heater", "boilers", feed, self.h_feed)
            self._heater("feed_heater", feed * (self.h_feed - self.h_tank) / 3.6, steam.boiling_h(p.p_reduced_mpa_abs))
        condensate, h = f.flow(None, "condensate_tank"), f.mixed_h(None, "condensate_tank")
        f.add("condensate_tank", "deaerator", condensate, h, "condensate")
        flash = f.flow("separator", "deaerator")
        others = condensate + flash, condensate * h + flash * steam.steam_h(self.p_tank)
        self.addition = self._deaerator("deaerator", feed + self.injection, h_water, others)

    def _headers(self) -> None:
        f, lost = self.f, self.plant.steam_loss_pct / 100
        reduced, process = f.flow("reduced", None), f.flow("header", "process")
        live = reduced * (self.h_reduced - self.h_tank) / (self.h_live - self.h_tank)
        self.injection, self.output = reduced - live, (live + process) / (1 - lost)
        f.add("reducer", "reduced", reduced, self.h_reduced, "steam")
        f.add("header", "reducer", live, self.h_live, "steam")
        f.add("deaerator", "reducer", self.injection, self.h_tank)
        f.add("header", "losses", lost * self.output, self.h_live, "steam")
        f.add("boilers", "header", self.output, self.h_live, "steam")
        f.heat["boilers"] = self.output_kw
        terms = (reduced, self.h_reduced, self.h_tank, self.h_live, self.h_tank)
        self._step(
            _steam_for("reducer"), "Dr", "ΣD·(hr − h′)/(hs − h′)", live, *terms, numbers="{}·({} − {})/({} − {})"
        )
        if self._working:
            terms3 = (live, process, lost)
            self._working.quantity(
                "house_steam_t_h", "(Dr + Dp)/(1 − k)", self.output, *terms3, numbers="({} + {})/(1 − {})"
            )
            heats = (self.output, self.h_live, self.h_feed, self.plant.blowdown_pct / 100, steam.boiling_h(self.p_drum))
            formula, numbers = "D·(hs − hfw + P·(h′d − hfw))/3.6", "{}·({} − {} + {}·({} − {}))/3.6"
            self._working.quantity("house_output_kw", formula, self.output_kw, *heats, self.h_feed, numbers=numbers)


def _steam_for(node: str) -> Text:
    return Text("Steam: {node}", "Пар: {node}").format(node=NODES[node])
