"""The balance of each run, with its warnings and calculation sheet."""

import math
from collections.abc import Mapping, Sequence
from typing import Annotated, Any

from calculations.arrays import Row, or_none, rows_of
from calculations.balance import doubts, gaps, impossible, ravich, working
from calculations.balance.evaluation import evaluate
from calculations.balance.setup import METHODS, Method, Setup
from calculations.fuels import description
from calculations.notices import Notice
from calculations.quantities import QUANTITIES, addresses
from calculations.schema import Label, Result
from calculations.sheet import Step
from calculations.text import Text


class MethodBalance(Result):
    method: Annotated[Method, Label("Method", "Метод", METHODS)]
    q2_pct: float | None
    q3_pct: float | None
    efficiency_pct: float | None


class PointBalance(Result):
    """A sampling point ahead of the outlet. `air_leakage` is the rise of α since the point before."""

    point: Annotated[str, Label("Sampling point", "Точка отбора", addresses.POINTS)]
    alpha: float | None
    air_leakage: float | None


class RunBalance(Result):
    """Efficiencies are on the net heating value unless the key says `hhv`; `net` means net of own needs.

    `heat_ratio_pct` is the direct balance as measured, possible or not; `direct_efficiency_pct` only if possible.
    """

    load_pct: float | None
    output_kw: float | None
    alpha: float | None
    dilution: float | None
    air_leakage: float | None
    dew_point_c: float | None
    q2_pct: float | None
    q3_pct: float | None
    q4_pct: float | None
    q5_pct: float | None
    q6_pct: float | None
    condensation_pct: float | None
    condensed_pct: float | None
    fuel_use_pct: float | None
    efficiency_pct: float | None
    efficiency_hhv_pct: float | None
    efficiency_net_pct: float | None
    efficiency_net_hhv_pct: float | None
    reference_fuel_kg_gcal: float | None
    gas_corrected_m3_h: float | None
    steam_corrected_t_h: float | None
    h_steam_kj_kg: float | None
    t_saturation_c: float | None
    fuel_heat_kw: float | None
    useful_heat_kw: float | None
    heat_ratio_pct: float | None
    direct_efficiency_pct: float | None
    co_mg_m3: float | None
    co_alpha1_mg_m3: float | None
    co_reference_mg_m3: float | None
    co_g_s: float | None
    nox_mg_m3: float | None
    nox_alpha1_mg_m3: float | None
    nox_reference_mg_m3: float | None
    nox_g_s: float | None
    so2_mg_m3: float | None
    so2_alpha1_mg_m3: float | None
    so2_reference_mg_m3: float | None
    so2_g_s: float | None
    methods: Annotated[list[MethodBalance], Label("The four methods side by side", "Сравнение четырёх методов")]
    upstream: Annotated[list[PointBalance], Label("Along the gas path", "По газовому тракту")]
    missing: list[str]
    warnings: list[Notice]
    sheet: list[Step]

    def figure(self, address: str) -> float | None:
        """A result by its key, or by `alpha@boiler` for a point upstream."""
        key, point = addresses.split(address)
        holder = next((found for found in self.upstream if found.point == point), None) if point else self
        return getattr(holder, key, None) if key in FIGURES else None


FIGURES = [name for name in RunBalance.model_fields if name in QUANTITIES]


class HeatBalance(Result):
    """`warnings` and `sheet` here are about the fuel and the boiler; each run has its own."""

    method: Annotated[Method, Label("Method", "Метод", METHODS)]
    basis: Annotated[Text, Label("Basis", "Основа расчёта")]
    fuel: Annotated[description.FuelFigures, Label("Fuel", "Топливо")]
    runs: Annotated[list[RunBalance], Label("Runs", "Опыты")]
    warnings: list[Notice]
    sheet: list[Step]


def at_outlet(runs: Sequence[Mapping[str, float]]) -> tuple[str, list[dict[str, float]]]:
    """The outlet's point, and the runs with its readings under plain keys, as `evaluate` takes them.

    One outlet serves all the runs, so a run that lacks a reading there does not fall back on a hotter point.
    """
    outlet = addresses.outlet_point({address for run in runs for address in run})
    return outlet, [{address.removesuffix(f"@{outlet}"): value for address, value in run.items()} for run in runs]


def balance_runs(setup: Setup, runs: Sequence[Mapping[str, float]], *, sheets: bool = True) -> HeatBalance:
    """Each run maps addresses to readings, the outlet's under plain keys. An impossible reading is left out."""
    products = setup.products
    constants = ravich.constants_of(products)
    refused = [dict(impossible.problems(setup, products, Row(run))) for run in runs]
    used = [{k: v for k, v in run.items() if k not in bad} for run, bad in zip(runs, refused, strict=True)]
    readings = {address: [run.get(address, math.nan) for run in used] for address in {a for run in used for a in run}}

    results = []
    for r, bad in zip(rows_of(evaluate(setup, readings), len(runs)), refused, strict=True):
        notices = [Notice(code="impossible_reading", message=m, severity="serious", field=k) for k, m in bad.items()]
        notices += [*doubts.about_run(setup, r), *gaps.notices(setup, r)]
        sheet = working.steps(setup, products, constants, r) if sheets else []
        results.append(_run_balance(setup, r, notices, sheet))
    return HeatBalance(
        method=setup.method,
        basis=basis(setup),
        fuel=description.figures(products),
        runs=results,
        warnings=[*doubts.about_setup(setup, products), *description.notices(products)],
        sheet=description.steps(products),
    )


def _run_balance(setup: Setup, r: Row, notices: list[Notice], sheet: list[Step]) -> RunBalance:
    def figures(suffix: str, *keys: str) -> dict[str, Any]:
        return {key: or_none(r[key + suffix]) for key in keys}

    return RunBalance(
        **figures("", *FIGURES),
        methods=[MethodBalance(method=m, **figures(f":{m}", "q2_pct", "q3_pct", "efficiency_pct")) for m in METHODS],
        upstream=[
            PointBalance(point=point, **figures(f"@{point}", "alpha", "air_leakage"))
            for point in addresses.POINTS
            if r.has(f"alpha@{point}")
        ],
        missing=gaps.missing_for_indirect(setup, r) + gaps.missing_for_direct(setup, r),
        warnings=notices,
        sheet=sheet,
    )


def basis(setup: Setup) -> Text:
    """What the figures refer to, for printing beside them."""
    parts = [
        Text(
            "Efficiency and losses refer to the net heating value. {method}. Air holds {moisture} g/kg of moisture.",
            "КПД и потери отнесены к низшей теплоте сгорания. {method}. Влагосодержание воздуха {moisture} г/кг.",
        ).format(method=METHODS[setup.method], moisture=float(setup.air_moisture_g_kg))
    ]
    if setup.fuel.kind == "gas":
        gas = Text("Gas flow is referred to {t} °C and 101.325 kPa.", "Расход газа приведён к {t} °C и 101,325 кПа.")
        if setup.gas_meter == "actual":
            gas = Text(
                "The meter reads actual volume; the corrected flow refers to {t} °C and 101.325 kPa.",
                "Счётчик показывает рабочий объём; приведённый расход дан при {t} °C и 101,325 кПа.",
            )
        parts.append(gas.format(t=setup.flow_reference_c))
    emissions = Text(
        "Concentrations are in dry gas at 0 °C; the reference O₂ is {o2} %.",
        "Концентрации даны для сухих газов при 0 °C; базовое O₂ — {o2} %.",
    )
    return Text.join([*parts, emissions.format(o2=float(setup.o2_reference_pct))], " ")
