"""A campaign's savings study: its balance runs against its as-found runs, or against another campaign."""

from typing import Any
from uuid import UUID

import numpy as np
from django.db import transaction

from calculations.notices import InputError
from calculations.savings.case import SavingsCase
from calculations.text import Text
from calculations.trust.loads import by_load
from calculations.tuning.sweeps import Sweep
from commissioning.models import Campaign, Study, User
from commissioning.services import balances, studies, trust, tuning
from commissioning.services.trust import Assessment

Curve = list[tuple[float, float]]

KINDS = ("savings", "fan-drive")
# Only where neither the user nor the campaign's load profile gives the year.
SAMPLE_HOURS = 5000
OUTDATED = Text(
    "The efficiencies in this calculation are not those that the tests give now. Check it, or make it again.",
    "КПД в этом расчёте отличаются от нынешних результатов испытаний. Проверьте расчёт или выполните его заново.",
)
_NO_TUNED = Text("There is no balance run with a load and an efficiency.", "Нет балансовых опытов с нагрузкой и КПД.")
_NO_BASE = Text(
    "There is nothing to compare with. Add as-found runs with a load and an efficiency, or choose another campaign.",
    "Сравнивать не с чем. Добавьте опыты «фотографии» с нагрузкой и КПД или выберите другие испытания.",
)
_NOT_COMPARABLE = Text(
    "Choose another campaign of this boiler house, on the same kind of fuel and the same kind of boiler.",
    "Выберите другие испытания в этой котельной, на топливе того же вида и на котле того же вида.",
)
_NO_HOURS = Text("Give the hours of work in a year.", "Укажите число часов работы в году.")


def comparable(campaign: Campaign, user: User | None = None) -> list[Campaign]:
    """The latest first. Another boiler's campaign answers what replacing that boiler saves."""
    seen = Campaign.objects.visible_to(user) if user else Campaign.objects.all()
    others = seen.filter(boiler__site=campaign.boiler.site_id).exclude(pk=campaign.pk)
    alike = {f"setup__{part}__kind": campaign.setup[part]["kind"] for part in ("fuel", "boiler")}
    return list(others.filter(**alike).select_related("boiler"))


def usual_currency(campaign: Campaign) -> str:
    """The one last named in the boiler house, so that it is typed once."""
    priced = campaign.boiler.site.studies.filter(kind__in=KINDS).order_by("-updated_at")
    return next(filter(None, (case.get("currency") for case in priced.values_list("case", flat=True))), "")


@transaction.atomic
def create(
    campaign: Campaign,
    user: User,
    against: UUID | str | None = None,
    hours_per_year_h: float | None = None,
    **fields: Any,
) -> Study:
    """`fields` are those of the `savings` case, such as prices. The hours scale the campaign's load profile."""
    found, hours = _assess(campaign), hours_per_year_h
    other = next((c for c in comparable(campaign, user) if str(c.pk) == str(against)), None)
    if not _curve(found, "balance"):
        raise InputError("campaign", _NO_TUNED)
    if against and other is None:
        raise InputError("against", _NOT_COMPARABLE)
    base = (_assess(other), "balance") if other else (found, "as_found")
    if not _curve(*base):
        raise InputError("against", _NO_BASE)
    if not (hours or _own_profile(found)):
        raise InputError("hours_per_year_h", _NO_HOURS)
    study = studies.new_study(campaign, "savings")
    if other:
        study.name = str(Text("Savings against “{name}”", "Экономия по сравнению с «{name}»").format(name=other))[:200]
    given = {name: value for name, value in fields.items() if value is not None}
    # The same comparison made again takes the earlier one's place, or the report would count the saving twice.
    for earlier in campaign.studies.filter(kind="savings", name=study.name, in_report=True):
        earlier.in_report = False
        earlier.save(update_fields=["in_report", "updated_at"])
    return studies.save(study, user, _case(found, base, hours) | given)


def starting_case(study: Study, user: User | None = None) -> dict[str, Any]:
    """From the as-found runs, else from the boiler's last earlier campaign, else measures alone."""
    if study.campaign is None:
        return study.entry.example
    campaign, found = study.campaign, _assess(study.campaign)
    earlier = [c for c in comparable(campaign, user) if c.boiler_id == campaign.boiler_id and c.date < campaign.date]
    bases = [(found, "as_found"), *((_assess(other), "balance") for other in earlier[:1])]
    base = next((base for base in bases if _curve(*base)), None)
    return _case(found, base, None if _own_profile(found) else SAMPLE_HOURS)


def outdated(study: Study) -> bool:
    """A study keeps its own copy of the efficiencies, so readings may have changed under it."""
    case = study.typed_case
    if study.campaign is None or not isinstance(case, SavingsCase):
        return False
    found = _assess(study.campaign)

    def matches(points: list[Any], curve: Curve) -> bool:
        given = [point.efficiency_pct or 0 for point in points]
        return len(given) == len(curve) and np.allclose(given, [eta for _, eta in curve], rtol=0, atol=0.01)

    if not matches((case.after or case.before).points, _curve(found, "balance")):
        return True
    if case.after is None or matches(case.before.points, _curve(found, "as_found")):
        return False
    return not any(matches(case.before.points, _curve(_assess(c), "balance")) for c in comparable(study.campaign))


def _assess(campaign: Campaign) -> Assessment:
    return trust.assess(balances.balance(campaign))


def _own_profile(found: Assessment) -> list[tuple[float, float]]:
    return [
        (step.load_pct, step.profile_hours_h) for step in found.criteria.profile if step.load_pct * step.profile_hours_h
    ]


def _curve(found: Assessment, kind: str) -> Curve:
    """Pairs of load, %, and efficiency; runs at one load are averaged."""
    tested = found.campaign
    runs = [i for i in tested.of_kind(kind) if tested.rows[i].has("efficiency_pct")]
    efficiency = tested.column("efficiency_pct")
    return [(group.load_pct, float(efficiency[group.runs].mean())) for group in by_load(tested, runs)] if runs else []


def _mean(found: Assessment, kind: str, key: str) -> float | None:
    values = [run.values[key] for run in found.runs if run.run.kind == kind and key in run.values]
    return round(sum(values) / len(values), 3) if values else None


def _steam(found: Assessment) -> dict[str, float] | None:
    keys = ("p_drum_mpa_g", "t_feed_c", "t_steam_c", "steam_moisture_pct")
    steam = {key: value for key in keys if (value := _mean(found, "balance", key)) is not None}
    return steam if {"p_drum_mpa_g", "t_feed_c"} <= set(steam) else None


def _case(found: Assessment, base: tuple[Assessment, str] | None, hours: float | None) -> dict[str, Any]:
    setup, steam, boiler = found.balanced.setup, _steam(found), found.balanced.campaign.setup["boiler"]
    by_steam = boiler.get("nominal_steam_t_h") and (steam or not boiler.get("nominal_kw"))
    key, nominal = ("steam_t_h", "nominal_steam_t_h") if by_steam else ("output_kw", "nominal_kw")

    def load(of: Assessment, load_pct: float) -> float:
        rated = of.balanced.campaign.setup["boiler"].get(nominal)
        if not rated:
            raise InputError("against", _NOT_COMPARABLE)
        return round(float(load_pct * rated / 100), 3 if by_steam else 1)

    def state(of: Assessment, kind: str) -> dict[str, Any]:
        return {"points": [{key: load(of, x), "efficiency_pct": round(eta, 3)} for x, eta in _curve(of, kind)]}

    tuned = state(found, "balance")
    states = {"before": state(*base), "after": tuned} if base else {"before": tuned}
    if base and steam and None not in (shares := [_mean(*of, "blowdown_pct") for of in (base, (found, "balance"))]):
        states["before"]["blowdown_pct"], tuned["blowdown_pct"] = shares
    spans = [(load(found, x), h) for x, h in _own_profile(found)] or [(x, 1.0) for x in _shared_loads(states, key)]
    scale = hours / sum(h for _, h in spans) if hours and spans else 1
    zones = [{key: load(found, s.load_pct)} | gain for s, gain in _trim_gains(tuning.tune(found.balanced).sweeps)]
    return states | {
        "currency": usual_currency(found.balanced.campaign),
        "fuel": setup.fuel.model_dump(mode="json"),
        "gas_volume_reference_c": setup.flow_reference_c,
        "nominal_kw": boiler.get("nominal_kw"),
        "nominal_steam_t_h": boiler.get("nominal_steam_t_h"),
        "steam": steam,
        "profile": [{key: x, "hours_per_year_h": int(h * scale * 100 + 1e-6) / 100} for x, h in spans],
        "measures": [{"zones": zones}] if zones else [] if base else [{"reported": "o2_trim"}],
    }


def _shared_loads(states: dict[str, dict[str, Any]], key: str) -> list[float]:
    """The tuned loads, drawn in to the range that both states were tested over, if they share one."""
    loads = [[point[key] for point in state["points"]] for state in states.values()]
    if not all(loads):
        return []
    low, high = max(map(min, loads)), min(map(max, loads))
    return sorted({min(max(x, low), high) for x in loads[-1]}) if low <= high else loads[-1]


def _trim_gains(sweeps: list[Sweep]) -> list[tuple[Sweep, dict[str, float]]]:
    """Trim moves α from the recommended value to the CO edge. A load whose edge is unknown gains nothing."""
    gains = []
    for sweep in sweeps:
        runs = sorted((run.alpha, run.efficiency_pct) for run in sweep.runs if run.efficiency_pct is not None)
        if runs:
            card = best = runs[0][1]
            if sweep.alpha_edge is not None and sweep.alpha_recommended is not None:
                card, best = np.interp([sweep.alpha_recommended, sweep.alpha_edge], *np.array(runs).T).tolist()
            at = {"efficiency_at_card_pct": round(card, 3), "efficiency_at_optimum_pct": round(max(card, best), 3)}
            gains.append((sweep, at))
    return gains if any(sweep.alpha_edge is not None for sweep, _ in gains) else []
