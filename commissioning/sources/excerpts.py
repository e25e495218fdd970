"""The rows of the files that a run came from."""

import datetime
from typing import Annotated
from uuid import UUID

from pydantic import Field

from calculations.arrays import or_none
from calculations.schema import Case, Result
from commissioning.models import Run
from commissioning.models.sources import Excerpt
from commissioning.sources import logs, storage

PAGE_ROWS = 200


class RowsPage(Case):
    page: Annotated[int, Field(ge=1, le=10**6, description=f"Of {PAGE_ROWS} rows from each file.")] = 1


class LogRow(Result):
    """`time` has the clock offset that the run was made with. `values` follow the excerpt's `channels`."""

    line: int
    time: datetime.datetime
    values: list[float | None]


class FileExcerpt(Result):
    """A table of runs gives only the line, or the column where its runs stand in columns."""

    source: UUID
    name: str
    first_line: int
    last_line: int
    count: int
    offset_s: float
    channels: list[str] = []
    rows: list[LogRow] = []


class RunSources(Result):
    excerpts: list[FileExcerpt]


def of_run(run: Run, page: int) -> RunSources:
    return RunSources(excerpts=[_excerpt(excerpt, page) for excerpt in run.excerpts.select_related("source")])


def _excerpt(excerpt: Excerpt, page: int) -> FileExcerpt:
    source = excerpt.source
    place = {key: getattr(excerpt, key) for key in ("first_line", "last_line", "count", "offset_s")}
    if source.shape != "series":
        return FileExcerpt(source=source.pk, name=str(source), **place)
    series, lines = logs.series_of(source).shifted(excerpt.offset_s), storage.lines(source)
    wanted = range(excerpt.first_row, excerpt.first_row + excerpt.count)[(page - 1) * PAGE_ROWS : page * PAGE_ROWS]
    rows = [
        LogRow(
            line=int(lines[row]),
            time=series.times[row].item(),
            values=[or_none(values[row]) for values in series.channels.values()],
        )
        for row in wanted
    ]
    return FileExcerpt(source=source.pk, name=str(source), channels=list(series.channels), rows=rows, **place)
