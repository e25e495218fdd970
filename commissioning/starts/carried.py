"""What a new study takes over from those already saved, so that nothing is typed twice."""

from collections.abc import Callable
from typing import Any

from calculations.hydraulics.water.links import SURFACES
from calculations.plant.climate import Climate
from calculations.text import Text
from commissioning.modelling import boilers
from commissioning.models import Study
from commissioning.starts import thermal

Data = dict[str, Any]
_BYPASS = Text("Orifice in the economiser's bypass", "Шайба на обводе экономайзера")
_MACHINES_AND_STACK = ("scheme", "furnace_draught_pa", "t_outdoor_c", "p_baro_kpa", "fan", "exhauster", "stack")


def _latest(study: Study, kind: str) -> Study | None:
    found = study.site.studies.filter(boiler=study.boiler, kind=kind, result__isnull=False)
    return found.order_by("updated_at").last()


def _modes(scheme: Study) -> dict[str, Data]:
    return {mode["mode"]: mode for mode in (scheme.result or {})["modes"]}


def _water_circuit(study: Study, case: Data) -> Data:
    """The conversion's passes under their own numbers, heated as the converted boiler's model now has it."""
    if _latest(study, "conversion") is None or study.boiler is None:
        return case
    links, number = [], 0
    for link in case["links"]:
        if link["kind"] == "orifice":
            name = _BYPASS
        elif link["surface"] == "economiser":
            name = SURFACES["economiser"]
        else:
            number += 1
            name = Text(f"Pass {number}", f"Ход {number}")
        links.append(link | {"name": link["name"] or str(name)})
    owner = study.campaign or study.boiler
    converted = boilers.kind_of(owner) == "hot_water" and boilers.model_of(owner)
    return case | {"links": links} | ({"thermal": thermal.STARTS["thermal"](study)} if converted else {})


def _draught(study: Study, case: Data) -> Data:
    """A conversion's ducts stay behind: their known resistances refer to the steam boiler's nominal flows."""
    conversion = _latest(study, "conversion")
    if conversion is None or _latest(study, "draught"):
        return case
    return case | {"paths": case["paths"] | {key: conversion.case["paths"][key] for key in _MACHINES_AND_STACK}}


def _boiler_house(study: Study, case: Data) -> Data:
    saved = _latest(study, "boiler-house") or _latest(study, "load-dispatch")
    return case | {"climate": case["climate"] | saved.case["climate"]} if saved else case


def _load_dispatch(study: Study, case: Data) -> Data:
    """The scheme's climate, and its loads as the boilers see them: with losses and own needs."""
    scheme = _latest(study, "boiler-house")
    if scheme is None:
        return case
    modes, network = _modes(scheme), scheme.case["network"]
    heating = (network["heating_load_kw"] + network["ventilation_load_kw"]) * (1 + network["loss_pct"] / 100)
    return case | {
        "climate": {key: scheme.case["climate"][key] for key in Climate.model_fields},
        "heating_load_kw": round(heating, 1),
        "base_load_kw": round(max(0, modes["winter"]["house_output_kw"] - heating), 1),
        "summer_load_kw": round(modes["summer"]["house_output_kw"], 1) if "summer" in modes else 0,
    }


def _water_treatment(study: Study, case: Data) -> Data:
    scheme = _latest(study, "boiler-house")
    return case | {"makeup_t_h": round(max(m["makeup_t_h"] for m in _modes(scheme).values()), 3)} if scheme else case


CARRIED: dict[str, Callable[[Study, Data], Data]] = {
    "water-circuit": _water_circuit,
    "draught": _draught,
    "boiler-house": _boiler_house,
    "load-dispatch": _load_dispatch,
    "water-treatment": _water_treatment,
}
