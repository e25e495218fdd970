"""Log sheets in which each run has a column for every sampling point."""

from dataclasses import replace

from calculations.quantities import addresses
from commissioning.importers.names.headings import Heading, names_a_place

Line = tuple[Heading, list[str]]


def by_point(titles: list[list[str]], lines: list[Line]) -> tuple[list[int], list[str], list[Line]] | None:
    """The first column and the name of each run, and a line for each quantity at each point.

    None unless the lowest title of every column names a place. Sampling points with no run above them are one run.
    """
    if not titles or not all(title and names_a_place(title[-1]) for title in titles):
        return None
    places = [title[-1] for title in titles]
    if not all("@" in (Heading(["O2", place]).meaning.address or "") for place in places):
        return None
    runs: list[dict[str, int]] = []
    for column, place in enumerate(places):
        if not runs or place in runs[-1]:
            runs.append({})
        runs[-1][place] = column
    firsts = [min(run.values()) for run in runs]
    names = [titles[first][-2] if len(titles[first]) > 1 else "" for first in firsts]
    return firsts, names, [part for line in lines for part in _split(line, runs, list(dict.fromkeys(places)))]


def _split(line: Line, runs: list[dict[str, int]], places: list[str]) -> list[Line]:
    heading, cells = line
    at = {place: [cells[run[place]] if place in run else "" for run in runs] for place in places}
    address = heading.meaning.address
    of_flue_gas = address and addresses.quantity_at(address).group == "flue"
    written = [{cells[column] for column in run.values()} - {""} for run in runs]
    if not of_flue_gas and all(len(values) <= 1 for values in written):
        return [(heading, [min(values, default="") for values in written])]
    return [(replace(heading, parts=[*heading.parts, place]), values) for place, values in at.items() if any(values)]
