"""A boiler's model calibrated on a campaign: the campaign's study of kind `calibration`."""

from dataclasses import dataclass
from typing import Annotated, Any, Literal, cast

from django.db import transaction
from pydantic import Field

from calculations.notices import InputError
from calculations.quantities import addresses
from calculations.schema import Case
from calculations.text import Text
from calculations.thermal.calibration.calculation import (
    PREDICT,
    CalibrationCase,
    FitBanks,
    FitFurnace,
    FitTail,
    OtherFuel,
    with_trend,
)
from calculations.thermal.calibration.calibrate import Calibration
from calculations.thermal.calibration.prediction import Wanted
from calculations.thermal.calibration.runs import plant_for
from calculations.thermal.calibration.trend import DatedFactors
from calculations.thermal.model.boiler import BoilerModel
from calculations.thermal.model.point import Plant
from commissioning.modelling.boilers import kind_of, model_of
from commissioning.models import Boiler, Campaign, Study, User
from commissioning.services import campaigns, studies
from commissioning.services.balances import BalancedCampaign, BalancedRun, balance

Status = Literal["no_model", "not_calibrated", "running", "failed", "out_of_date", "current"]
MOST_WANTED = 12
NO_MODEL = Text("Make the boiler's model first.", "Сначала создайте модель котла.")
OUT_OF_DATE = Text("The calibration is out of date. Changed since: {what}.", "Калибровка устарела. Изменились: {what}.")
_CHANGES = {
    Text("the runs", "опыты"): {"runs", "outlet"},
    Text("the model or the boiler's data", "модель или данные котла"): {"boiler"},
    Text("the fuel or the setup", "топливо или исходные данные"): {*Plant.model_fields, "alpha_source"} - {"boiler"},
}
_TOO_FEW = Text("Calibration needs at least two runs with readings.", "Для калибровки нужны хотя бы два опыта.")
_FULL_LOAD_FROM_PCT = 97
# The card's settings and the emissions do not enter the calibration, so they cannot put it out of date.
_UNUSED = {"no_ppm", "nox_ppm", "draught_pa", "q5_pct", "own_heat_kw", "own_power_kw", "t_outdoor_c"}


class Request(Case):
    """What the engineer chooses; the rest of a calibration's case comes from the records."""

    folded = ("fit_furnace", "fit_banks", "fit_tail")

    predict: Annotated[list[Wanted], PREDICT, Field(max_length=MOST_WANTED)] = []
    predict_fuel: OtherFuel = None
    fit_furnace: FitFurnace = True
    fit_banks: FitBanks = True
    fit_tail: FitTail = True


@dataclass(frozen=True)
class Standing:
    """`result` is there only while the calibration is current; `outdated` says why it no longer is."""

    status: Status
    model: Study | None
    study: Study | None = None
    result: Calibration | None = None
    outdated: Text | None = None


def study_of(campaign: Campaign) -> Study | None:
    return campaign.studies.filter(kind="calibration").first()


def runs_of(b: BalancedCampaign) -> list[BalancedRun]:
    """The balance runs in the card's order, so that predictions follow the tuned boiler; without two, all the runs."""
    return b.card_runs if len(b.card_runs) > 1 else b.filled_runs


def _run(b: BalancedCampaign, run: BalancedRun) -> dict[str, Any]:
    values = {address: run.values[address] for address in run.cells if address in run.values}
    if "gas_corrected_m3_h" in run.values:
        values["gas_m3_h"] = run.values["gas_corrected_m3_h"]
    else:
        values.pop("gas_m3_h", None)
    if "steam_meter_t_h" in values and "steam_corrected_t_h" in run.values:
        del values["steam_meter_t_h"]
        values["steam_t_h"] = run.values["steam_corrected_t_h"]
    points: dict[str, dict[str, float]] = {point: {} for point in ("", *addresses.POINTS)}
    for address in filter(addresses.is_reading, values):
        key, point = addresses.split(address)
        if key not in _UNUSED and addresses.quantity_at(key).group != "setting":
            # Rounded, so that another machine's arithmetic does not look like a change.
            points["" if point == b.outlet else point][key] = float(f"{values[address]:.8g}")
    return points.pop("") | {"upstream": [found | {"point": point} for point, found in points.items() if found]}


def case_for(b: BalancedCampaign, model: Study | None, request: Request) -> CalibrationCase:
    if model is None:
        raise InputError("campaign", NO_MODEL)
    if len(runs := runs_of(b)) < 2:
        raise InputError("runs", _TOO_FEW)
    plant = plant_for(BoilerModel.parse(model.case["boiler"]), b.setup)
    tests = {"runs": [_run(b, run) for run in runs], "outlet": b.outlet or None, "alpha_source": b.setup.alpha_source}
    return CalibrationCase.parse(plant.model_dump() | tests | dict(request))


def request_of(b: BalancedCampaign) -> Request:
    """The last one; at first, full load if it was not tested."""
    if study := study_of(b.campaign):
        asked = {key: study.case[key] for key in Request.model_fields}
        return Request.parse(asked | {"predict": asked["predict"][:MOST_WANTED]})
    top = max((run.values.get("load_pct", 0) for run in runs_of(b)), default=0)
    return Request(predict=[Wanted(load_pct=100)] * (top < _FULL_LOAD_FROM_PCT))


@transaction.atomic
def calibrate(campaign: Campaign, user: User, request: Request | None = None) -> Study:
    """Queues the job. Without a request, the last one is repeated."""
    campaigns.lock(campaign)
    b = balance(campaign)
    case = case_for(b, model_of(campaign), request or request_of(b))
    return studies.save(study_of(campaign) or studies.new_study(campaign, "calibration"), user, case)


def outdated(b: BalancedCampaign, study: Study) -> Text | None:
    try:
        now = case_for(b, model_of(b.campaign), Request())
    except InputError as error:
        return Text.join([Text("The calibration is out of date.", "Калибровка устарела."), error.problems[0][1]], " ")
    then = study.typed_case
    changed = [what for what, keys in _CHANGES.items() if now.model_dump(include=keys) != then.model_dump(include=keys)]
    return OUT_OF_DATE.format(what=Text.join(changed, "; ")) if changed else None


def notice_for(study: Study) -> Text | None:
    """What must be said wherever a saved calculation is shown."""
    return outdated(balance(study.campaign), study) if study.campaign and study.kind == "calibration" else None


def standing(b: BalancedCampaign) -> Standing:
    model, study = model_of(b.campaign), study_of(b.campaign)
    if study is None:
        return Standing("not_calibrated" if model else "no_model", model)
    if study.result is None:
        return Standing("running" if study.job and study.job.is_open else "failed", model, study)
    if why := outdated(b, study):
        return Standing("out_of_date", model, study, outdated=why)
    return Standing("current", model, study, cast(Calibration, study.typed_result))


def current_of(owner: Boiler | Campaign, fuel_kind: str) -> list[tuple[Campaign, Calibration]]:
    """The latest first. All rest on the owner's model and one kind of fuel, so their factors can be compared."""
    boiler = owner if isinstance(owner, Boiler) else owner.boiler
    calibrated = boiler.campaigns.filter(pk__in=boiler.studies.filter(kind="calibration").values("campaign"))
    alike = [c for c in calibrated if (kind_of(c), c.setup["fuel"]["kind"]) == (kind_of(owner), fuel_kind)]
    return [(campaign, result) for campaign in alike if (result := standing(balance(campaign)).result)]


def over_the_years(b: BalancedCampaign, result: Calibration, user: User) -> Calibration:
    """With the trend over the boiler's campaigns that fitted the same factors, if there are others."""
    seen = set(b.campaign.boiler.campaigns.visible_to(user).values_list("pk", flat=True))
    history = [
        DatedFactors.model_construct(year=_year(campaign), **dict(other.calibrated.boiler.factors))
        for campaign, other in current_of(b.campaign, b.setup.fuel.kind)
        if campaign.pk in seen and other.calibrated.fitted == result.calibrated.fitted
    ]
    return with_trend(result, history) if len(history) > 1 else result


def _year(campaign: Campaign) -> float:
    return round(campaign.date.year + (campaign.date.timetuple().tm_yday - 1) / 366, 3)
