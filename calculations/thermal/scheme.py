"""The gas path as a drawing: each part with its heat, the gas between the parts, and below each what it heats."""

from collections.abc import Sequence

from calculations.drawings import Arrow, Box, Caption, Drawing, Tone
from calculations.text import Text
from calculations.thermal.results import MEDIA, PartResult

_PER_ROW, _MARGIN, _WIDTH, _GAP, _ROW = 4, 16, 164, 76, 232
_HEIGHT, _MEDIUM_HEIGHT, _DROP = 84, 58, 102
_TONES: dict[str, Tone] = {"water": "water", "shell": "water", "boiling": "steam", "steam": "steam", "air": "air"}


def _centre(index: int) -> tuple[float, float]:
    row, column = divmod(index, _PER_ROW)
    return _MARGIN + _WIDTH / 2 + column * (_WIDTH + _GAP), 8 + _HEIGHT / 2 + row * _ROW


def _boxes(index: int, part: PartResult, water_path: Sequence[int]) -> list[Box]:
    x, y = _centre(index)
    share = Text("{pct:.1f} % of the heat", "{pct:.1f} % тепла").format(pct=part.absorbed_pct)
    heat = [Caption(quantity="absorbed_kw", value=part.absorbed_kw), Caption(text=share)]
    ends = dict.fromkeys(str(round(t)) for t in (part.t_medium_in_c, part.t_medium_out_c))
    medium = [Caption(text=Text.same(f"{' → '.join(ends)} °C"))]
    if part.medium == "water":
        place = Text("No. {n} along the water", "№ {n} по ходу воды").format(n=water_path.index(index) + 1)
        medium.append(Caption(text=place))
    title, tone = MEDIA[part.medium], _TONES[part.medium]
    return [
        Box(x=x, y=y, width=_WIDTH, height=_HEIGHT, title=part.title, captions=heat, tone="gas"),
        Box(x=x, y=y + _DROP, width=_WIDTH, height=_MEDIUM_HEIGHT, title=title, captions=medium, tone=tone),
    ]


def _arrows(index: int, part: PartResult, *, last: bool) -> list[Arrow]:
    x, y = _centre(index)
    edge = x + _WIDTH / 2
    points = [(edge, y), (edge + _GAP, y)]
    if not last and (index + 1) % _PER_ROW == 0:
        (next_x, next_y), turn = _centre(index + 1), edge + _GAP - 4
        between = next_y - _HEIGHT / 2 - 32
        points[1:] = [(turn, y), (turn, between), (next_x, between), (next_x, next_y - _HEIGHT / 2)]
    alpha = Text.same("α {alpha:.2f}").format(alpha=part.alpha_out)
    captions = [Caption(quantity="t_gas_out_c", value=part.t_gas_out_c), Caption(text=alpha)]
    return [
        Arrow(points=points, captions=captions, captions_at=(edge + _GAP / 2, y - 23), tone="gas"),
        Arrow(points=[(x, y + _HEIGHT / 2), (x, y + _DROP - _MEDIUM_HEIGHT / 2)], dashed=True),
    ]


def gas_path(parts: Sequence[PartResult], water_path: Sequence[int]) -> Drawing:
    note = Text(
        "Solid arrows are the gas, which starts from an adiabatic {t:.0f} °C; dashed ones are the heat it gives up.",
        "Сплошные стрелки — газы (адиабатическая температура {t:.0f} °C), штриховые — отданное ими тепло.",
    )
    return Drawing(
        key="gas-scheme",
        title=Text("Scheme of the gas path", "Схема газового тракта"),
        width=2 * _MARGIN + min(len(parts), _PER_ROW) * (_WIDTH + _GAP),
        height=_centre(len(parts) - 1)[1] + _DROP + _MEDIUM_HEIGHT / 2 + 8,
        boxes=[box for index, part in enumerate(parts) for box in _boxes(index, part, water_path)],
        arrows=[arrow for i, part in enumerate(parts) for arrow in _arrows(i, part, last=i == len(parts) - 1)],
        note=note.format(t=parts[0].t_gas_in_c),
    )
