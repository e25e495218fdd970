"""The `combustion` calculation: air, products, dew point and the enthalpy table of a fuel."""

from typing import Annotated, Self

from pydantic import model_validator

from calculations.arrays import or_none
from calculations.balance.excess_air import alpha_from_dilution, dilution_from_o2, o2_problem
from calculations.charts import Axis, Chart, Series
from calculations.fuels import description
from calculations.fuels.fuel import Fuel
from calculations.fuels.products import Products
from calculations.kind import Kind
from calculations.notices import InputError, Notice
from calculations.quantities import QUANTITIES
from calculations.schema import Case, Label, Result
from calculations.sheet import Sheet, Step
from calculations.text import Text


class CombustionCase(Case):
    """Give the excess air as `alpha` or as `o2_pct`; with neither, combustion is stoichiometric."""

    fuel: Annotated[Fuel, Label("Fuel", "Топливо")]
    alpha: float | None = None
    o2_pct: float | None = None
    t_air_c: float = 20
    air_moisture_g_kg: float = 10
    atomising_steam_kg_kg: float = 0

    @model_validator(mode="after")
    def _one_excess_air(self) -> Self:
        if self.alpha is not None and self.o2_pct is not None:
            raise InputError("o2_pct", Text("Give α or O₂, not both.", "Задайте α или O₂, но не оба сразу."))
        if self.alpha is not None and self.alpha < 1:
            message = Text("Complete combustion needs α of 1 or more.", "Для полного сгорания нужно α не меньше 1.")
            raise InputError("alpha", message)
        if self.o2_pct is not None and (problem := o2_problem(self.o2_pct)):
            raise InputError("o2_pct", problem)
        return self


class EnthalpyRow(Result):
    t_c: float
    enthalpy_air_kj: float
    enthalpy_products_kj: float
    enthalpy_flue_kj: float


class Combustion(description.FuelFigures):
    alpha: float
    o2_pct: float
    co2_pct: float
    h2o_pct: float
    v_dry_m3: float
    v_flue_m3: float
    dew_point_c: float | None
    t_adiabatic_c: float | None
    enthalpy_table: Annotated[list[EnthalpyRow], Label("Enthalpy table", "Таблица энтальпий")]
    charts: list[Chart]
    warnings: list[Notice]
    sheet: list[Step]


def combustion(case: CombustionCase) -> Combustion:
    p = Products(case.fuel, case.air_moisture_g_kg, case.atomising_steam_kg_kg)
    alpha = case.alpha or float(alpha_from_dilution(p, dilution_from_o2(case.o2_pct or 0)))
    dry, vapour, flue = float(p.dry_volume(alpha)), float(p.vapour_volume(alpha)), float(p.flue_volume(alpha))
    heat = p.compressibility * p.lhv_kj + alpha * float(p.theoretical_air.enthalpy(case.t_air_c))
    dew_point, adiabatic = float(p.dew_point_c(alpha)), p.temperature(heat, alpha)

    sheet, unit = Sheet(), p.fuel.volume_unit
    terms = (p.v_dry, alpha, p.v_air)
    sheet.quantity("v_dry_m3", "VRO₂ + V⁰N₂ + (α − 1)·V⁰", dry, *terms, numbers="{} + ({} − 1)·{}", unit=unit)
    formula = "Vdry + V⁰H₂O + 0.0016·d·(α − 1)·V⁰"
    sheet.quantity("v_flue_m3", formula, flue, dry, vapour, numbers="{} + {}", unit=unit)
    sheet.quantity("dew_point_c", "tsat(101.325·rH₂O)", dew_point, vapour / flue, numbers="tsat(101.325·{})")
    sheet.quantity("t_adiabatic_c", "I(tad) = Z·Qi + α·I⁰a(ta)", adiabatic, heat, numbers="I(tad) = {}")

    table = [
        EnthalpyRow(
            t_c=t,
            enthalpy_air_kj=float(p.theoretical_air.enthalpy(t)),
            enthalpy_products_kj=float(p.theoretical_products.enthalpy(t)),
            enthalpy_flue_kj=float(p.enthalpy(t, alpha)),
        )
        for t in range(100, 2501, 100)
    ]
    return Combustion(
        **dict(description.figures(p)),
        alpha=alpha,
        o2_pct=float(p.o2_pct(alpha)),
        co2_pct=100 * p.v_co2 / dry,
        h2o_pct=100 * vapour / flue,
        v_dry_m3=dry,
        v_flue_m3=flue,
        dew_point_c=or_none(dew_point),
        t_adiabatic_c=or_none(adiabatic),
        enthalpy_table=table,
        charts=[_enthalpy_chart(table)],
        warnings=description.notices(p),
        sheet=description.steps(p) + sheet.steps,
    )


def _enthalpy_chart(table: list[EnthalpyRow]) -> Chart:
    keys = ("enthalpy_flue_kj", "enthalpy_products_kj", "enthalpy_air_kj")
    return Chart(
        key="enthalpy",
        title=Text("I–t diagram", "I–t-диаграмма"),
        x=Axis(quantity="t_c"),
        y=Axis(quantity="enthalpy_flue_kj", title=Text("Enthalpy", "Энтальпия")),
        series=[
            Series(
                name=QUANTITIES[key].name,
                x=[row.t_c for row in table],
                y=[getattr(row, key) for row in table],
                style="line",
                family=family,
            )
            for family, key in enumerate(keys)
        ],
    )


KIND = Kind(
    name="combustion",
    title=Text("Combustion", "Расчёт горения"),
    summary=Text(
        "Heating value, air and flue gas volumes, dew point and the enthalpy table of a fuel.",
        "Теплота сгорания, объёмы воздуха и дымовых газов, точка росы и таблица энтальпий.",
    ),
    case_type=CombustionCase,
    result_type=Combustion,
    function=combustion,
    example={"fuel": {"kind": "gas", "composition_pct": {"CH4": 98, "N2": 2}}, "o2_pct": 3},
)
