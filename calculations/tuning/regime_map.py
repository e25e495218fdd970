"""Efficiency over load × excess air. The flue temperature is fitted to the runs; the heat balance does the rest."""

import numpy as np

from calculations.arrays import Array, Columns, as_array, or_none
from calculations.balance.evaluation import evaluate
from calculations.charts import Axis, Chart, Contours, Region, Series
from calculations.notices import Notice
from calculations.schema import Result
from calculations.text import Text
from calculations.trust.campaign import RUN_KINDS, Campaign
from calculations.trust.limits import Limits
from calculations.trust.loads import LoadGroup, by_load, loads_of
from calculations.tuning.edge import between, log_co
from calculations.tuning.options import TuningOptions
from calculations.tuning.sweep_charts import EDGE, alpha_axis
from calculations.tuning.sweeps import Sweep

_GRID = 41
_LEAST_RUNS, _LEAST_ALPHA_SPAN, _POOR_FIT_K = 5, 0.05, 5.0
_LOAD_BORDER_PCT, _ALPHA_BORDER = 4.0, 0.03
_HELD = ("t_air_c", "t_fuel_c", "p_baro_kpa", "t_slag_c", "q4_pct")
_UNTESTED = Text("Not tested", "Не испытано")


class RegimeMap(Result):
    map_fit_error_k: float | None = None
    charts: list[Chart] = []
    warnings: list[Notice] = []


class Surface:
    """t = a + b·L + c·α, with L² from three loads on. CO is interpolated between runs, and held beyond them."""

    def __init__(self, campaign: Campaign, groups: list[LoadGroup], co_edge_mg_m3: float) -> None:
        self.campaign, self.groups = campaign, groups
        self.runs = [index for group in groups for index in group.runs]
        self._co_scale = co_edge_mg_m3 * 0.1
        self._loads = loads_of(campaign)[self.runs]
        design = self._terms(self._loads, campaign.column("alpha")[self.runs])
        t_flue = campaign.column("t_flue_c")[self.runs]
        self._fit = np.linalg.lstsq(design, t_flue)[0]
        self.error_k = float(np.sqrt(((design @ self._fit - t_flue) ** 2).sum() / (len(t_flue) - design.shape[1])))

    def _terms(self, load: Array, alpha: Array) -> Array:
        powers = range(3 if len(self.groups) > 2 else 2)
        return np.stack([*((load / 100) ** power for power in powers), alpha], axis=-1)

    def _undiluted_co_ppm(self, load: Array, alpha: Array) -> Array:
        every, co = self.campaign.column("alpha"), self.campaign.column("co_undiluted_ppm")
        read = [(g.load_pct, sorted((i for i in g.runs if co[i] >= 0), key=lambda i: every[i])) for g in self.groups]
        read = [(at, runs) for at, runs in read if runs]
        total = np.zeros_like(load)
        for share, (_, runs) in zip(np.eye(len(read)), read, strict=True):
            weight = np.interp(load, [at for at, _ in read], share)
            total += weight * np.interp(alpha, every[runs], log_co(co[runs], self._co_scale))
        return np.exp(total) * bool(read)

    def balance(self, load: Array, alpha: Array) -> Columns:
        campaign, products = self.campaign, self.campaign.products
        held = {key: campaign.column(key)[self.runs] for key in _HELD}
        readings = {key: as_array(np.nanmean(values)) for key, values in held.items() if np.isfinite(values).any()}
        readings |= {
            "o2_pct": products.o2_pct(alpha),
            "co_ppm": self._undiluted_co_ppm(load, alpha) * products.v_dry / products.dry_volume(alpha),
            "t_flue_c": self._terms(load, alpha) @ self._fit,
            "q5_pct": np.mean(campaign.column("q5_pct")[self.runs] * self._loads) / load,
        }
        return evaluate(campaign.setup.model_copy(update={"alpha_source": "o2"}), readings)


def surface_of(campaign: Campaign, options: TuningOptions) -> Surface | None:
    """None unless the runs cover two loads, and more than one excess air at some load."""
    runs = [i for i in campaign.of_kind("tuning", "balance") if campaign.rows[i].has("alpha", "efficiency_pct")]
    groups, alpha = by_load(campaign, runs, options.same_load_within_pct), campaign.column("alpha")
    varied = any(np.ptp(alpha[group.runs]) >= _LEAST_ALPHA_SPAN for group in groups)
    enough = len(groups) > 1 and sum(len(group.runs) for group in groups) >= _LEAST_RUNS
    return Surface(campaign, groups, options.co_edge_mg_m3) if varied and enough else None


def regime_map(campaign: Campaign, sweeps: list[Sweep], options: TuningOptions, limits: Limits) -> RegimeMap:
    """`sweeps` must be in the outlet's excess air."""
    surface = surface_of(campaign, options)
    if surface is None:
        message = Text(
            "The regime map needs five runs with an efficiency, at two loads or more, with the air varied at one.",
            "Для карты режимов нужны пять опытов с КПД не менее чем на двух нагрузках, на одной — с разным воздухом.",
        )
        return RegimeMap(warnings=[Notice(code="map_needs_runs", message=message, severity="info")])
    loads, alpha = loads_of(campaign), campaign.column("alpha")
    shown = [i for i in campaign.of_kind("as_found", "tuning", "balance") if np.isfinite(loads[i] * alpha[i])]
    lowest = loads[shown].min()
    x = np.linspace(max(lowest - _LOAD_BORDER_PCT, lowest / 2), loads[shown].max() + _LOAD_BORDER_PCT, _GRID)
    y = np.linspace(max(1, alpha[shown].min() - _ALPHA_BORDER), max(1, alpha[shown].max()) + _ALPHA_BORDER, _GRID)
    grid = surface.balance(*np.meshgrid(x, y))
    # CO climbs steeply below the tested air, so a contour there would promise an efficiency that cannot be had.
    least = np.interp(x, [g.load_pct for g in surface.groups], [alpha[g.runs].min() for g in surface.groups])
    efficiency = np.where(y[:, None] >= least - (y[1] - y[0]), grid["efficiency_pct"], np.nan)
    dew_line, dew_note = _dew_limit(campaign, x, y, grid, limits)
    note = Text(
        "Calculated from the runs, whose flue temperatures it fits to {error:.1f} K. Ground beyond them is hatched.",
        "Рассчитано по опытам; разброс температуры газов {error:.1f} К. Область за их пределами заштрихована.",
    ).format(error=surface.error_k)
    chart = Chart(
        key="regime-map",
        title=Text("Regime map", "Карта режимов"),
        x=Axis(quantity="load_pct"),
        y=alpha_axis(campaign.outlet),
        contours=Contours(
            axis=Axis(quantity="efficiency_pct"),
            x=x.tolist(),
            y=y.tolist(),
            values=[[or_none(value) for value in row] for row in efficiency.tolist()],
        ),
        series=[*_runs(campaign, shown, options), *_limits_of_air(sweeps), *dew_line],
        regions=[*_untested(surface, x, y), *_short_of_air(sweeps)],
        note=Text.join([note, *dew_note], " "),
    )
    poor = Text(
        "The flue temperature scatters by {error:.0f} K about the map, so its contours are rough.",
        "Температура газов отклоняется от карты на {error:.0f} К, поэтому изолинии приблизительны.",
    ).format(error=surface.error_k)
    notices = [Notice(code="map_fit_poor", message=poor)] if surface.error_k > _POOR_FIT_K else []
    return RegimeMap(map_fit_error_k=surface.error_k, charts=[chart], warnings=notices)


def _runs(campaign: Campaign, shown: list[int], options: TuningOptions) -> list[Series]:
    loads, alpha, series = loads_of(campaign), campaign.column("alpha"), []
    families = {"tuning": 0, "balance": 1, "as_found": 2}
    for kind, name in RUN_KINDS.items():
        if runs := [index for index in shown if campaign.runs[index].kind == kind]:
            labels = [campaign.runs[index].name for index in runs]
            x, y = loads[runs].tolist(), alpha[runs].tolist()
            series.append(Series(name=name, x=x, y=y, labels=labels, family=families[kind]))
    card = by_load(campaign, [i for i in shown if campaign.runs[i].kind == "balance"], options.same_load_within_pct)
    if len(card) > 1:
        x, y = [group.load_pct for group in card], [float(alpha[group.runs].mean()) for group in card]
        series.append(Series(name=Text("The card's line", "Линия режимной карты"), x=x, y=y, style="line", family=1))
    return series


def _limits_of_air(sweeps: list[Sweep]) -> list[Series]:
    """The edge's line breaks at a load where it was not found."""
    x, edge = [sweep.load_pct for sweep in sweeps], [sweep.alpha_edge for sweep in sweeps]
    if not any(edge):
        return []
    best = [sweep.alpha_recommended for sweep in sweeps]
    return [
        Series(name=EDGE, x=x, y=edge, style="line", family=3),
        Series(name=EDGE, x=x, y=edge, style="hollow", family=3, in_legend=False),
        Series(name=Text("Recommended", "Рекомендуется"), x=x, y=best, style="hollow", family=4),
    ]


def _short_of_air(sweeps: list[Sweep]) -> list[Region]:
    """The efficiency may be at its best below the edge, but it is no place to run.

    Where no edge was found, it is taken at the lowest clean run, or above every run if none was clean.
    """
    read = [sweep for sweep in sweeps if sweep.status != "no_co"]
    x, least = [sweep.load_pct for sweep in read], [sweep.runs[0].alpha for sweep in read]
    edge = [sweep.alpha_edge or sweep.alpha_lowest_clean or sweep.runs[-1].alpha for sweep in read]
    name = Text("Risk of CO", "Риск недожога")
    return [Region(name=name, x=x + x[::-1], y=edge + least[::-1])] if len(read) > 1 and edge != least else []


def _dew_limit(
    campaign: Campaign, x: Array, y: Array, grid: Columns, limits: Limits
) -> tuple[list[Series], list[Text]]:
    if campaign.setup.boiler and campaign.setup.boiler.condensing:
        return [], []
    margin = float(limits.stack_dew_margin_k)
    spare = grid["t_flue_c"] - grid["dew_point_c"] - margin
    crossings = [(between(0, row, x), alpha) for row, alpha in zip(spare, y.tolist(), strict=True)]
    line = [(load, alpha) for load, alpha in crossings if np.isfinite(load)]
    if line:
        name = Text("Dew point + {margin} K", "Точка росы + {margin} К").format(margin=margin)
        return [Series(name=name, x=[p[0] for p in line], y=[p[1] for p in line], style="dashed", family=5)], []
    clear = Text(
        "The flue gas is more than {margin} K above its dew point everywhere.",
        "Газы везде выше точки росы более чем на {margin} К.",
    )
    wet = Text(
        "The flue gas is nowhere {margin} K above its dew point.",
        "Запаса {margin} К до точки росы нет ни в одном режиме.",
    )
    return [], [(wet if (spare < 0).any() else clear).format(margin=margin)]


def _untested(surface: Surface, x: Array, y: Array) -> list[Region]:
    """Two polygons, below and above, that together surround the tested ground."""
    alpha = surface.campaign.column("alpha")
    loads = [group.load_pct for group in surface.groups]
    lows, highs = ([max(y[0], pick(alpha[group.runs])) for group in surface.groups] for pick in (min, max))
    outline = [x[0], x[0], *loads, x[-1], x[-1]]
    return [
        Region(name=_UNTESTED, x=outline, y=[y[0], lows[0], *lows, lows[-1], y[0]]),
        Region(
            name=_UNTESTED,
            x=[x[0], x[0], loads[0], *loads, loads[-1], x[-1], x[-1]],
            y=[y[-1], lows[0], lows[0], *highs, lows[-1], lows[-1], y[-1]],
        ),
    ]
