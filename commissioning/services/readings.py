"""The rows of a campaign's grid, and writing its cells."""

import secrets
from collections.abc import Iterable
from dataclasses import dataclass

from django.db import transaction

from calculations.notices import InputError, refuse
from calculations.quantities import GROUPS, addresses
from calculations.text import Text
from commissioning.models import Campaign, Reading, Row, Run
from commissioning.models.campaigns import LONGEST_CELL, OWN_PREFIX
from commissioning.services import cells
from commissioning.services.campaigns import lock

MOST_ROWS = 300
_UNKNOWN = Text("There is no such reading.", "Такого параметра нет.")
_UNSTORABLE = Text(
    "A cell holds up to {most} printable characters.", "В ячейке может быть до {most} печатных знаков."
).format(most=LONGEST_CELL)


@dataclass(frozen=True)
class Entry:
    """Text for a cell, in `unit`: blank for the quantity's stored unit. Empty text clears the cell."""

    run: Run
    address: str
    text: str
    unit: str = ""
    spread: float | None = None
    count: int | None = None


def in_order(rows: Iterable[Row]) -> list[Row]:
    """As on a log sheet; the user's own rows follow the operator's settings, oldest first."""
    after_settings = (list(GROUPS).index("setting"), len(addresses.POINTS) + 1, 0)
    return sorted(rows, key=lambda row: addresses.sort_key(row.address) if row.quantity else after_settings)


@transaction.atomic
def add_row(campaign: Campaign, address: str = "", label: str = "", unit: str = "") -> Row:
    """A quantity's row by its address (the existing one, if it is there), or an own row by its label."""
    lock(campaign)
    if address and not addresses.is_reading(address):
        raise InputError("address", _UNKNOWN)
    row = campaign.rows.filter(address=address).first()
    if row is None and campaign.rows.count() >= MOST_ROWS:
        message = Text("A campaign holds at most {most} rows.", "В таблице может быть не больше {most} строк.")
        raise InputError("rows", message.format(most=MOST_ROWS))
    row = row or Row(campaign=campaign, address=address or OWN_PREFIX + secrets.token_hex(4))
    return update_row(row, label=label, unit=unit or row.unit)


def update_row(row: Row, label: str | None = None, unit: str | None = None) -> Row:
    """A new unit changes how the row is shown, never what was measured."""
    row.unit = row.unit if unit is None else unit
    if row.quantity:
        _check_unit(row, row.unit, "unit")
    elif label is not None:
        if not label.strip():
            raise InputError("label", Text("Name the row.", "Назовите строку."))
        row.label = label.strip()
    row.save()
    return row


def _check_unit(row: Row, unit: str, field: str) -> None:
    allowed = [known.key for known in row.quantity.units()] if row.quantity else []
    if row.quantity and unit and unit not in allowed:
        raise InputError(field, Text("Choose one of: {units}.", "Допустимы: {units}.").format(units=", ".join(allowed)))


class Grid:
    """A campaign's rows and the cells of some of its runs, read once. Make it with the campaign locked."""

    def __init__(self, campaign: Campaign, runs: Iterable[Run]) -> None:
        self._campaign = campaign
        self._rows = {row.address: row for row in campaign.rows.all()}
        self._cells = {(cell.run_id, cell.row_id): cell for cell in Reading.objects.filter(run__in=set(runs))}

    def at(self, run: Run, address: str) -> Reading | None:
        return self._cells.get((run.pk, self._rows[address].pk)) if address in self._rows else None

    def write(self, entries: Iterable[Entry], *, strict: bool = False) -> None:
        problems = []
        for entry in entries:
            field = f"readings.{entry.address}"
            if entry.address not in self._rows and not addresses.is_reading(entry.address):
                problems.append((field, _UNKNOWN))
                continue
            if len(entry.text) > LONGEST_CELL or any(c == "\0" or "\ud800" <= c <= "\udfff" for c in entry.text):
                problems.append((field, _UNSTORABLE))
                continue
            if entry.address not in self._rows:
                self._rows[entry.address] = add_row(self._campaign, entry.address)
            _check_unit(self._rows[entry.address], entry.unit, field)
            if (problem := self._write_cell(self._rows[entry.address], entry)) and strict:
                problems.append((field, problem))
        refuse(problems)

    def _write_cell(self, row: Row, entry: Entry) -> Text | None:
        text, unit = entry.text.strip(), (entry.unit or row.quantity.unit) if row.quantity else ""
        place = entry.run.pk, row.pk
        if not text:
            if place in self._cells:
                self._cells.pop(place).delete()
            return None
        meaning = cells.interpret(row.quantity, text, unit)
        reading = self._cells[place] = self._cells.get(place) or Reading()
        reading.run, reading.row = entry.run, row
        reading.text, reading.unit, reading.value, reading.high = text, unit, meaning.value, meaning.high
        reading.spread, reading.count = entry.spread, entry.count
        reading.save()
        return meaning.problem


@transaction.atomic
def write(campaign: Campaign, entries: Iterable[Entry], *, strict: bool = False) -> None:
    """Text that is no possible value is kept as typed and left out of the balance, or refused if `strict`."""
    lock(campaign)
    listed = list(entries)
    Grid(campaign, (entry.run for entry in listed)).write(listed, strict=strict)
