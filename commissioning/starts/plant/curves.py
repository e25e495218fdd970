"""A boiler's efficiency against its load, from the best record that has it."""

from collections.abc import Iterator, Mapping, Sequence
from statistics import fmean
from typing import Any

import numpy as np

from calculations.notices import InputError
from calculations.plant.dispatch.case import MOST_IN_SERVICE, MOST_POINTS, DispatchBoiler
from calculations.text import Text
from calculations.thermal.calibration.calibrated import Calibrated
from calculations.thermal.calibration.prediction import Wanted, predict
from commissioning.modelling import calibrations
from commissioning.modelling.boilers import kind_of
from commissioning.models import Boiler, Campaign
from commissioning.models.documents import RegimeCard
from commissioning.services import approvals
from commissioning.services.balances import balance
from commissioning.starts.assumed import Data

_CARD = Text("Approved card No. {n} of {on:%d.%m.%Y}", "Утверждённая режимная карта № {n} от {on:%d.%m.%Y}")
_EXPIRED = Text(", expired", ", срок действия истёк")
_MODEL = Text(
    "Model calibrated on the tests of {on:%d.%m.%Y}; the limits are the tested loads",
    "Модель, откалиброванная по испытаниям {on:%d.%m.%Y}; пределы — испытанные нагрузки",
)
_TESTS = Text("Tests of {on:%d.%m.%Y}, with no approved card", "Испытания {on:%d.%m.%Y}, карта не утверждена")
_NOTHING = Text(
    "No tests at two or more loads on this kind of fuel",
    "Нет испытаний хотя бы на двух нагрузках на этом виде топлива",
)
_TOO_MANY = Text(
    "{source}. Left out: the load is shared between at most {most} boilers",
    "{source}. Не учтён: нагрузка распределяется не больше чем между {most} котлами",
)
# Runs this close in load are repeats of one regime.
_SAME_LOAD = 0.02


def curve_of(boiler: Boiler, name: str, fuel_kind: str) -> Data:
    """From the approved card, else the calibrated model, else the latest campaign; `source` says which."""
    for source, curve in _candidates(boiler, fuel_kind):
        try:
            return DispatchBoiler.parse(curve | {"name": name, "source": str(source)}).model_dump()
        except InputError:
            continue
    return {"name": name, "source": str(_NOTHING)}


def within_reach(curves: list[Data]) -> list[Data]:
    """Boilers that cannot take part stay listed, out of service and with the reason. With no curve at all, the loads
    are the engineer's to enter."""
    known = [curve for curve in curves if "points" in curve]
    if not known:
        return curves
    taking_part = sorted(known, key=lambda curve: -DispatchBoiler.parse(curve).most)[:MOST_IN_SERVICE]

    def left_out(curve: Data) -> Data:
        why = _TOO_MANY.format(source=curve["source"], most=MOST_IN_SERVICE) if curve in known else curve["source"]
        return curve | {"duty": "out", "source": str(why)}

    return [curve if curve in taking_part else left_out(curve) for curve in curves]


def tests_of(boiler: Boiler, fuel_kind: str) -> Iterator[tuple[Campaign, list[dict[str, float]]]]:
    """The balance runs of each campaign on this fuel and in the boiler's present service, the latest first."""
    for campaign in boiler.campaigns.all():
        if (campaign.setup["fuel"]["kind"], kind_of(campaign)) == (fuel_kind, kind_of(boiler)):
            yield campaign, [run.values for run in balance(campaign).card_runs]


def _candidates(boiler: Boiler, fuel_kind: str) -> Iterator[tuple[Text, Data]]:
    """Cards and tests from before a conversion describe another boiler."""
    cards = approvals.in_force(boiler).filter(
        fuel_kind=fuel_kind, snapshot__inputs__setup__boiler__kind=kind_of(boiler)
    )
    for card in cards.defer("logo", "pdf", "docx"):
        source = _CARD.format(n=card.number, on=card.approved_on)
        yield Text.join([source, *[_EXPIRED] * card.expired], ""), _curve(_card_points(card))
    for campaign, calibration in calibrations.current_of(boiler, fuel_kind):
        yield _MODEL.format(on=campaign.date), _calculated(calibration.calibrated)
    for campaign, runs in tests_of(boiler, fuel_kind):
        yield _TESTS.format(on=campaign.date), _curve(runs)


def _card_points(card: RegimeCard) -> list[Data]:
    runs = zip(card.snapshot["inputs"]["runs"], card.snapshot["results"]["runs"], strict=True)
    return [
        {address: cell["value"] for address, cell in run["readings"].items()} | results
        for run, results in runs
        if run["kind"] == "balance"
    ]


def _calculated(model: Calibrated) -> Data:
    """The curve reaches past the tests, so that the engineer can widen the limits knowingly."""
    tested = [point.load_pct or 0 for point in model.tested]
    low, high = min(tested), max(tested)
    inside = np.linspace(low, high, 5).tolist()
    for loads in (sorted([*inside, *(load for load in (30, 100) if not low - 5 < load < high + 5)]), inside):
        try:
            points = predict(model, [Wanted(load_pct=load) for load in loads])
        except InputError:
            continue
        least, most = (round(points[loads.index(end)].output_kw, 1) for end in (inside[0], inside[-1]))
        curve = _curve([dict(point) for point in points])
        first, last = (curve["points"][end]["output_kw"] for end in (0, -1))
        return curve | {"least_output_kw": max(least, first), "most_output_kw": min(most, last)}
    return {}


def _curve(runs: Sequence[Mapping[str, Any]]) -> Data:
    """Indirect and direct efficiencies are never mixed in one curve."""
    key = "efficiency_pct" if any(run.get("efficiency_pct") for run in runs) else "direct_efficiency_pct"
    regimes: list[list[Mapping[str, Any]]] = []
    for run in sorted((run for run in runs if run.get("output_kw") and run.get(key)), key=lambda run: run["output_kw"]):
        if not regimes or run["output_kw"] > (1 + _SAME_LOAD) * regimes[-1][0]["output_kw"]:
            regimes.append([])
        regimes[-1].append(run)
    if len(regimes) > MOST_POINTS:
        regimes = [regimes[round(place)] for place in np.linspace(0, len(regimes) - 1, MOST_POINTS)]
    steam = [[run.get("steam_corrected_t_h") or run.get("steam_t_h") or 0 for run in regime] for regime in regimes]
    points = [
        {
            "output_kw": round(fmean(run["output_kw"] for run in regime), 1),
            "efficiency_pct": round(fmean(run[key] for run in regime), 2),
            "steam_t_h": round(fmean(flows), 3) if all(map(all, steam)) else None,
        }
        for regime, flows in zip(regimes, steam, strict=True)
    ]
    return {"points": points}
