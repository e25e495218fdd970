"""Puts a table together as a dataset: which rows are readings, their times, and whether they are runs or a series."""

import datetime
import hashlib

import numpy as np

from calculations.notices import InputError
from calculations.quantities import addresses
from calculations.text import Text
from commissioning.importers import limits
from commissioning.importers.choices import Choices
from commissioning.importers.dataset import ROLES, Dataset, Question, RunInfo, Shape
from commissioning.importers.findings import Findings
from commissioning.importers.names.spelling import phrase
from commissioning.importers.run_kinds import kind_named
from commissioning.importers.tables import messages
from commissioning.importers.tables.cells import is_extreme, is_total
from commissioning.importers.tables.channels import ChannelMaker
from commissioning.importers.tables.clock import Clock, date_in
from commissioning.importers.tables.columns import Column, read_columns
from commissioning.importers.tables.layout import NO_TABLE
from commissioning.importers.tables.table import Table
from commissioning.importers.tables.time_columns import ends_of, times_of

_NEARLY_AIR_PCT = 18.0
_RUNS_AT_MOST_USUALLY = 60


def assemble(table: Table, filename: str, choices: Choices, findings: Findings) -> Dataset:
    columns, lines, style = read_columns(table, choices, findings)
    measured = [c for c in columns if c.purpose in ("", "name", "symbol", "unit")]
    measured = [c for c in measured if c.heading.label or not np.isnan(c.array).all()]
    if not measured:
        raise InputError("file", NO_TABLE)
    clock = Clock(choices, findings, date_in(filename) or date_in(table.title))
    times = times_of(columns, lines, clock)
    names = _names_column(columns, measured, times)
    shape = choices.shape or table.shape or _shape(table, names, times, len(lines))
    if shape == "runs":
        limits.check(len(lines), limits.RUNS, limits.OF_RUNS)
        measured = [column for column in measured if column is not names]
    kept = _kept_rows(table, columns, measured, lines, times if shape == "series" else None, findings)
    if not len(kept):
        raise InputError("file", NO_TABLE)
    if shape == "series":
        kept = _in_order(kept, times, lines, findings)
    runs = _runs(columns, names, kept, times, lines, clock) if shape == "runs" else []
    for column in measured:
        column.array[: len(kept)] = column.array[kept]
        column.array = column.array[: len(kept)]
        column.cells = [column.cells[row] if column.cells else "" for row in kept] if runs else []
    channels = ChannelMaker(choices, findings, style, lines[kept], table.turned, bool(runs)).channels(measured)
    dataset = Dataset(shape, [c for c in channels if c.role != "ignored"], lines[kept], runs, dated=clock.dated)
    dataset.times = None if times is None else times[kept]
    dataset.ignored = [channel for channel in channels if channel.role == "ignored"]
    headings = "\n".join(f"{phrase(c.heading.label)}|{c.heading.unit_label}" for c in columns)
    dataset.signature = hashlib.sha256(headings.encode(errors="replace")).hexdigest()[:32]
    _review(dataset, findings)
    return dataset


def _names_column(columns: list[Column], measured: list[Column], times: np.ndarray | None) -> Column | None:
    if named := next((column for column in columns if column.purpose == "run_name"), None):
        return named
    first = measured[0]
    wordy = first.heading.meaning.role == "unknown" and not first.choice and np.isinf(first.array).mean() > 0.5
    if times is None and wordy and len(measured) > 1:
        return first
    return next((column for column in columns if column.purpose == "index"), None) if times is None else None


def _shape(table: Table, names: Column | None, times: np.ndarray | None, count: int) -> Shape:
    if count > limits.RUNS:
        return "series"
    if times is None or table.turned or count == 1:
        return "runs"
    cells = [cell for cell in names.cells if cell] if names else []
    return "runs" if cells and len(set(cells)) == len(cells) and count <= _RUNS_AT_MOST_USUALLY else "series"


def _kept_rows(
    table: Table,
    columns: list[Column],
    measured: list[Column],
    lines: np.ndarray,
    times: np.ndarray | None,
    findings: Findings,
) -> np.ndarray:
    if table.exact and times is None:
        return np.arange(len(lines))
    numeric = np.zeros(len(lines), bool)
    for column in measured:
        numeric |= np.isfinite(column.array)
    totals = _totals(columns, len(lines)) if not table.turned else np.zeros(len(lines), bool)
    keep = (numeric if times is None else ~np.isnat(times)) & ~totals
    for row in np.flatnonzero(~keep).tolist():
        findings.skip("total" if totals[row] else "no_time" if numeric[row] else "text", int(lines[row]))
    return np.flatnonzero(keep)


def _totals(columns: list[Column], count: int) -> np.ndarray:
    """Rows called "Min" and "Max" are loads, unless an average stands with them."""
    totals, extremes = np.zeros(count, bool), np.zeros(count, bool)
    for column in columns[:3]:
        if column.purpose != "note":
            totals[: len(column.cells)] |= np.array([is_total(cell) for cell in column.cells], bool)
            extremes[: len(column.cells)] |= np.array([is_extreme(cell) for cell in column.cells], bool)
    if not totals.any():
        return totals
    either = totals | extremes
    return np.zeros(count, bool) if either.all() and count > 1 else either


def _in_order(kept: np.ndarray, times: np.ndarray | None, lines: np.ndarray, findings: Findings) -> np.ndarray:
    if times is None:
        findings.ask("time_missing", Question("use", messages.NO_CLOCK))
    elif (backwards := np.diff(times[kept]) < np.timedelta64(0)).any():
        findings.tell("time_reordered", messages.REORDERED.format(line=int(lines[kept[backwards.argmax() + 1]])))
        return kept[np.argsort(times[kept], kind="stable")]
    return kept


def _runs(
    columns: list[Column],
    names: Column | None,
    kept: np.ndarray,
    times: np.ndarray | None,
    lines: np.ndarray,
    clock: Clock,
) -> list[RunInfo]:
    about = {column.purpose: column for column in reversed(columns) if column.cells}
    ends = ends_of(columns, lines, clock)
    runs = []
    for number, row in enumerate(kept.tolist(), 1):
        run = RunInfo((names.cells[row] if names and names.cells else "") or str(number))
        run.note = about["note"].cells[row] if "note" in about else ""
        if clock.dated:
            run.start, run.end = (None if moments is None else moments[row].item() for moments in (times, ends))
        if run.start and run.end and run.end < run.start and run.end.date() == run.start.date():
            run.end += datetime.timedelta(days=1)
        if "kind" in about and (cell := about["kind"].cells[row]):
            run.kind = kind_named(cell)
            if run.kind is None:
                clock.findings.tell("run_kind_unknown", messages.UNKNOWN_KIND.format(cell=cell[:40]))
        runs.append(run)
    return runs


def _review(dataset: Dataset, findings: Findings) -> None:
    findings.tell_of_lost_lines()
    for role in ("unknown", "computed", "setpoint", "referred"):
        if labels := [channel.label[:60] for channel in dataset.channels if channel.role == role]:
            listed = "; ".join(labels[:20]) + ("; …" if len(labels) > 20 else "")
            name = Text(*(words[0].lower() + words[1:] for words in (ROLES[role].en, ROLES[role].ru)))
            findings.tell(f"columns_{role}", messages.NOT_READ.format(role=name, labels=listed), "info")
    for channel in dataset.channels:
        key = addresses.split(channel.address or "")[0]
        if key not in ("o2_pct", "co2_pct") or np.isnan(channel.values).all():
            continue
        least, most = float(np.nanmin(channel.values)), float(np.nanmax(channel.values))
        judged = most if dataset.shape == "runs" else least
        if key == "o2_pct" and judged >= _NEARLY_AIR_PCT:
            findings.tell("nearly_air", messages.NEARLY_AIR.format(o2=judged), column=channel.key)
        elif 0 < most <= 0.21 and key == "o2_pct":
            message = messages.FRACTION.format(label=channel.key, most=most)
            findings.tell("fraction_for_percent", message, "serious", channel.key)
    dataset.notices, dataset.questions = findings.notices, findings.questions
    dataset.skipped = list(findings.skipped.values())
