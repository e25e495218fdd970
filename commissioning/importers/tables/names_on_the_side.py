"""Log sheets and regime cards: a line for each quantity, a column for each run."""

from dataclasses import dataclass
from itertools import pairwise

from calculations.text import Text
from commissioning.importers import limits
from commissioning.importers.findings import Findings
from commissioning.importers.names.headings import Heading, names_a_place, purpose_of
from commissioning.importers.names.unit_names import unit_named
from commissioning.importers.names.vocabulary import notions_of
from commissioning.importers.tables.cells import Row, is_empty, is_number, is_total, is_value
from commissioning.importers.tables.stamps import is_stamp
from commissioning.importers.tables.sub_columns import by_point
from commissioning.importers.tables.table import Table

# In our own log sheets every row under this title is the user's own, whatever it is called.
OWN_ROWS = Text("Own rows", "Свои строки")
# Under this one stand pairs of lines: a row's name with its spreads, then its counts.
MEANS = Text("Means of logged readings: standard deviation", "Средние по архиву: среднеквадратическое отклонение")
COUNT = Text("Readings averaged", "Число отсчётов")
_NAME_COLUMNS = 6
_ABOUT_RUNS = ("time", "end", "kind", "note")
_NOT_A_RUN = Text("The column “{name}” is not a run and was left out.", "Столбец «{name}» — не опыт, он пропущен.")


@dataclass
class Side:
    """`likely`: even with no name recognised, the rows look like names followed by numbers."""

    column: int
    recognised: int
    likely: bool


def find(head: list[Row]) -> Side | None:
    if _own_header(head) is not None:
        return Side(0, limits.COLUMNS + 1, True)
    sides = []
    for column in range(_NAME_COLUMNS):
        rows = [cells[column:] for _, cells in head if len(cells) > column + 1 and _is_name(cells[column])]
        rows = [cells for cells in rows if any(map(is_number, cells[1:]))]
        named = [Heading([cells[0]], cells[1] if unit_named(cells[1]) else "") for cells in rows]
        labels = {heading.label for heading in named if heading.recognised}
        if any(names_a_place(heading.name) for heading in named):
            labels |= {c[column] for _, c in head if len(c) > column and _is_quantity(c[column])}
        if rows:
            stems = {heading.name.rstrip("0123456789 ") for heading in named}
            varied = len(rows) * 2 >= len(head) and len(stems) * 2 > len(rows)
            likely = varied and purpose_of(head[0][1][0]) != "run_name"
            sides.append(Side(column, len(labels), likely))
    return max(sides, key=lambda side: (side.recognised, side.likely), default=None)


def _own_header(rows: list[Row]) -> int | None:
    """The header of one of our own log sheets, in which every further column is a run, whatever it holds."""
    for index, ((_, cells), (_, below)) in enumerate(pairwise(rows[:10])):
        if len(cells) > 2 and (purpose_of(cells[1]), purpose_of(below[0])) == ("unit", "kind"):
            return index
    return None


def _is_name(cell: str) -> bool:
    return not is_empty(cell) and not is_value(cell)


def table(rows: list[Row], side: Side, findings: Findings) -> Table:
    width = max(len(cells) for _, cells in rows)
    rows = [(line, cells + [""] * (width - len(cells))) for line, cells in rows]
    own = _own_header(rows)
    exact = own is not None
    start, names = _header(rows, side.column) if own is None else (own + 1, dict([rows[own]]))
    for line, _ in rows[:start]:
        if line not in names:
            findings.skip("title", line)
    means = next(
        (i for i, (_, c) in enumerate(rows) if i > start and c[side.column] in (MEANS.en, MEANS.ru)), len(rows)
    )
    body = rows[start:means]
    titles = [[cells[column] for cells in names.values() if cells[column]] for column in range(width)]
    unit, words, runs = _columns(body, titles, side.column, exact, findings)
    quantities = _quantities(body, side.column, unit, words, runs, findings)
    _add_means(quantities, rows[means + 1 :], side.column, unit, findings)
    lines = [(heading, [cells[column] for column in runs]) for heading, cells in quantities]
    run_names = [titles[column][-1] if titles[column] else "" for column in runs]
    if not exact and (grouped := by_point([titles[column] for column in runs], lines)):
        firsts, run_names, lines = grouped
        runs = [runs[first] for first in firsts]
    if not exact and run_names and all(map(is_stamp, run_names)):
        lines.insert(0, (Heading(["Time"]), run_names))
    lines.insert(0, (Heading(["Run"]), run_names))
    headings = [heading for heading, _ in lines]
    turned = [(column + 1, [cells[index] for _, cells in lines]) for index, column in enumerate(runs)]
    title = " ".join(cell for _, cells in rows[:start] for cell in cells)
    return Table(headings, turned, turned=True, exact=exact, title=title)


def _header(rows: list[Row], column: int) -> tuple[int, dict[int, list[str]]]:
    """Where the quantities start, and the rows that name the runs, by line."""
    first = next(
        (i for i, (_, c) in enumerate(rows) if Heading([c[column]]).meaning.address and any(map(is_value, c))),
        len(rows),
    )
    heads = [i for i in range(min(first, 60)) if _names_runs(rows[i][1], column)]
    if not heads:
        filled = (i for i, (_, cells) in enumerate(rows) if any(map(is_value, cells[column + 1 :])))
        start = min(next(filled, first), first)
        while start and (names_a_place(rows[start - 1][1][column]) or _is_quantity(rows[start - 1][1][column])):
            start -= 1
        return start, {}
    top = next((i for i in heads if any(purpose_of(cell) in ("name", "unit") for cell in rows[i][1])), heads[-1])
    end = top + 1
    while end < first and any(rows[end][1][column + 1 :]) and (
        not rows[end][1][column] or purpose_of(rows[end][1][column]) == "run_name"
    ):  # fmt: skip
        end += 1
    return end, dict(rows[top:end])


def _is_quantity(cell: str) -> bool:
    meaning = Heading([cell]).meaning
    return bool(meaning.address) and not meaning.guessed


def _names_runs(cells: list[str], column: int) -> bool:
    right = [cell for cell in cells[column + 1 :] if cell]
    if not right or _is_quantity(cells[column]):
        return False
    if not cells[column] or any(purpose_of(cell) in ("name", "unit", "run_name", "index") for cell in cells):
        return True
    counted = len(right) > 1 and right == [str(n) for n in range(1, len(right) + 1)]
    return counted or (len(set(right)) == len(right) > 1 and not any(is_value(c) or unit_named(c) for c in right))


def _columns(
    body: list[Row], titles: list[list[str]], name: int, exact: bool, findings: Findings
) -> tuple[int | None, list[int], list[int]]:
    """The column of units, the columns that continue the name, and the columns of runs."""
    unit: int | None = None
    words: list[int] = []
    runs: list[int] = []
    named = [cells for _, cells in body if _is_name(cells[name]) and not purpose_of(cells[name])]
    for column, title in enumerate(titles):
        if column == name:
            continue
        cells = [cells[column] for cells in named if not is_empty(cells[column])]
        numbers, units = sum(map(is_number, cells)), sum(bool(unit_named(cell)) for cell in cells)
        purposes = {purpose_of(text) for text in title}
        if exact and unit is not None and column > unit:
            runs += [column] if title or cells else []
        elif unit is None and ("unit" in purposes or (units * 2 > len(cells) and "symbol" not in purposes)):
            unit = column
        elif purposes & {"symbol", "note"} or (column < name and numbers):
            continue
        elif not numbers:
            if cells and not runs and any(map(_continues, cells)):
                words.append(column)
            elif cells and unit is None and column == name + 1 and not title:
                unit = column
        elif title and (is_total(title[-1]) or _is_norm(title[-1])):
            findings.tell("column_left_out", _NOT_A_RUN.format(name=title[-1]), "info")
        else:
            runs.append(column)
    return unit, words, runs


def _is_norm(title: str) -> bool:
    """A column of norms or tolerances. "Min", "Max" and "Номинальная" are not: they name loads."""
    return title.casefold().startswith(("норм", "допус", "пдк", "паспорт", "по паспорт", "limit", "погрешн", "design"))


def _quantities(
    body: list[Row], name: int, unit: int | None, words: list[int], runs: list[int], findings: Findings
) -> list[tuple[Heading, list[str]]]:
    found = []
    section = merged = previous = last_unit = ""
    own = False
    for index, (line, cells) in enumerate(body):
        unit_label = "" if unit is None else cells[unit]
        if unit_label.casefold() in ('"', "»", "-«-", "-//-", "то же", "〃"):
            unit_label = last_unit
        last_unit = unit_label
        filled = any(cells[column] for column in runs)
        merged = " ".join(cells[c] for c in words if c < name and cells[c]) or merged
        more = [cells[c] for c in words if c > name and _continues(cells[c])]
        label = cells[name] or (previous if more else "") or (cells[0] if not filled else "")
        previous = label
        if not own and not filled and label in (OWN_ROWS.en, OWN_ROWS.ru):
            own = True
        elif own and label:
            found.append((Heading([label], unit_label, line=line, own=True), cells))
        elif not label or is_number(label):
            findings.skip("no_name" if filled and not label else "text", line)
        else:
            heading = Heading([label, *more], unit_label, merged or section, line)
            following = body[index + 1][1][name] if index + 1 < len(body) else ""
            if heading.purpose in ("name", "run_name") or (is_total(label) and not notions_of(label)[0] - {"other"}):
                findings.skip("header" if heading.purpose else "total", line)
            elif (
                filled
                or heading.purpose in _ABOUT_RUNS
                or (heading.unit_label and not names_a_place(following) and not label.endswith(":"))
            ):
                found.append((heading, cells))
            else:
                section = f"{label.rstrip(':')}, {unit_label}" if unit_label else label
                findings.skip("text", line)
    return found


def _add_means(
    quantities: list[tuple[Heading, list[str]]], rows: list[Row], name: int, unit: int | None, findings: Findings
) -> None:
    def key(cells: list[str]) -> tuple[str, str]:
        return cells[name], "" if unit is None else cells[unit]

    headings, used = {key(cells): heading for heading, cells in quantities}, set()
    for (line, spreads), (below, counts) in pairwise(rows):
        if counts[name] in (COUNT.en, COUNT.ru) and key(spreads) in headings:
            headings[key(spreads)].means = spreads, counts
            used |= {line, below}
    for line in sorted({line for line, _ in rows} - used):
        findings.skip("no_mean", line)


def _continues(cell: str) -> bool:
    """Words that qualify the name, as against a symbol or a formula."""
    notions, strange = notions_of(cell[:200])
    return len(cell) > 3 and bool(notions) and not strange
