"""The sheets that hang in the boiler house: the water-chemistry card and the operators' table of loads."""

import math
from typing import Any
from uuid import UUID

from django.http import HttpResponse
from django.shortcuts import redirect, render

from calculations.fuels.fuel import FUEL_KINDS
from calculations.fuels.library import LIBRARY
from calculations.plant.dispatch.calculation import Dispatch
from calculations.plant.dispatch.table import Regime
from calculations.quantities import QUANTITIES, UnitSystem
from calculations.quantities.numbers import format_number
from calculations.quantities.units import convert
from commissioning.models import Study
from commissioning.presentation.units import unit_label
from commissioning.services import letterheads, staleness
from frontend.pages.request import SignedIn

PRINTED = {"water-treatment": "plant/water_card.html", "load-dispatch": "plant/dispatch_table.html"}


def sheet(request: SignedIn, pk: UUID) -> HttpResponse:
    study = Study.objects.get_for(request.user, pk)
    result: Any = study.typed_result if study.kind in PRINTED else None
    if result is None:
        return redirect("study", pk)
    context = {
        "study": study,
        "result": result,
        "signatories": letterheads.signatories(study.site),
        # A sheet hangs for years, so what one sample showed stays off it.
        "warnings": [
            n for n in (*staleness.warnings(study), *result.warnings) if n.severity != "info" and n.field != "measured"
        ],
    }
    if isinstance(result, Dispatch):
        context |= _dispatch(result, study.case["fuel"], request.user.unit_system)
    return render(request, PRINTED[study.kind], context)


def _dispatch(result: Dispatch, fuel: dict[str, Any], system: UnitSystem) -> dict[str, Any]:
    unit, boilers = QUANTITIES["demand_kw"].display_unit(system), [b for b in result.boilers if b.duty != "out"]
    # Three digits for the smallest boiler, which is as fine as an operator can set it.
    smallest = convert(min(boiler.most_output_kw for boiler in boilers), "kw", unit.key)
    decimals = max(1, 2 - math.floor(math.log10(smallest)))

    def heat(kw: float) -> str:
        return format_number(convert(kw, "kw", unit.key), decimals)

    def row(regime: Regime) -> dict[str, Any]:
        loads = [(heat(share.output_kw) if share.output_kw else "", share.steam_t_h) for share in regime.shares]
        return {"regime": regime, "demand": heat(regime.demand_kw), "loads": loads}

    regimes = result.table.by_demand + result.table.by_weather
    return {
        "boilers": boilers,
        "unit": unit.label,
        "steam": any(share.steam_t_h for regime in regimes for share in regime.shares),
        "fuel": LIBRARY[fuel["library"]].name if fuel["library"] else FUEL_KINDS[fuel["kind"]],
        "fuel_unit": unit_label("fuel_h", fuel["kind"]),
        "by_demand": [row(regime) for regime in result.table.by_demand],
        "by_weather": [row(regime) for regime in result.table.by_weather],
    }
