"""Files out: a campaign's readings as a log sheet that imports back, a blank one for the site, an original."""

import datetime
import io
import re
from typing import Annotated, Literal, cast

from django.http import FileResponse, StreamingHttpResponse
from django.utils.http import content_disposition_header
from pydantic import Field

from calculations.quantities import UnitSystem, addresses
from calculations.quantities.numbers import format_number
from calculations.quantities.units import UNITS
from calculations.schema import Case
from calculations.text import Text
from calculations.trust.campaign import RunKind
from commissioning.importers import RunInfo, log_sheet
from commissioning.importers.log_sheet import LogSheet, OwnRow, ReadingRow
from commissioning.models import Campaign, Reading, Row
from commissioning.models.sources import Source
from commissioning.services import balances, cells, readings
from commissioning.sources import storage

_BLANK_RUNS = 6
CONTENT_TYPES = {
    "csv": "text/csv; charset=utf-8",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}


class Export(Case):
    format: Literal["xlsx", "csv"] = "xlsx"
    blank: Annotated[bool, Field(description="The campaign's rows with no readings, to fill in on site.")] = False


def download(campaign: Campaign, wanted: Export, system: UnitSystem) -> FileResponse:
    sheet = blank(campaign, system) if wanted.blank else filled(campaign, system)
    data = log_sheet.to_csv(sheet) if wanted.format == "csv" else log_sheet.to_xlsx(sheet)
    kind = Text("log sheet", "бланк журнала") if wanted.blank else Text("readings", "замеры")
    name = re.sub(r'[\0-\x1f\\/:*?"<>|\s]+', " ", f"{campaign.name[:80]} - {kind}")
    filename, content_type = f"{name}.{wanted.format}", CONTENT_TYPES[wanted.format]
    return FileResponse(io.BytesIO(data), as_attachment=True, filename=filename, content_type=content_type)


def original(source: Source) -> StreamingHttpResponse:
    """Always as bytes to save: an uploaded HTML table must not open as one of our pages."""
    disposition = content_disposition_header(True, source.name)
    headers = {"Content-Disposition": str(disposition), "Content-Length": str(source.size)}
    return StreamingHttpResponse(storage.original_chunks(source), "application/octet-stream", headers=headers)


def blank(campaign: Campaign, system: UnitSystem) -> LogSheet:
    rows, empty = readings.in_order(campaign.rows.all()), [""] * _BLANK_RUNS
    spare = log_sheet.blank_sheet(campaign.name, [], system, _BLANK_RUNS)
    return LogSheet(
        spare.title,
        spare.runs,
        [ReadingRow(row.address, row.unit_in(system), empty) for row in rows if row.quantity],
        [*(OwnRow(row.label, row.unit, empty) for row in rows if not row.quantity), *spare.own_rows],
    )


def filled(campaign: Campaign, system: UnitSystem) -> LogSheet:
    b = balances.balance(campaign)
    grid = [(row, [run.cells.get(row.address) for run in b.runs]) for row in b.rows]
    runs = [run.run for run in b.runs]
    return LogSheet(
        campaign.name,
        [
            RunInfo(run.name, cast(RunKind, run.kind), _naive(run.started_at), _naive(run.ended_at), run.note)
            for run in runs
        ],
        [_reading_row(row, line, system) for row, line in grid if row.quantity],
        [
            OwnRow(row.label, row.unit, [cell.text if cell else "" for cell in line], _means(line))
            for row, line in grid
            if not row.quantity
        ],
    )


def _means(line: list[Reading | None], scale: float = 1.0) -> log_sheet.Means:
    return [(cell.spread and cell.spread * scale, cell.count) if cell else (None, None) for cell in line]


def _naive(moment: datetime.datetime | None) -> datetime.datetime | None:
    return moment.replace(tzinfo=None) if moment else None


def _reading_row(row: Row, line: list[Reading | None], system: UnitSystem) -> ReadingRow:
    """In the unit that it was typed in, so that nothing is rounded; in the row's own where the cells differ."""
    typed = {cell.unit for cell in line if cell}
    unit = typed.pop() if len(typed) == 1 else row.unit_in(system)

    def text(cell: Reading) -> str:
        if cell.unit == unit or row.quantity is None:
            return cell.text
        if cell.value is None:
            # Under another unit a refused number might pass for a good one.
            return f"? {cell.text}"
        return "…".join(map(format_number, cells.ends_in(cell, row.quantity, unit)))

    scale = UNITS[addresses.quantity_at(row.address).unit].factor / UNITS[unit].factor
    return ReadingRow(row.address, unit, [text(cell) if cell else "" for cell in line], _means(line, scale))
