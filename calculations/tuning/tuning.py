"""Everything that a campaign's runs say about how to set the boiler."""

from collections.abc import Iterator, Sequence
from typing import Annotated, Any

import numpy as np

from calculations.charts import Chart
from calculations.fuels.fuel import volume_at_zero
from calculations.notices import InputError, Notice
from calculations.quantities.addresses import POINTS
from calculations.schema import Label, Result
from calculations.text import Text
from calculations.trust.campaign import Campaign
from calculations.trust.limits import Limits
from calculations.trust.loads import LoadGroup, by_load, loads_of
from calculations.trust.propagation import Propagation
from calculations.tuning.characteristic import Characteristic, CharacteristicCase, characteristic
from calculations.tuning.cold_air import cold_air_charts
from calculations.tuning.load_profile import LoadProfile, ProfileStep, WeightedEfficiency, weighted_efficiency
from calculations.tuning.operator_curve import OperatorCurve, operator_curve
from calculations.tuning.options import TuningOptions
from calculations.tuning.overlay import Overlay, before_and_after
from calculations.tuning.regime_map import RegimeMap, regime_map
from calculations.tuning.sweep_charts import sweep_charts
from calculations.tuning.sweeps import Sweep, sweep, tuning_point


class Tuning(Result):
    """Each part carries its own charts and warnings. `point` is where the sweeps' α and O2 are read."""

    point: Annotated[str | None, Label("Sampling point", "Точка отбора", POINTS)]
    sweeps: Annotated[list[Sweep], Label("Best excess air", "Оптимальный избыток воздуха")]
    regime_map: Annotated[RegimeMap, Label("Regime map", "Карта режимов")]
    operator_curve: Annotated[OperatorCurve, Label("Operator's curve", "Режимный график")]
    weighted_efficiency: Annotated[WeightedEfficiency | None, Label("Over the load profile", "По графику нагрузки")]
    characteristic: Annotated[Characteristic | None, Label("Fuel characteristic", "Расходная характеристика")]
    before_and_after: Annotated[Overlay, Label("As found and tuned", "До и после наладки")]
    charts: list[Chart]
    warnings: list[Notice]


def tune(
    campaign: Campaign,
    options: TuningOptions | None = None,
    limits: Limits | None = None,
    profile: Sequence[ProfileStep] = (),
) -> Tuning:
    options, limits = options or TuningOptions(), limits or Limits()
    point, within, propagation = tuning_point(campaign), options.same_load_within_pct, Propagation(campaign)
    sweeps = []
    for place, group in enumerate(_tuned_loads(campaign, within)):
        found = sweep(campaign, group, point, options, limits)
        charts = sweep_charts(propagation, found, point or campaign.outlet, place, options.co_edge_mg_m3)
        sweeps.append(found.model_copy(update={"charts": charts}))
    notices, fuel, weighted = list(_notices(campaign)), None, None
    try:
        case = characteristic_case(campaign, within)
        fuel = characteristic(CharacteristicCase.parse(case)) if len(case["points"]) > 1 else None
    except InputError as error:
        message = Text("No fuel characteristic. {why}", "Расходная характеристика не построена. {why}")
        notices.append(Notice(code="characteristic_unavailable", message=message.format(why=error.problems[0][1])))
    try:
        weighted = weighted_efficiency(campaign, LoadProfile(steps=list(profile)), within) if profile else None
    except InputError as error:
        message = Text("No efficiency over the load profile. {why}", "Средневзвешенный КПД не рассчитан. {why}")
        field, why = error.problems[0]
        field = field.replace("steps", "profile")
        notices.append(Notice(code="profile_unavailable", message=message.format(why=why), field=field))
    return Tuning(
        point=point or campaign.outlet or None,
        sweeps=sweeps,
        regime_map=regime_map(campaign, [] if point else sweeps, options, limits),
        operator_curve=operator_curve(campaign, within),
        weighted_efficiency=weighted,
        characteristic=fuel,
        before_and_after=before_and_after(campaign),
        charts=cold_air_charts(campaign, _card_loads(campaign, within)),
        warnings=notices,
    )


def _tuned_loads(campaign: Campaign, within_pct: float) -> list[LoadGroup]:
    """The tuning runs set the loads; other runs join the nearest, so that they cannot bridge two."""
    groups, loads = by_load(campaign, campaign.of_kind("tuning"), within_pct), loads_of(campaign)
    for index in campaign.of_kind("as_found", "balance") if groups else []:
        gaps = abs(np.array([group.load_pct for group in groups]) - loads[index])
        if gaps.min() <= within_pct:
            groups[gaps.argmin()].runs.append(index)
    return groups


def _card_loads(campaign: Campaign, within_pct: float) -> list[LoadGroup]:
    runs = [index for index in campaign.of_kind("balance") if campaign.rows[index].has("efficiency_pct")]
    return by_load(campaign, runs, within_pct)


def characteristic_case(campaign: Campaign, within_pct: float) -> dict[str, Any]:
    """It may have too few points. The fuel flow follows from output and indirect efficiency, in the meter's own m³."""
    output, efficiency, setup = campaign.column("output_kw"), campaign.column("efficiency_pct"), campaign.setup
    points = [
        {"output_kw": float(output[group.runs].mean()), "efficiency_pct": float(efficiency[group.runs].mean())}
        for group in _card_loads(campaign, within_pct)
        if np.isfinite(output[group.runs]).all()
    ]
    lhv = campaign.products.lhv_kj * (volume_at_zero(setup.flow_reference_c) if setup.fuel.kind == "gas" else 1)
    return {"points": points, "lhv_kj": lhv}


def _notices(campaign: Campaign) -> Iterator[Notice]:
    runs, loads = campaign.of_kind("tuning", "balance"), loads_of(campaign)
    if not campaign.of_kind("tuning"):
        message = Text(
            "There are no tuning runs. At each load, make three to five with less and less air, until CO appears.",
            "Наладочных опытов нет. Проведите на каждой нагрузке 3–5 опытов, уменьшая воздух до появления CO.",
        )
        yield Notice(code="no_tuning_runs", message=message, severity="info")
    if lost := [index for index in runs if np.isnan(loads[index])]:
        message = Text(
            "These runs have no load and are left out: {runs}. Give their output or fuel flow.",
            "Опыты без нагрузки не учтены: {runs}. Укажите производительность или расход топлива.",
        )
        yield Notice(code="load_unknown", message=message.format(runs=campaign.names(lost)))
    if inferred := [index for index in runs if index not in lost and not campaign.rows[index].has("load_pct")]:
        message = Text(
            "The load of these runs is taken from others at a like fuel flow or setting: {runs}.",
            "Нагрузка этих опытов определена по другим опытам с близким расходом или давлением топлива: {runs}.",
        )
        yield Notice(code="load_inferred", message=message.format(runs=campaign.names(inferred)), severity="info")
