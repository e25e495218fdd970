"""The two drums laid out along the water path, with the passes between them. A baffle parts two compartments."""

from collections.abc import Sequence

from calculations.drawings import Arrow, Box, Caption, Drawing
from calculations.hydraulics.conversion.results import ProposedPass
from calculations.hydraulics.water.scheme import LEAST_WIDTH, tone_of
from calculations.text import Text

_LEFT, _PITCH, _BAFFLE, _DRUM = 90, 118, 10, 30
_UPPER_Y, _PASS_Y, _LOWER_Y = 24, 124, 224
_NAMES = {_UPPER_Y: Text("Upper drum", "Верхний"), _LOWER_Y: Text("Lower drum", "Нижний")}


def _compartments(passes: Sequence[ProposedPass], feeding: str) -> list[tuple[int, int]]:
    """A drum is parted behind each pass that it feeds."""
    ends = [n + 1 for n, row in enumerate(passes[:-1]) if row.direction == feeding]
    return list(zip([0, *ends], [*ends, len(passes)], strict=True))


def drums(passes: Sequence[ProposedPass]) -> Drawing:
    pitch = max(_PITCH, (LEAST_WIDTH - 2 * _LEFT) / len(passes))
    right, boxes, arrows = _LEFT + pitch * len(passes), [], []
    for y, feeding in ((_UPPER_Y, "down"), (_LOWER_Y, "up")):
        for first, last in _compartments(passes, feeding):
            x, width = _LEFT + pitch * (first + last) / 2, pitch * (last - first) - _BAFFLE
            boxes.append(Box(x=x, y=y, width=width, height=_DRUM, title=_NAMES[y], tone="water"))
    for n, row in enumerate(passes):
        x, title = _LEFT + pitch * (n + 0.5), Text("Pass {n}", "Ход {n}").format(n=n + 1)
        captions = [
            Caption(text=Text("rows {a}–{b}", "ряды {a}–{b}").format(a=row.first_row, b=row.last_row)),
            Caption(quantity="tube_count", value=row.tube_count),
            Caption(quantity="water_velocity_m_s", value=row.water_velocity_m_s),
        ]
        tone = tone_of(row.verdict)
        boxes.append(Box(x=x, y=_PASS_Y, width=_PITCH - 14, height=80, title=title, captions=captions, tone=tone))
        ends = [(x, _UPPER_Y + _DRUM / 2), (x, _LOWER_Y - _DRUM / 2)]
        arrows.append(Arrow(points=ends if row.direction == "down" else ends[::-1], tone="water"))
    fed = _LOWER_Y if passes[0].direction == "up" else _UPPER_Y
    for start, y, name in ((10, fed, Text("In", "Вход")), (right - 5, _UPPER_Y, Text("Out", "Выход"))):
        line = [(start, y), (start + _LEFT - 5 - 10, y)]
        arrows.append(Arrow(points=line, captions=[Caption(text=name)], captions_at=(start + 35, y - 14), tone="water"))
    return Drawing(
        key="baffles",
        title=Text("Baffles in the drums", "Перегородки в барабанах"),
        width=right + _LEFT,
        height=_LOWER_Y + _DRUM,
        boxes=boxes,
        arrows=arrows,
        note=Text(
            "The drums are laid out along the water path. Each break in a drum is a baffle.",
            "Барабаны развёрнуты по ходу воды. Каждый разрыв барабана — перегородка.",
        ),
    )
