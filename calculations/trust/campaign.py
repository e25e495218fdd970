"""A campaign's runs with their balances: what every check and every tuning calculation starts from."""

import math
from collections.abc import Iterable, Sequence
from datetime import datetime
from typing import Annotated, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from calculations.arrays import Array, Row, rows_of
from calculations.balance import impossible
from calculations.balance.evaluation import evaluate
from calculations.balance.runs import at_outlet
from calculations.balance.setup import Setup
from calculations.notices import InputError
from calculations.quantities import QUANTITIES, addresses
from calculations.schema import Case, Label
from calculations.text import Text
from calculations.trust import presets
from calculations.trust.instruments import Instrument, assigned

RunKind = Literal["as_found", "trial", "tuning", "balance"]
RUN_KINDS: dict[RunKind, Text] = {
    "as_found": Text("As found", "Фотография"),
    "trial": Text("Trial", "Прикидочный"),
    "tuning": Text("Tuning", "Наладочный"),
    "balance": Text("Balance", "Балансовый"),
}


class Run(Case):
    """`deviations` and `counts` describe the log behind a reading. `own` holds the user's rows by their names."""

    name: str
    kind: RunKind = "balance"
    start: datetime | None = None
    end: datetime | None = None
    readings: dict[str, float]
    deviations: dict[str, Annotated[float, Field(ge=0)]] = {}
    counts: dict[str, Annotated[int, Field(ge=0)]] = {}
    own: dict[str, float] = {}

    @model_validator(mode="after")
    def _known_addresses(self) -> Self:
        for address in self.readings:
            if not addresses.is_reading(address):
                raise InputError(f"readings.{address}", Text("No such reading.", "Такой измеряемой величины нет."))
        return self

    @property
    def minutes(self) -> float | None:
        return minutes_between(self.start, self.end)


def minutes_between(first: datetime | None, second: datetime | None) -> float | None:
    if first is None or second is None:
        return None
    if first.tzinfo is None or second.tzinfo is None:
        first, second = first.replace(tzinfo=None), second.replace(tzinfo=None)
    return (second - first).total_seconds() / 60


class Assumptions(Case):
    """Errors that no instrument's data sheet gives."""

    lhv_error_pct: Annotated[
        float | None,
        Label(
            "Error of the heating value, %; if empty, 2, or 5 for solid fuel",
            "Погрешность теплоты сгорания, %; если не задана — 2, для твёрдого топлива 5",
        ),
        Field(ge=0, le=30),
    ] = None
    q5_error_pct: Annotated[
        float, Label("Error of q₅, % of its value", "Погрешность q₅, % от её величины"), Field(ge=0, le=100)
    ] = 50
    log_memory_min: Annotated[
        float,
        Label("Logged readings are independent this far apart, min", "Отсчёты архива независимы с интервалом, мин"),
        Field(gt=0, le=600),
    ] = 5


class Campaign:
    """`readings` and `rows` hold the outlet under plain keys, and leave out what the balance refuses."""

    def __init__(
        self,
        setup: Setup,
        runs: Sequence[Run],
        instruments: Sequence[Instrument] = (),
        assumptions: Assumptions | None = None,
        *,
        outlet_is_plain: bool = False,
    ) -> None:
        self.setup, self.runs, self.instruments = setup, list(runs), list(instruments)
        self.assumptions = assumptions or Assumptions()
        self.products = setup.products
        self._by_reading: dict[str, Instrument | None] = {}
        given = [run.readings for run in runs]
        self.outlet, given = ("", given) if outlet_is_plain else at_outlet(given)
        self.readings = [self._possible(run) for run in given]
        present = sorted({address for run in self.readings for address in run}, key=addresses.sort_key)
        self.inputs = {a: np.array([run.get(a, math.nan) for run in self.readings]) for a in present}
        self.rows = rows_of(evaluate(setup, self.inputs), len(runs))

    def _possible(self, run: dict[str, float]) -> dict[str, float]:
        refused = dict(impossible.problems(self.setup, self.products, Row(run)))
        return {a: v for a, v in run.items() if a not in refused and not addresses.quantity_at(a).range_problem(v)}

    def column(self, key: str) -> Array:
        return np.array([row[key] for row in self.rows], dtype=float)

    def of_kind(self, *kinds: str) -> list[int]:
        return [index for index, run in enumerate(self.runs) if run.kind in kinds]

    def names(self, indices: Iterable[int]) -> str:
        return ", ".join(self.runs[index].name for index in indices)

    def address(self, plain: str) -> str:
        """Where the user entered a reading that `readings` holds under `plain`."""
        key, point = addresses.split(plain)
        if point or QUANTITIES[key].group != "flue":
            return plain
        named = addresses.join(key, self.outlet)
        return named if any(named in run.readings for run in self.runs) else plain

    def assigned(self, plain: str) -> Instrument | None:
        key, point = addresses.split(plain)
        flue = QUANTITIES[key].group == "flue"
        return assigned(self.instruments, addresses.join(key, point or self.outlet) if flue else key)

    def instrument(self, plain: str) -> Instrument | None:
        """The assigned one, else the assumed one."""
        if plain not in self._by_reading:
            self._by_reading[plain] = self.assigned(plain) or presets.assumed(plain)
        return self._by_reading[plain]

    def limit(self, plain: str, value: float) -> float:
        instrument = self.instrument(plain)
        return instrument.limit(value) if instrument else 0.0
