"""A heated network of 200 branches with 96 loops: one solution, and the whole calculation with its least safe flow."""

import timeit
from typing import Any

from calculations.hydraulics.water import regime
from calculations.hydraulics.water.case import CircuitCase
from calculations.hydraulics.water.circuit import water_circuit


def network() -> dict[str, Any]:
    """Eight stages in series, up and down by turns. Each has 13 unequal passes in parallel, 12 behind orifices."""
    links: list[dict[str, Any]] = []
    for stage in range(8):
        start, end, direction = f"header {stage}", f"header {stage + 1}", "down" if stage % 2 else "up"
        for n in range(13):
            tubes = {"tube_count": 3 + n % 3, "bore_mm": 46, "link_length_m": 3 + n / 4, "local_zeta": 2}
            if n:
                links.append({"kind": "orifice", "start": start, "bore_mm": 100, "orifice_bore_mm": 75 + n})
            links.append(tubes | {"start": "" if n else start, "end": end, "direction": direction, "pass_height_m": 3})
    return {"output_kw": 20000, "water_t_h": 450, "t_water_in_c": 70, "p_water_out_mpa_g": 1, "links": links}


def measure() -> dict[str, float]:
    case = CircuitCase.parse(network())
    return {
        "network_200_branches_s": min(timeit.repeat(lambda: regime.run(case), number=1, repeat=3)),
        "network_200_branches_whole_study_s": min(timeit.repeat(lambda: water_circuit(case), number=1, repeat=3)),
    }
