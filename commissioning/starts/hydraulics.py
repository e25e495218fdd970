"""The first case of a hydraulic or draught study, from what the boiler's records know.

Sizes that no record holds are typical ones, named as such, or else left blank for the engineer.
"""

from collections.abc import Callable
from contextlib import suppress
from typing import Any

from calculations.hydraulics.conversion import baffles
from calculations.hydraulics.conversion.case import Service, TubeGroup
from calculations.hydraulics.conversion.examples import HEIGHT_M, usual_coils, usual_conversion, usual_groups
from calculations.hydraulics.conversion.rebuilding import pass_of
from calculations.hydraulics.draught.calculation import Draught
from calculations.hydraulics.draught.case import MOST_MEASURED
from calculations.hydraulics.draught.elements import ELEMENT_KINDS
from calculations.hydraulics.draught.examples import usual_paths
from calculations.hydraulics.water.case import Limits
from calculations.hydraulics.water.links import SURFACES
from calculations.hydraulics.water.liquid import liquid_at
from calculations.notices import InputError
from calculations.quantities.addresses import POINTS
from calculations.text import Text
from calculations.thermal.calculation import solve_point
from calculations.thermal.model.point import ThermalCase
from commissioning.modelling import boilers
from commissioning.models import Study
from commissioning.services import balances
from commissioning.services.balances import BalancedCampaign
from commissioning.starts import thermal

Data = dict[str, Any]
_TYPICAL = Text("{name} (typical: check)", "{name} (уточните)")
_POINT = {"steam": ("p_drum_mpa_g", "t_feed_c"), "hot_water": ("t_water_in_c", "p_water_out_mpa_g", "water_t_h")}


def _latest(study: Study, kind: str) -> Study | None:
    found = Study.objects.filter(boiler=study.boiler, kind=kind, result__isnull=False)
    return found.order_by("updated_at").last() if study.boiler else None


def _tests(study: Study) -> BalancedCampaign | None:
    campaign = study.campaign or (study.boiler.campaigns.first() if study.boiler else None)
    return balances.balance(campaign) if campaign else None


def _tested_point(tests: BalancedCampaign | None, kind: str) -> Data:
    """The water, steam and air of the run at the highest load."""
    values = dict(tests.card_runs[-1].values) if tests and tests.card_runs else {}
    if "water_t_h" not in values and {"water_m3_h", "t_water_in_c"} <= set(values):
        liquid = liquid_at(values.get("p_water_in_mpa_g", 0.6))
        density = float(liquid.density(liquid.enthalpy(values["t_water_in_c"])))
        values["water_t_h"] = round(values["water_m3_h"] * density / 1000, 3)
    return {key: values[key] for key in ("t_air_c", *_POINT[kind]) if key in values}


def _model(study: Study, tests: BalancedCampaign | None) -> Data:
    """The boiler's `thermal` case. Until one is saved, its template is run as the boiler was in its tests."""
    model = thermal.STARTS["thermal"](study)
    if study.boiler and boilers.model_of(study.boiler) is None:
        return model | {"point": model["point"] | _tested_point(tests, model["boiler"]["kind"])}
    return model


def _solvable(model: Data) -> ThermalCase | None:
    with suppress(InputError):
        typed = ThermalCase.parse(model)
        solve_point(typed)
        return typed
    return None


def _typical(item: Data, name: Text) -> Data:
    return item | {"name": str(_TYPICAL.format(name=name))}


def _paths(study: Study, model: Data) -> Data:
    """Known resistances refer to the nominal flows, so those from before a conversion do not carry over."""
    saved, typed = _latest(study, "draught"), _solvable(model)
    if saved and (typed is None or saved.case["boiler"]["kind"] == typed.boiler.kind):
        return dict(saved.case["paths"])
    paths = usual_paths(typed) if typed else {"air": [{"kind": "burner"}], "flue": [], "discharge": []}
    return paths | {
        key: [_typical(e, ELEMENT_KINDS[e["kind"]]) for e in paths[key]] for key in ("air", "flue", "discharge")
    }


def _measured(tests: BalancedCampaign) -> list[Data]:
    """A draught that names no sampling point was taken at the outlet's."""
    fields = {f"draught_pa@{point}": f"draught_{point}_pa" for point in POINTS if point != "furnace"}
    if plain := fields.get(f"draught_pa@{tests.outlet}"):
        fields = {"draught_pa": plain} | fields
    fields |= {"draught_pa@furnace": "furnace_draught_pa"} | {
        k: k for k in ("furnace_draught_pa", "p_air_burner_kpa_g")
    }
    runs = []
    for values in (run.values for run in tests.card_runs if run.values.get("load_pct", 0) >= 1):
        if gauges := {name: values[address] for address, name in fields.items() if address in values}:
            o2 = values.get(f"o2_pct@{tests.outlet}", values.get("o2_pct"))
            runs.append({"load_pct": round(values["load_pct"], 1), "o2_pct": o2} | gauges)
    return runs[:MOST_MEASURED]


def draught(study: Study) -> Data:
    tests = _tests(study)
    model = _model(study, tests)
    return model | {"paths": _paths(study, model), "measured": _measured(tests) if tests else []}


def conversion(study: Study) -> Data:
    model = _model(study, _tests(study))
    typed = _solvable(model)
    wanted = usual_conversion(typed) if typed and typed.boiler.kind == "steam" else {"groups": []}
    groups = [_typical(group, SURFACES[group["surface"]]) for group in wanted["groups"]]
    return model | wanted | {"groups": groups, "paths": _paths(study, model)}


def _two_drum_links(model: ThermalCase) -> list[Data]:
    """The passes that a conversion would propose at this flow."""
    flow, point = float(solve_point(model).whole["water_t_h"]), model.point
    water = point.model_dump(include={"t_water_in_c", "p_water_out_mpa_g"})
    groups, service = (
        [TubeGroup(**g) for g in usual_groups(model.boiler)],
        Service(output_kw=1, water_t_h=flow, **water),
    )
    links = [
        _typical(pass_of(cut, groups[cut.group], HEIGHT_M).model_dump(exclude_none=True), Text(f"Pass {n}", f"Ход {n}"))
        for n, cut in enumerate(baffles.propose(groups, flow / 3.6, service, Limits()), start=1)
    ]
    if coils := usual_coils(model.boiler, flow):
        bore, ends = coils.pop("bypass_bore_mm"), {"start": "A", "end": "B"}
        del coils["wanted_share_pct"]
        orifice = {"kind": "orifice", "bore_mm": bore, "orifice_bore_mm": round(0.55 * bore)}
        links[:0] = [
            _typical(coils | ends | {"surface": "economiser", "direction": "level"}, SURFACES["economiser"]),
            _typical(orifice | ends, Text("Bypass orifice", "Шайба на обводе")),
        ]
    return links


def water_circuit(study: Study) -> Data:
    """A steam boiler has a circuit only as its conversion proposes it."""
    if converted := _latest(study, "conversion"):
        return dict((converted.result or {})["circuit"])
    model = _model(study, _tests(study))
    typed, blank = _solvable(model), [{"surface": "screen"}, {"surface": "bank"}]
    if typed and typed.boiler.kind == "hot_water":
        two_drum = (typed.boiler.template or "").startswith(("de-", "dkvr-"))
        return {"heat_source": "thermal", "thermal": model, "links": _two_drum_links(typed) if two_drum else blank}
    known = {key: value for key, value in model.get("point", {}).items() if key in _POINT["hot_water"]}
    return known | {"output_kw": model.get("boiler", {}).get("nominal_kw"), "links": blank}


def orifice(study: Study) -> Data:
    """The first orifice of the boiler's circuit at its present flow, or a split of the tested flow."""
    if saved := _latest(study, "water-circuit"):
        for row in (saved.result or {})["links"]:
            if saved.case["links"][row["link"]]["kind"] == "orifice" and row["link_flow_t_h"] > 0.01:
                wanted = {"link_number": row["link"] + 1, "set_flow_t_h": round(row["link_flow_t_h"], 2)}
                return {"goal": "circuit", "circuit": saved.case} | wanted
    point = _tested_point(_tests(study), "hot_water")
    known = {"water_t_h": point.get("water_t_h"), "t_water_in_c": point.get("t_water_in_c")}
    return {"goal": "split", "p_water_in_mpa_g": point.get("p_water_out_mpa_g"), "first": {}, "second": {}} | known


def fan_drive(study: Study) -> Data:
    """The exhauster, or else the fan, of the latest draught study. The hours at each flow are the user's to give."""
    saved = _latest(study, "draught")
    found = Draught.model_validate(saved.result) if saved else None
    for duty in (found.exhauster, found.fan) if found else ():
        if duty and duty.drive and duty.by_load:
            flows = [{"fan_flow_pct": round(row.fan_flow_pct)} for row in duty.by_load[::-2][::-1]]
            return {"fan": duty.drive.model_dump(mode="json"), "duty": flows}
    return study.entry.example


STARTS: dict[str, Callable[[Study], Data]] = {
    "water-circuit": water_circuit,
    "orifice": orifice,
    "conversion": conversion,
    "draught": draught,
    "fan-drive": fan_drive,
}
