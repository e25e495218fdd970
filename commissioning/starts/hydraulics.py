"""The first case of a hydraulic or draught study, from what the boiler's records know.

Sizes that no record holds are typical ones, named as such, or else left blank for the engineer.
"""

from collections.abc import Callable
from functools import partial

from calculations.hydraulics.conversion import baffles
from calculations.hydraulics.conversion.case import ConversionCase, Service, TubeGroup
from calculations.hydraulics.conversion.examples import HEIGHT_M, usual_coils, usual_conversion, usual_groups
from calculations.hydraulics.conversion.rebuilding import BYPASS, pass_of, pass_title, paths_after
from calculations.hydraulics.draught.calculation import Draught
from calculations.hydraulics.draught.case import MOST_MEASURED, DraughtCase
from calculations.hydraulics.draught.elements import ELEMENT_KINDS
from calculations.hydraulics.draught.examples import usual_paths
from calculations.hydraulics.water.case import Limits
from calculations.hydraulics.water.links import SURFACES
from calculations.quantities.addresses import POINTS
from calculations.text import Text
from calculations.thermal.calculation import solve_point
from calculations.thermal.model.point import ThermalCase
from commissioning.models import Study
from commissioning.services.balances import BalancedCampaign
from commissioning.starts.assumed import Data, assumed
from commissioning.starts.model import WATER_SIDE, model_case, solvable, tested_water_side
from commissioning.starts.records import Records

_TO_CHECK = Text("(typical: check)", "(уточните)")


def _typical(item: Data, name: Text) -> Data:
    return item | {"name": f"{name} {_TO_CHECK}"}


def _paths(records: Records, model: Data) -> Data:
    """The latest that were saved for this boiler, in its present service or before its conversion."""
    for saved in records.saved("draught", "conversion"):
        case = saved.typed_case
        if saved.case["boiler"]["kind"] == model["boiler"]["kind"]:
            return dict(saved.case["paths"])
        if isinstance(case, DraughtCase | ConversionCase) and case.boiler.kind == "steam":
            return paths_after(case).model_dump(mode="json")
    if (typed := solvable(model)) is None:
        return {"air": [_typical({"kind": "burner"}, ELEMENT_KINDS["burner"])]}
    paths = usual_paths(typed)
    ducts = {key: [_typical(e, ELEMENT_KINDS[e["kind"]]) for e in paths[key]] for key in ("air", "flue", "discharge")}
    tested = records.at_top_load("furnace_draught_pa", "t_outdoor_c", "p_baro_kpa")
    return dict(assumed(paths | ducts)) | tested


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


def _tested_air(records: Records, model: Data) -> Data:
    """The fans move the air that the tests found at the highest load, if it was sampled behind the last surface."""
    if records.tests is None or (typed := solvable(model)) is None or records.tests.setup.fuel.kind != typed.fuel.kind:
        return {}
    outlet, last = records.tests.outlet, len(typed.boiler.surfaces)
    o2 = next(iter(records.at_top_load(f"o2_pct@{outlet}", "o2_pct").values()), None)
    if o2 is None or typed.boiler.sampling_points().get(outlet, last) != last:
        return {}
    return {"alpha_furnace": None, "o2_pct": round(o2, 2)}


def _draught(records: Records, model: Data) -> Data:
    model = model | {"point": model["point"] | _tested_air(records, model)}
    return model | {"paths": _paths(records, model), "measured": _measured(records.tests) if records.tests else []}


def _conversion(records: Records, model: Data) -> Data:
    """A second try starts with the rows that were counted for the first."""
    typed, wanted = solvable(model), dict[str, object]()
    if earlier := records.latest("conversion"):
        wanted = {key: earlier.case[key] for key in ("pass_height_m", "service", "groups", "economiser", "limits")}
    elif typed and typed.boiler.kind == "steam":
        usual = assumed(usual_conversion(typed))
        wanted = usual | {"groups": [_typical(group, SURFACES[group["surface"]]) for group in usual["groups"]]}
    return model | wanted | {"paths": _paths(records, model)}


def _two_drum_links(model: ThermalCase) -> list[Data]:
    """The passes that a conversion would propose at this flow."""
    flow, point = float(solve_point(model).whole["water_t_h"]), model.point
    water = point.model_dump(include={"t_water_in_c", "p_water_out_mpa_g"})
    groups, service = (
        [TubeGroup(**g) for g in usual_groups(model.boiler)],
        Service(output_kw=1, water_t_h=flow, **water),
    )
    links = [
        _typical(pass_of(cut, groups[cut.group], HEIGHT_M).model_dump(exclude_none=True), pass_title(n))
        for n, cut in enumerate(baffles.propose(groups, flow / 3.6, service, Limits()), start=1)
    ]
    if coils := usual_coils(model.boiler, flow):
        bore, ends = coils.pop("bypass_bore_mm"), {"start": "A", "end": "B"}
        del coils["wanted_share_pct"]
        orifice = {"kind": "orifice", "bore_mm": bore, "orifice_bore_mm": round(0.55 * bore)}
        links[:0] = [
            _typical(coils | ends | {"surface": "economiser", "direction": "level"}, SURFACES["economiser"]),
            _typical(orifice | ends, BYPASS),
        ]
    return links


def _proposed_links(conversion: Study) -> list[Data]:
    """Named as the conversion shows them. Passes cut from typical rows are still typical."""
    result, groups = conversion.result or {}, conversion.case["groups"]
    names = [str(SURFACES["economiser"]), str(BYPASS)] * bool(conversion.case["economiser"])
    for number, proposed in enumerate(result["passes"], start=1):
        typical = groups[proposed["group"]]["name"].endswith((_TO_CHECK.en, _TO_CHECK.ru))
        names.append(f"{pass_title(number)} {_TO_CHECK}" if typical else str(pass_title(number)))
    return [link | {"name": name} for link, name in zip(result["circuit"]["links"], names, strict=True)]


def _water_circuit(records: Records, model: Data) -> Data:
    """The latest that was saved or proposed, heated as the hot-water model now has it.

    A steam boiler has a circuit only as its conversion proposes it.
    """
    heated = {"thermal": model} if model["boiler"]["kind"] == "hot_water" else {}
    if saved := records.latest("water-circuit", "conversion"):
        if saved.kind == "conversion":
            return dict((saved.result or {})["circuit"]) | {"links": _proposed_links(saved)} | heated
        return dict(saved.case) | (heated if saved.case["heat_source"] == "thermal" else {})
    typed, blank = solvable(model), [{"surface": "screen"}, {"surface": "bank"}]
    if typed and heated:
        two_drum = (typed.boiler.template or "").startswith(("de-", "dkvr-"))
        return heated | {"heat_source": "thermal", "links": _two_drum_links(typed) if two_drum else blank}
    known = {key: value for key, value in model["point"].items() if key in WATER_SIDE["hot_water"]}
    return known | {"output_kw": model["boiler"].get("nominal_kw"), "links": blank}


def _orifice(records: Records) -> Data:
    """The first orifice of the boiler's circuit at its present flow, or a split of the tested flow."""
    if saved := records.latest("water-circuit"):
        for row in (saved.result or {})["links"]:
            if saved.case["links"][row["link"]]["kind"] == "orifice" and row["link_flow_t_h"] > 0.01:
                wanted = {"link_number": row["link"] + 1, "set_flow_t_h": round(row["link_flow_t_h"], 2)}
                return {"goal": "circuit", "circuit": saved.case} | wanted
    point = tested_water_side(records, "hot_water")
    known = {"water_t_h": point.get("water_t_h"), "t_water_in_c": point.get("t_water_in_c")}
    return {"goal": "split", "p_water_in_mpa_g": point.get("p_water_out_mpa_g"), "first": {}, "second": {}} | known


def _fan_drive(records: Records) -> Data:
    """The exhauster, or else the fan, of the latest draught study. The hours at each flow are the user's to give."""
    saved = records.latest("draught")
    found = Draught.model_validate(saved.result) if saved else None
    for duty in (found.exhauster, found.fan) if found else ():
        if duty and duty.drive and duty.by_load:
            flows = [{"fan_flow_pct": round(row.fan_flow_pct)} for row in duty.by_load[::-2][::-1]]
            return {"fan": duty.drive.model_dump(mode="json"), "duty": flows}
    return records.example


def _on_the_model(start: Callable[[Records, Data], Data], records: Records) -> Data:
    return start(records, model_case(records.owner, records)) if records.owner else records.example


STARTS: dict[str, Callable[[Records], Data]] = {
    "water-circuit": partial(_on_the_model, _water_circuit),
    "orifice": _orifice,
    "conversion": partial(_on_the_model, _conversion),
    "draught": partial(_on_the_model, _draught),
    "fan-drive": _fan_drive,
}
