"""The tuning runs of one load: the CO edge, the recommended excess air and zones А, К and Ф."""

import math
from collections.abc import Iterator
from typing import Annotated, Literal

import numpy as np

from calculations.arrays import Array, or_none
from calculations.charts import Chart
from calculations.notices import Notice
from calculations.quantities.addresses import POINTS, join
from calculations.schema import Label, Result
from calculations.sheet import Sheet, Step
from calculations.text import Text
from calculations.trust.campaign import Campaign
from calculations.trust.limits import Limits
from calculations.trust.loads import LoadGroup
from calculations.tuning import advice
from calculations.tuning.edge import STATUSES, Edge, Status, between, find_edge, log_co
from calculations.tuning.options import TuningOptions

ZONES = {
    "optimum": Text("А: only with O₂ trim", "А: только с коррекцией по O₂"),
    "card": Text("К: the card's setting", "К: режимная карта"),
    "as_found": Text("Ф: as found", "Ф: до наладки"),
}
CO = "co_alpha1_mg_m3"


class Zone(Result):
    zone: Annotated[Literal["optimum", "card", "as_found"], Label("Zone", "Зона", ZONES)]
    start: Annotated[float, Label("α from", "α от")]
    end: Annotated[float, Label("α to", "α до")]


class SweepRun(Result):
    run: int
    name: Annotated[str, Label("Run", "Опыт")]
    alpha: float
    co_alpha1_mg_m3: float | None
    nox_alpha1_mg_m3: float | None
    q2_q3_pct: float | None
    efficiency_pct: float | None


class Sweep(Result):
    """Efficiency, NOx and flue temperature are those at the recommended α, where runs lie on both sides of it."""

    load_pct: float
    status: Annotated[Status, Label("CO edge", "Граница недожога", STATUSES)]
    alpha_edge: float | None
    alpha_lowest_clean: float | None
    alpha_recommended: float | None
    o2_recommended_pct: float | None
    efficiency_pct: float | None
    nox_alpha1_mg_m3: float | None
    t_flue_c: float | None
    zones: Annotated[list[Zone], Label("Zones", "Зоны")]
    runs: Annotated[list[SweepRun], Label("Runs", "Опыты")]
    charts: list[Chart] = []
    warnings: list[Notice]
    sheet: list[Step]


def tuning_point(campaign: Campaign) -> str:
    """Where α is read: the outlet (""), unless more tuning runs were analysed at a point before it."""
    rows = [campaign.rows[index] for index in campaign.of_kind("tuning")]
    return max(["", *reversed(POINTS)], key=lambda point: sum(row.has(join("alpha", point)) for row in rows))


def sweep(campaign: Campaign, group: LoadGroup, point: str, options: TuningOptions, limits: Limits) -> Sweep:
    """Balance runs count with the tuning runs; as-found ones only give zone Ф."""
    every = campaign.column(join("alpha", point))
    analysed = sorted((index for index in group.runs if np.isfinite(every[index])), key=lambda index: every[index])
    runs = [index for index in analysed if campaign.runs[index].kind != "as_found"]
    alpha, co = every[runs], campaign.column(CO)[runs]
    has_co = np.isfinite(co)
    edge = find_edge(alpha[has_co], co[has_co], options.co_edge_mg_m3)
    status: Status = "found" if edge.alpha else "not_reached" if edge.lowest_clean else "all_dirty"
    status = status if has_co.any() else "no_co"
    best = _recommended(edge, options.alpha_margin)
    o2 = float(campaign.products.o2_pct(best)) if best >= 1 else math.nan

    def at_best(key: str) -> float:
        return between(best, alpha, campaign.column(key)[runs])

    notices = [*advice.edge_notices(status, edge, options), *advice.margin_notices(edge, best, options)]
    notices += advice.limit_notices(campaign, limits, {key: at_best(key) for key in advice.limited(limits)})
    card = {campaign.runs[i].name: every[i] for i in runs if campaign.runs[i].kind == "balance"}
    notices += advice.card_notices(card, best)
    notices += advice.o2_notices(
        between(best, alpha, campaign.column(join("o2_pct", point))[runs] - campaign.products.o2_pct(alpha))
    )
    found = [float(every[index]) for index in analysed if index not in runs]
    prefix = Text("At {load:.0f} % load: ", "Нагрузка {load:.0f} %: ").format(load=group.load_pct)
    return Sweep(
        load_pct=group.load_pct,
        status=status,
        alpha_edge=edge.alpha,
        alpha_lowest_clean=edge.lowest_clean,
        alpha_recommended=or_none(best),
        o2_recommended_pct=or_none(o2),
        efficiency_pct=or_none(at_best("efficiency_pct")),
        nox_alpha1_mg_m3=or_none(at_best("nox_alpha1_mg_m3")),
        t_flue_c=or_none(at_best("t_flue_c")),
        zones=list(_zones(alpha[has_co], co[has_co], edge, best, found, options)),
        runs=[_run(campaign, index, float(every[index])) for index in runs],
        warnings=[n.model_copy(update={"message": Text.join([prefix, n.message], "")}) for n in notices],
        sheet=_steps(campaign, alpha[has_co], co[has_co], edge, best, options),
    )


def _run(campaign: Campaign, index: int, alpha: float) -> SweepRun:
    r = campaign.rows[index]
    figures = {key: or_none(r[key]) for key in (CO, "nox_alpha1_mg_m3", "efficiency_pct")}
    losses = or_none(r["q2_pct"] + r["q3_pct"])
    return SweepRun(run=index, name=campaign.runs[index].name, alpha=alpha, q2_q3_pct=losses, **figures)


def _recommended(edge: Edge, margin: float) -> float:
    """Never below the lowest run that proved clean, nor into CO on the side of too much air."""
    if edge.alpha is None or edge.lowest_clean is None or edge.highest_clean is None:
        return math.nan
    best = max(edge.alpha + margin, edge.lowest_clean)
    return min(best, edge.highest_clean) if edge.rises_with_air else best


def _zones(
    alpha: Array, co: Array, edge: Edge, best: float, found: list[float], options: TuningOptions
) -> Iterator[Zone]:
    """Zone К runs from the recommended α up by half the margin."""
    if edge.alpha is not None:
        start = find_edge(alpha, co, options.co_zone_a_mg_m3).alpha or float(alpha.min())
        yield Zone(zone="optimum", start=min(start, edge.alpha), end=edge.alpha)
        end = best + options.alpha_margin / 2
        yield Zone(zone="card", start=best, end=min(end, edge.highest_clean or end) if edge.rises_with_air else end)
    if found:
        yield Zone(zone="as_found", start=min(found), end=max(found))


def _steps(campaign: Campaign, alpha: Array, co: Array, edge: Edge, best: float, options: TuningOptions) -> list[Step]:
    if edge.alpha is None or edge.highest_dirty is None or edge.lowest_clean is None:
        return []
    sheet, p, low, high = Sheet(), campaign.products, edge.highest_dirty, edge.lowest_clean
    counted = np.exp(log_co(co, options.co_edge_mg_m3))
    dirty, clean = counted[alpha == low].max(), counted[alpha == high].min()
    terms = (low, high, low, dirty, options.co_edge_mg_m3, dirty, clean)
    formula = "α₁ + (α₂ − α₁)·ln(CO₁/COedge)/ln(CO₁/CO₂)"
    sheet.quantity("alpha_edge", formula, edge.alpha, *terms, numbers="{} + ({} − {})·ln({}/{})/ln({}/{})")
    formula, numbers, given = "max(αcr + Δαm; α₂)", "max({} + {}; {})", [edge.alpha, options.alpha_margin, high]
    if edge.rises_with_air:
        formula, numbers, given = f"min({formula}; αmax)", f"min({numbers}; {{}})", [*given, edge.highest_clean or best]
    sheet.quantity("alpha_recommended", formula, best, *given, numbers=numbers)
    if best >= 1:
        formula, numbers = "21·(α − 1)·V⁰/(V⁰dry + (α − 1)·V⁰)", "21·({} − 1)·{}/({} + ({} − 1)·{})"
        volumes = (best, p.v_air, p.v_dry, best, p.v_air)
        sheet.quantity("o2_recommended_pct", formula, float(p.o2_pct(best)), *volumes, numbers=numbers)
    return sheet.steps
