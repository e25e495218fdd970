"""The Readings tab: the grid, and saving it as it is typed."""

import json
from typing import Any
from uuid import UUID

from django.http import HttpResponse, JsonResponse
from django.shortcuts import redirect
from django.template.loader import render_to_string
from django.views.decorators.http import require_POST

from calculations.notices import InputError
from calculations.quantities import GROUPS, READINGS, UnitSystem, addresses
from calculations.text import Text
from calculations.trust.campaign import RUN_KINDS
from commissioning.models import Row
from commissioning.services import balances, campaigns, cells, readings, tables
from commissioning.services.remarks import remarks
from frontend.pages import checks
from frontend.pages.grid_changes import Changes, apply, stamp
from frontend.pages.request import SignedIn, report
from frontend.pages.workspace import open_campaign, render_tab

_AT_A_GLANCE = ("load_pct", "alpha", "q2_pct", "q3_pct", "q5_pct", "efficiency_pct", "direct_efficiency_pct")


def _following(b: balances.BalancedCampaign, system: UnitSystem) -> dict[str, Any]:
    """What changes with every reading."""
    shown = [*tables.result_addresses(b.runs), "alpha", "q2_pct", "efficiency_pct"]
    glance = tables.table(b, b.runs, [key for key in _AT_A_GLANCE if key in shown], system)
    return {"campaign": b.campaign, "table": glance, "remarks": remarks(b, b.filled_runs)}


def _line(b: balances.BalancedCampaign, row: Row, system: UnitSystem) -> dict[str, Any]:
    unit = row.unit_in(system)
    found = [(run, run.cells.get(row.address)) for run in b.runs]
    return {
        "row": row,
        "group": tables.group_of(row),
        "unit": unit,
        "unit_label": row.unit_label(system),
        "units": row.quantity.units() if row.quantity and row.quantity.unit not in ("pct", "ppm", "c") else [],
        "cells": [
            {
                "run": run.run,
                "text": cells.for_editing(reading, row.quantity, unit) if reading else "",
                "seen": stamp(reading),
                "doubt": tables.doubt_about(run, row.address) if reading else None,
            }
            for run, reading in found
        ],
    }


def _addable(b: balances.BalancedCampaign) -> list[tuple[Text, list[tuple[str, Text]]]]:
    present = {row.address for row in b.rows}
    places = [(name, group, "") for group, name in GROUPS.items()]
    places += [(Text.join([GROUPS["flue"], name], " "), "flue", point) for point, name in addresses.POINTS.items()]
    listed = [
        (name, [addresses.join(q.key, point) for q in READINGS if q.group == group]) for name, group, point in places
    ]
    return [(name, [(a, addresses.name_of(a)) for a in found if a not in present]) for name, found in listed]


def grid(request: SignedIn, pk: UUID) -> HttpResponse:
    campaign, system = open_campaign(request, pk), request.user.unit_system
    b = balances.balance(campaign)
    context = {
        "runs": [run.run for run in b.runs],
        "lines": [_line(b, row, system) for row in b.rows],
        "kinds": RUN_KINDS,
        "addable": _addable(b),
        "untouched": not b.filled_runs,
        "brief": checks.brief_of(b),
    }
    return render_tab(request, campaign, "readings", context | _following(b, system))


def _stored(b: balances.BalancedCampaign, system: UnitSystem) -> dict[str, tuple[str, str]]:
    """The text and stamp of everything that can be typed in the grid, by "run field"."""
    units = {row.address: row.unit_in(system) for row in b.rows}
    heads = {f"{r.run.pk} {field}": (getattr(r.run, field),) * 2 for r in b.runs for field in ("name", "kind")}
    return heads | {
        f"{run.run.pk} {address}": (cells.for_editing(reading, reading.row.quantity, units[address]), stamp(reading))
        for run in b.runs
        for address, reading in run.cells.items()
    }


@require_POST
def save(request: SignedIn, pk: UUID) -> HttpResponse:
    campaign = open_campaign(request, pk)
    try:
        clashes = apply(campaign, Changes.parse(json.loads(request.body)))
    except InputError as error:
        return JsonResponse({"error": " ".join(dict.fromkeys(str(m) for _, m in error.problems))}, status=400)
    except (ValueError, RecursionError):
        return JsonResponse({"error": "Not JSON."}, status=400)
    b = balances.balance(campaign)
    context = _following(b, request.user.unit_system) | {"editable": True}
    doubts = [
        {"run": run.run.pk, "address": address, "severity": doubt.severity, "message": str(doubt.message)}
        for run in b.runs
        for address in dict.fromkeys(warning.field for warning in run.balance.warnings)
        if address in run.cells and (doubt := tables.doubt_about(run, address))
    ]
    parts = {name: render_to_string(f"campaign/grid_{name}.html", context) for name in ("results", "remarks")}
    told = {key: str(message) for key, message in clashes.items()}
    return JsonResponse({"doubts": doubts, "stored": _stored(b, request.user.unit_system), "clashes": told, **parts})


@require_POST
def change_layout(request: SignedIn, pk: UUID) -> HttpResponse:
    """Add a run or a row, or change a row's unit or label."""
    campaign = open_campaign(request, pk)
    data = {key: str(request.POST[key]).replace("\0", "") for key in request.POST}
    label, unit = data.get("label"), data.get("unit")
    try:
        if "row" in data:
            row = campaign.rows.get_for(request.user, data["row"])
            readings.update_row(row, label and label[:200], unit and unit[:40])
        elif "address" in data or label is not None:
            readings.add_row(campaign, data.get("address", ""), (label or "")[:200], (unit or "")[:40])
        else:
            campaigns.add_run(campaign)
    except InputError as error:
        report(request, error)
    return redirect("readings", pk)
