"""Steady windows of a campaign's logs, and making runs of them."""

import datetime
from typing import Annotated, Any

import numpy as np
from django.db import transaction
from pydantic import Field

from calculations.notices import InputError, Notice
from calculations.quantities import addresses
from calculations.quantities.numbers import format_number
from calculations.schema import Case, Result
from calculations.series import steady, windows
from calculations.series.series import Series
from calculations.series.tolerances import Steadiness
from calculations.text import Text
from calculations.trust.campaign import RunKind
from commissioning.models import Campaign, Run
from commissioning.services import campaigns, readings, run_import
from commissioning.sources import logs, storage
from commissioning.sources.logs import Logs
from commissioning.sources.timeline import Span

MOST_PROPOSED = 100
_NO_LOGS = Text("The campaign has no imported log.", "В испытаниях нет загруженных записей.")
_BACKWARDS = Text("The window ends before it starts.", "Участок кончается раньше, чем начинается.")
_TAKEN = Text("This window is run {name} already.", "Этот участок уже стал опытом {name}.")
_WHICH = Text("The window from {start:%Y-%m-%d %H:%M:%S}: {problem}", "Участок с {start:%d.%m.%Y %H:%M:%S}: {problem}")


class Search(Steadiness, Span):
    """What counts as steady, and where to look."""


class NewRun(Case):
    start: datetime.datetime
    end: datetime.datetime
    name: Annotated[str, Field(max_length=100, pattern="^[^\\x00]*$")] = ""
    kind: RunKind = "balance"


class NewRuns(Case):
    windows: Annotated[list[NewRun], Field(min_length=1, max_length=campaigns.MOST_RUNS)]
    rule: Steadiness = Steadiness()


class ChannelMean(windows.Statistics):
    """In the unit that `channel` names. `spread` is the standard deviation."""

    channel: str
    name: Text


class LogWindow(Result):
    """`runs` names the runs made from logs that it overlaps."""

    start: datetime.datetime
    end: datetime.datetime
    channels: list[ChannelMean]
    notices: list[Notice]
    runs: list[str]


class Proposal(Result):
    """`windows` holds the first hundred of the `count` found."""

    count: int
    windows: list[LogWindow]


def runs_from_logs(campaign: Campaign) -> list[Run]:
    made = campaign.runs.filter(excerpts__source__shape="series").exclude(started_at=None).exclude(ended_at=None)
    return list(made.distinct())


def _as_stored(window: windows.Window) -> list[Any]:
    """Its start and end, as a run keeps them."""
    return [run_import.wall_clock(moment) for moment in np.array([window.start, window.end]).tolist()]


def _described(held: Logs, window: windows.Window, made: list[Run]) -> LogWindow:
    start, end = _as_stored(window)
    return LogWindow(
        start=window.start.item(),
        end=window.end.item(),
        channels=[
            ChannelMean(channel=channel, name=logs.name_of(column), **vars(window.statistics[channel]))
            for channel, column in held.columns.items()
            if channel in window.statistics
        ],
        notices=window.notices,
        runs=[run.name for run in made if run.started_at < end and start < run.ended_at],
    )


def propose(held: Logs, campaign: Campaign, search: Search) -> Proposal:
    rows = held.series.rows(logs.instant(search.start), logs.instant(search.end))
    part = Series(held.series.times[rows], {name: values[rows] for name, values in held.series.channels.items()})
    found, made = steady.steady_windows(part, search), runs_from_logs(campaign)
    return Proposal(count=len(found), windows=[_described(held, window, made) for window in found[:MOST_PROPOSED]])


def _window(held: Logs, span: Span | NewRun, rule: Steadiness) -> windows.Window:
    if not len(held.series):
        raise InputError("start", _NO_LOGS)
    start, end = logs.instant(span.start), logs.instant(span.end)
    if start is not None and end is not None and end < start:
        raise InputError("end", _BACKWARDS)
    times = held.series.times
    return windows.window(held.series, times[0] if start is None else start, times[-1] if end is None else end, rule)


def examine(held: Logs, campaign: Campaign, search: Search) -> LogWindow:
    return _described(held, _window(held, search, search), runs_from_logs(campaign))


@transaction.atomic
def make_runs(campaign: Campaign, wanted: NewRuns) -> tuple[list[Run], list[Notice]]:
    """All or nothing. A doubtful window is taken, and its doubts go into the run's note."""
    campaigns.lock(campaign)
    held = logs.load(campaign)
    lines = {source: storage.lines(source) for source in held.parts}
    points, notices = run_import.sampling_points(campaign, [c.address for c in held.columns.values() if c.address])
    run_import.drop_placeholder_runs(campaign)
    runs = []
    for index, new in enumerate(wanted.windows):
        try:
            window = _window(held, new, wanted.rule)
            run = _add_run(campaign, new, window)
        except InputError as error:
            field, problem = error.problems[0]
            raise InputError(f"windows[{index}].{field}", _WHICH.format(start=new.start, problem=problem)) from error
        readings.write(campaign, [_entry(run, held, name, points, found) for name, found in window.statistics.items()])
        for source, part in held.parts.items():
            rows = part.rows(window.start, window.end)
            if len(used := lines[source][rows]):
                place = {"first_line": used.min(), "last_line": used.max(), "first_row": rows.start}
                source.excerpts.create(run=run, count=len(used), offset_s=source.offset_s, **place)
        runs.append(run)
        notices += [notice.model_copy(update={"field": f"windows[{index}]"}) for notice in window.notices]
    return runs, notices


def _add_run(campaign: Campaign, new: NewRun, window: windows.Window) -> Run:
    start, end = _as_stored(window)
    if twin := campaign.runs.filter(started_at=start, ended_at=end, excerpts__source__shape="series").first():
        raise InputError("start", _TAKEN.format(name=twin.name))
    note = " ".join(str(notice.message) for notice in window.notices)[:2000]
    return campaigns.add_run(campaign, new.name.strip(), kind=new.kind, started_at=start, ended_at=end, note=note)


def _entry(run: Run, held: Logs, channel: str, points: dict[str, str], found: windows.Statistics) -> readings.Entry:
    """A mean is worth two more decimals than one reading."""
    column = held.columns[channel]
    if column.address:
        address = points[column.address]
        text = format_number(float(np.round(found.mean, addresses.quantity_at(address).decimals + 2)))
    else:
        address = run_import.own_row(run.campaign, column.heading, column.unit_label).address
        text = format_number(float(f"{found.mean:.5g}"))
    return readings.Entry(run, address, text, spread=found.spread, count=found.count)
