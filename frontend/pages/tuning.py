"""The Tuning tab: best excess air, regime map, operator's curve, economy, and overlays."""

from typing import Any
from uuid import UUID

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect

from calculations.notices import InputError, Notice
from calculations.quantities.addresses import POINTS
from calculations.quantities.numbers import parse_number
from calculations.text import Text
from calculations.tuning.criteria import ProfileCriteria
from calculations.tuning.options import TuningOptions
from calculations.tuning.overlay import Overlay
from calculations.tuning.sweeps import ZONES, Sweep
from calculations.tuning.tuning import Tuning
from commissioning.presentation.lists import side_by_side
from commissioning.presentation.operator_curve import in_pinned_units, settings_lines
from commissioning.presentation.results import Presenter, Section
from commissioning.services import balances, criteria, trust, tuning
from commissioning.services.balances import BalancedCampaign
from commissioning.services.cells import NOT_A_NUMBER
from frontend.forms.case import CaseForm
from frontend.pages.request import SignedIn, posted, report
from frontend.pages.workspace import SAVED, open_campaign, render_tab

_VIEWS = {
    "tuning": Text("Excess air", "Избыток воздуха"),
    "tuning-map": Text("Regime map", "Карта режимов"),
    "tuning-curve": Text("Operator's curve", "Режимный график"),
    "tuning-economy": Text("Economy", "Экономичность"),
    "tuning-gain": Text("As found and tuned", "До и после наладки"),
    "tuning-years": Text("Other campaigns", "Другие испытания"),
}
_ABOUT_LOADS = ("load_unknown", "load_inferred")


def _open(request: SignedIn, pk: UUID) -> tuple[BalancedCampaign, Presenter]:
    b = balances.balance(open_campaign(request, pk))
    return b, Presenter(request.user.unit_system, b.setup.fuel.kind)


def _render(request: SignedIn, b: BalancedCampaign, view: str, context: dict[str, Any]) -> HttpResponse:
    """Advice is no better than its readings, so every view opens with what is seriously wrong with them."""
    serious = [remark for remark in trust.assess(b).remarks(b.filled_runs) if remark.severity == "serious"]
    frame = {"views": _VIEWS, "view": view, "serious": serious}
    return render_tab(request, b.campaign, "tuning", frame | context, f"tuning/{view.replace('-', '_')}.html")


def _notices(found: Tuning, *codes: str) -> list[Notice]:
    return [warning for warning in found.warnings if warning.code in codes]


def excess_air(request: SignedIn, pk: UUID) -> HttpResponse:
    b, presenter = _open(request, pk)
    form = CaseForm(TuningOptions, presenter.system, criteria.criteria_of(b.campaign).tuning, posted(request))
    if form.case:
        criteria.update(b.campaign, tuning=form.case)
        messages.success(request, str(SAVED))
        return redirect(request.get_full_path())
    found = tuning.tune(b)
    sweeps = {str(number): sweep for number, sweep in enumerate(found.sweeps, start=1)}
    sweep = sweeps.get(request.GET.get("load", "")) or next(reversed(found.sweeps), None)
    context: dict[str, Any] = {
        "case_form": form,
        "point": POINTS.get(found.point or ""),
        "summary": side_by_side(presenter, found.sweeps),
        "stressed": [Sweep.label(key) for key in ("load_pct", "alpha_recommended", "o2_recommended_pct")],
        "remarks": [*_notices(found, "no_tuning_runs", *_ABOUT_LOADS), *(w for s in found.sweeps for w in s.warnings)],
        "sweeps": sweeps,
        "sweep": sweep,
    }
    if sweep:
        context["zones"] = [(ZONES[zone.zone], zone) for zone in sweep.zones]
        context["runs"] = Section(None, side_by_side(presenter, sweep.runs), down=True, sheet=sweep.sheet)
    return _render(request, b, "tuning", context)


def regime_map(request: SignedIn, pk: UUID) -> HttpResponse:
    b, _ = _open(request, pk)
    found = tuning.tune(b)
    remarks = [*found.regime_map.warnings, *_notices(found, *_ABOUT_LOADS)]
    return _render(request, b, "tuning-map", {"remarks": remarks, "charts": found.regime_map.charts})


def curve(request: SignedIn, pk: UUID) -> HttpResponse:
    b, presenter = _open(request, pk)
    found, asked = tuning.tune(b), request.GET.get("load", "").strip()
    table, pinned = found.operator_curve.table, {row.address: row.unit for row in b.rows if row.quantity and row.unit}
    context: dict[str, Any] = {
        "remarks": [*found.operator_curve.warnings, *_notices(found, *_ABOUT_LOADS)],
        "loads": [column.load_pct for column in table],
        "between": [0 < i < len(table) - 1 and round(column.load_pct) % 10 != 0 for i, column in enumerate(table)],
        "lines": settings_lines(table, presenter.system, pinned),
        "charts": [in_pinned_units(chart, pinned) for chart in found.operator_curve.charts],
        "asked": asked,
    }
    if (load := parse_number(asked)) is not None:
        try:
            # Beside the table's columns, it takes their decimals.
            context["answer"] = settings_lines([tuning.settings_at(b, load), *table], presenter.system, pinned)
        except InputError as error:
            context["problem"] = error.problems[0][1]
    elif asked:
        context["problem"] = NOT_A_NUMBER.format(text=asked)
    return _render(request, b, "tuning-curve", context)


def economy(request: SignedIn, pk: UUID) -> HttpResponse:
    b, presenter = _open(request, pk)
    form = CaseForm(ProfileCriteria, presenter.system, criteria.criteria_of(b.campaign), posted(request))
    if form.case:
        criteria.update(b.campaign, profile=form.case.profile)
        messages.success(request, str(SAVED))
        return redirect("tuning-economy", pk)
    found = tuning.tune(b)
    if not form.verb:
        form.add_errors([(w.field, w.message) for w in _notices(found, "profile_unavailable") if w.field])
    context = {
        "case_form": form,
        "weighted": found.weighted_efficiency and presenter.section(found.weighted_efficiency),
        "remarks": _notices(found, "characteristic_unavailable", *_ABOUT_LOADS),
        "characteristic": found.characteristic and presenter.section(found.characteristic),
        "charts": found.charts,
    }
    return _render(request, b, "tuning-economy", context)


def _overlay(found: Overlay, presenter: Presenter) -> dict[str, Any]:
    changes = Section(None, side_by_side(presenter, found.changes), down=True)
    return {"remarks": found.warnings, "changes": changes, "charts": found.charts}


def gain(request: SignedIn, pk: UUID) -> HttpResponse:
    b, presenter = _open(request, pk)
    return _render(request, b, "tuning-gain", _overlay(tuning.tune(b).before_and_after, presenter))


def years(request: SignedIn, pk: UUID) -> HttpResponse:
    b, presenter = _open(request, pk)
    keys = request.GET.getlist("with") if "chosen" in request.GET else None
    try:
        chosen = tuning.chosen_for_overlay(b.campaign, request.user, keys)
    except InputError as error:
        report(request, error)
        chosen = []
    context = {"others": tuning.comparable(b.campaign, request.user), "chosen": chosen}
    return _render(request, b, "tuning-years", context | _overlay(tuning.over_the_years(b, chosen), presenter))
