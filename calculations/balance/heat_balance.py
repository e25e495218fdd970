"""The `heat-balance` calculation."""

from typing import Annotated, Any, Literal, Self

from pydantic import Field, create_model, model_validator

from calculations.arrays import Row
from calculations.balance import impossible
from calculations.balance.runs import HeatBalance, balance_runs
from calculations.balance.setup import Setup
from calculations.kind import Kind
from calculations.notices import InputError, Notice, refuse
from calculations.quantities import READINGS, addresses
from calculations.schema import Case, Label
from calculations.text import Text
from calculations.trust import gas_path
from calculations.trust.campaign import Campaign, Run

MOST_RUNS = 20_000
MOST_RUNS_WITH_SHEETS = 200


def _optional(*, flue: bool) -> dict[str, Any]:
    return {q.key: (float | None, None) for q in READINGS if (q.group == "flue") == flue}


_FlueGas: Any = create_model("FlueGas", __base__=Case, **_optional(flue=True))
_Readings: Any = create_model("Readings", __base__=_FlueGas, **_optional(flue=False))


class UpstreamReadings(_FlueGas):
    point: Annotated[
        Literal["furnace", "boiler", "economiser", "air_heater", "exhauster"],
        Label("Sampling point", "Точка отбора", addresses.POINTS),
    ]


class RunReadings(_Readings):
    """Any of a run's readings. The plain flue-gas keys are the outlet's; `upstream` holds the points before it."""

    upstream: Annotated[
        list[UpstreamReadings],
        Label("Sampling points before the outlet", "Точки отбора до выхода газов"),
        Field(max_length=len(addresses.POINTS)),
    ] = []

    @model_validator(mode="after")
    def _points_differ(self) -> Self:
        if len({sample.point for sample in self.upstream}) < len(self.upstream):
            raise InputError("upstream", Text("A sampling point is given twice.", "Точка отбора указана дважды."))
        return self

    def by_address(self) -> dict[str, float]:
        found = self.model_dump(exclude_none=True, exclude={"upstream"})
        for sample in self.upstream:
            readings = sample.model_dump(exclude_none=True, exclude={"point"})
            found |= {addresses.join(key, sample.point): value for key, value in readings.items()}
        return dict(found)

    def field_of(self, address: str) -> str:
        key, point = addresses.split(address)
        return f"upstream[{[str(sample.point) for sample in self.upstream].index(point)}].{key}" if point else key


class HeatBalanceCase(Setup):
    runs: Annotated[list[RunReadings], Label("Runs", "Опыты"), Field(min_length=1, max_length=MOST_RUNS)]


def heat_balance(case: HeatBalanceCase) -> HeatBalance:
    readings, products = [run.by_address() for run in case.runs], case.products
    refuse(
        (f"runs[{index}].{case.runs[index].field_of(address)}", message)
        for index, run in enumerate(readings)
        for address, message in impossible.problems(case, products, Row(run))
    )
    sheets = len(readings) <= MOST_RUNS_WITH_SHEETS
    result = balance_runs(case, readings, sheets=sheets)
    _check_gas_path(case, readings, result)
    if not sheets:
        message = Text(
            "Calculation sheets are given for up to {most} runs.",
            "Ход расчёта приводится не более чем для {most} опытов.",
        ).format(most=MOST_RUNS_WITH_SHEETS)
        result.warnings.append(Notice(code="sheets_left_out", message=message, severity="info"))
    return result


def _check_gas_path(case: Setup, readings: list[dict[str, float]], result: HeatBalance) -> None:
    """Readings that contradict each other, as a campaign's checks find them."""
    redundant = [i for i, run in enumerate(readings) if {"o2_pct", "co2_pct"} <= run.keys() or "@" in "".join(run)]
    if not redundant:
        return
    campaign = Campaign(case, [Run(name="", readings=readings[index]) for index in redundant], outlet_is_plain=True)
    for index, row in zip(redundant, campaign.rows, strict=True):
        result.runs[index].warnings.extend(gas_path.contradictions(campaign, row))


KIND = Kind(
    name="heat-balance",
    title=Text("Heat balance", "Тепловой баланс"),
    summary=Text(
        "Excess air, losses, efficiency by the indirect and direct balance, and emissions, from a test's readings.",
        "Избыток воздуха, потери, КПД по обратному и прямому балансу и выбросы по результатам замеров.",
    ),
    case_type=HeatBalanceCase,
    result_type=HeatBalance,
    function=heat_balance,
    example={
        "fuel": {"kind": "gas", "composition_pct": {"CH4": 98, "N2": 2}},
        "method": "normative",
        "runs": [{"o2_pct": 3, "co_ppm": 20, "t_flue_c": 150, "t_air_c": 20, "q5_pct": 1}],
    },
)
