"""Tables of parameters by runs, as documents print them."""

from collections.abc import Sequence

from calculations.text import Text
from commissioning.services import tables
from commissioning.typesetting import model as m

NUMBER = m.Column(Text("No.", "№"))
PARAMETER = m.Column(Text("Parameter", "Наименование параметра"), "left")
UNIT = m.Column(Text("Unit", "Ед. изм."))
VALUE = m.Column(Text("Value", "Значение"))
RUN, CALCULATED = Text("Run", "Опыт"), Text("Calculated", "Расчёт")


def figure(text: str) -> str:
    return f"−{text[1:]}" if text[:1] == "-" and text[1:2].isdigit() else text


def row(line: tables.Line) -> list[m.Words]:
    texts = [figure(cell.text) + "*" * cell.starred for cell in line.cells]
    if line.address == "efficiency_pct":
        return [m.Strong(line.name), line.unit, *map(m.Strong, texts)]
    return [line.name, line.unit or None, *texts]


def grouped(lines: Sequence[tables.Line]) -> list[Sequence[m.Words] | m.Group]:
    rows: list[Sequence[m.Words] | m.Group] = []
    for index, line in enumerate(lines):
        if not index or line.group != lines[index - 1].group:
            rows.append(m.Group(line.group))
        rows.append(row(line))
    return rows


def run_columns(names: Sequence[str]) -> list[m.Column]:
    return [PARAMETER, UNIT, *(m.Column(name, group=RUN) for name in names)]
