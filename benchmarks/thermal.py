"""The thermal solver against TESPy, in one run, on a hot-water boiler of a furnace and three surfaces.

Our time is that of the whole calculation, from plain data to the typed result. TESPy's is that of its solver alone,
off-design, each point starting from the one before and with printing off. Each side's best repeat counts.
"""

import json
import logging
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np

from calculations.thermal import calculation, templates
from calculations.thermal.studies import sweep

POINTS = 10_000
# Close together, as in a fine sweep, so that TESPy starts next to its answer.
_TESPY_LOADS = np.linspace(1, 0.97, 4)


def _best_s(work: Callable[[], object], repeats: int) -> float:
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def our_boiler() -> dict[str, Any]:
    """The ДЕ-25 (two banks and an economiser) in hot-water service."""
    case = templates.example("de-25")
    case["boiler"] |= {"template": None, "kind": "hot_water", "nominal_kw": 16000, "q5_nominal_pct": 1.2}
    water = {"p_water_out_mpa_g": 1.0, "t_water_in_c": 70, "water_t_h": 275}
    return case | {"point": {"load_pct": 100, "alpha_furnace": 1.1, **water}}


def _tespy_boiler(design: str) -> Callable[[float], float]:
    """Designs the network, and returns the stack temperature, °C, as a function of load."""
    from tespy.components import CombustionChamber, HeatExchanger, Sink, Source
    from tespy.connections import Connection
    from tespy.networks import Network

    network, chamber = Network(iterinfo=False), CombustionChamber("chamber")
    exchangers = [HeatExchanger(name) for name in ("furnace", "bank", "economiser")]
    air, fuel = Connection(Source("air"), "out1", chamber, "in1"), Connection(Source("fuel"), "out1", chamber, "in2")
    hot = [chamber, *exchangers, Sink("stack")]
    gas = [Connection(hot[i], "out1", hot[i + 1], "in1") for i in range(4)]
    cold = [Source("return"), *exchangers[::-1], Sink("supply")]
    water = [Connection(cold[i], "out2" if i else "out1", cold[i + 1], "in2" if i < 3 else "in1") for i in range(4)]
    network.add_conns(air, fuel, *gas, *water)

    air.set_attr(p=101325, T=293.15, fluid={"N2": 0.767, "O2": 0.233})
    fuel.set_attr(T=293.15, fluid={"CH4": 1})
    chamber.set_attr(lamb=1.1, ti=17e6)
    water[0].set_attr(p=1.1e6, T=343.15, m=76, fluid={"H2O": 1})
    for exchanger, outlet, kelvin in zip(exchangers, gas[1:], (1500, 520, 400), strict=True):
        exchanger.set_attr(pr1=1, pr2=1, offdesign=["UA_char"])
        outlet.set_attr(T=kelvin, design=["T"])
    network.solve("design")
    network.save(design)

    def at(load: float) -> float:
        chamber.set_attr(ti=17e6 * load)
        network.solve("offdesign", design_path=design)
        network.assert_convergence()
        return float(gas[-1].T.val_SI - 273.15)

    return at


def measure() -> dict[str, float]:
    case = our_boiler()
    swept = case | {"parameter": "point.load_pct", "start": 20, "end": 120, "steps": POINTS}
    if len(sweep.sweep(sweep.SweepCase.parse(swept)).rows) != POINTS:
        raise RuntimeError("Some points of the sweep were not solved.")
    one_s, sweep_s = _best_s(lambda: calculation.KIND.run(case), 20), _best_s(lambda: sweep.KIND.run(swept), 5)
    logging.getLogger("TESPyLogger").setLevel(logging.ERROR)
    with tempfile.TemporaryDirectory() as folder:
        at = _tespy_boiler(str(Path(folder) / "design.json"))
        there_and_back = [*_TESPY_LOADS[1:], *_TESPY_LOADS[-2::-1]]
        tespy_s = _best_s(lambda: [at(load) for load in there_and_back], 2) / len(there_and_back)
    return {
        "thermal_vs_tespy": tespy_s / (sweep_s / POINTS),
        "thermal_one_point_ms": 1000 * one_s,
        "thermal_sweep_us_per_point": 1e6 * sweep_s / POINTS,
        "tespy_ms_per_point": 1000 * tespy_s,
    }


if __name__ == "__main__":
    print(json.dumps(measure(), indent=2))
