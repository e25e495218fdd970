"""Parameters in rows and runs in columns, in the reader's units: the shape of every sheet and card."""

import math
from collections.abc import Iterable, Sequence
from itertools import count
from uuid import UUID

from pydantic import BaseModel

from calculations.balance.runs import FIGURES
from calculations.notices import SEVERITIES, Notice
from calculations.quantities import GROUPS, Quantity, UnitSystem, addresses
from calculations.quantities.numbers import format_number
from calculations.quantities.units import UNITS, convert
from calculations.text import Text
from commissioning.models import Row
from commissioning.services import cells
from commissioning.services.balances import BalancedCampaign, BalancedRun

NO_FIGURE = "—"
_RESULT_GROUPS = {
    "load": (GROUPS["load"], ("load_pct", "output_kw")),
    "combustion": (Text("Combustion", "Горение"), ("alpha", "air_leakage", "dilution", "dew_point_c")),
    "indirect": (
        Text("Indirect balance", "Обратный баланс"),
        tuple(FIGURES[FIGURES.index("q2_pct") : FIGURES.index("gas_corrected_m3_h")]),
    ),
    "direct": (
        Text("Direct balance", "Прямой баланс"),
        (*FIGURES[FIGURES.index("gas_corrected_m3_h") : FIGURES.index("heat_ratio_pct")], "direct_efficiency_pct"),
    ),
    "emissions": (Text("Emissions", "Выбросы"), tuple(FIGURES[FIGURES.index("co_mg_m3") :])),
}
_RESULT_ADDRESSES = [
    addresses.join(key, point)
    for _, keys in _RESULT_GROUPS.values()
    for key in keys
    for point in (*addresses.POINTS, "")
]
# Results that mean nothing to most boilers, and are shown only where they are not zero.
_ONLY_IF_NONZERO = {"q4_pct", "q6_pct", "condensation_pct", "condensed_pct"}


class Cell(BaseModel):
    """`value` is in the line's unit. `doubt` is the gravest warning about this figure."""

    text: str
    value: float | None = None
    doubt: Notice | None = None

    @property
    def starred(self) -> bool:
        """An asterisk marks a figure with a serious warning."""
        return self.doubt is not None and self.doubt.severity == "serious"

    @property
    def decimals(self) -> int:
        return len(self.text.replace(",", ".").partition(".")[2])


class Line(BaseModel):
    address: str
    group: Text
    name: Text
    symbol: str
    unit: Text
    computed: bool
    cells: list[Cell]


class Column(BaseModel):
    """A point that was calculated, not tested, has no `run`, and its kind is `calculated`."""

    run: UUID | None
    name: str
    kind: str


class Table(BaseModel):
    columns: list[Column]
    lines: list[Line]

    @property
    def headings(self) -> list[str]:
        """On a card, runs are numbered in order, and calculated points go by their names."""
        numbers = count(1)
        return [str(next(numbers)) if column.run else column.name for column in self.columns]


def reading_addresses(b: BalancedCampaign, runs: Sequence[BalancedRun]) -> list[str]:
    return [row.address for row in b.rows if any(row.address in run.cells for run in runs)]


def result_addresses(runs: Sequence[BalancedRun]) -> list[str]:
    """Every result that some run has, and the direct efficiency wherever it was refused."""

    found = {a for run in runs for a, value in run.values.items() if value or a not in _ONLY_IF_NONZERO}
    if "heat_ratio_pct" in found:
        found.add("direct_efficiency_pct")
    return [address for address in _RESULT_ADDRESSES if address in found]


def table(b: BalancedCampaign, runs: Sequence[BalancedRun], shown: Iterable[str], system: UnitSystem) -> Table:
    rows = {row.address: row for row in b.rows}
    return Table(
        columns=[Column(run=run.run.pk, name=run.run.name, kind=run.run.kind) for run in runs],
        lines=[
            _result_line(b, runs, address, rows.get(address), system)
            if addresses.split(address)[0] in FIGURES
            else _reading_line(runs, rows[address], system)
            for address in dict.fromkeys(shown)
        ],
    )


def group_of(row: Row) -> Text:
    return GROUPS[row.quantity.group if row.quantity else "setting"]


def doubt_about(run: BalancedRun, address: str) -> Notice | None:
    def concerns(warning: Notice) -> bool:
        refused = warning.code == "direct_efficiency_impossible" and address == "direct_efficiency_pct"
        return refused or (warning.field == address and warning.severity != "info")

    return min(filter(concerns, run.balance.warnings), key=lambda w: SEVERITIES.index(w.severity), default=None)


def _decimals(quantity: Quantity, unit: str, values: list[float], typed: Sequence[float] = ()) -> int:
    """The quantity's own; more where the engineer typed more, or where a small figure would lose its digits."""
    decimals = quantity.decimals_in(unit)
    enough = (d for d in range(decimals, decimals + 3) if all(math.isclose(round(v, d), v) for v in typed))
    decimals = next(enough, decimals)
    largest = max(map(abs, values), default=0)
    if largest and UNITS[unit].dimension == "power":
        decimals = max(decimals, 2 - math.floor(math.log10(largest)))
    return decimals


def _result_line(
    b: BalancedCampaign, runs: Sequence[BalancedRun], address: str, row: Row | None, system: UnitSystem
) -> Line:
    key, point = addresses.split(address)
    quantity = addresses.quantity_at(address)
    unit = row.unit_in(system) if row else quantity.display_unit(system).key
    values = [convert(run.values[address], quantity.unit, unit) if address in run.values else None for run in runs]
    decimals = _decimals(quantity, unit, [value for value in values if value is not None])
    named = addresses.join(key, point or b.outlet) if key == "alpha" else address
    return Line(
        address=address,
        group=next(name for name, keys in _RESULT_GROUPS.values() if key in keys),
        name=addresses.name_of(named),
        symbol=quantity.symbol,
        unit=UNITS[unit].label,
        computed=True,
        cells=[
            Cell(text=NO_FIGURE if v is None else format_number(v, decimals), value=v, doubt=doubt_about(run, address))
            for run, v in zip(runs, values, strict=True)
        ],
    )


def _reading_line(runs: Sequence[BalancedRun], row: Row, system: UnitSystem) -> Line:
    quantity, unit = row.quantity, row.unit_in(system)
    found = [run.cells.get(row.address) for run in runs]
    if quantity is None:
        shown = [
            Cell(text=r.text, value=r.value if r.high is None else None) if r else Cell(text=NO_FIGURE) for r in found
        ]
    else:
        ends = [cells.ends_in(reading, quantity, unit) if reading else [] for reading in found]
        # The last digits of a log's mean are noise.
        typed = [
            end for reading, pair in zip(found, ends, strict=True) if reading and not reading.count for end in pair
        ]
        decimals = _decimals(quantity, unit, [end for pair in ends for end in pair], typed)
        shown = [
            Cell(
                text="…".join(format_number(end, decimals) for end in pair) or NO_FIGURE,
                value=pair[0] if len(pair) == 1 else None,
                doubt=doubt_about(run, row.address),
            )
            for run, pair in zip(runs, ends, strict=True)
        ]
    return Line(
        address=row.address,
        group=group_of(row),
        name=row.name,
        symbol=quantity.symbol if quantity else "",
        unit=row.unit_label(system),
        computed=False,
        cells=shown,
    )
