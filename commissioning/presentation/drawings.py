"""A Drawing as SVG."""

import math
import re
import textwrap
from html import escape

from calculations.drawings import Arrow, Box, Caption, Drawing
from calculations.quantities import QUANTITIES, UnitSystem

_LINE_PX, _LETTER_PX = 16, 7.2
# Stroke and fill.
_TONES = {
    "plain": ("#444444", "#ffffff"),
    "gas": ("#b34700", "#fdeee2"),
    "air": ("#4d7f99", "#eef6fa"),
    "water": ("#0061a0", "#e4f0fa"),
    "steam": ("#9c3d78", "#f9ebf3"),
    "good": ("#00785a", "#e0f4ec"),
    "warning": ("#9a6b00", "#fff3cd"),
    "bad": ("#b02a37", "#fde2e0"),
}
_NOT_XML = re.compile("[\x00-\x1f\ud800-\udfff\ufffe\uffff]")


def _words(caption: Caption, system: UnitSystem) -> str:
    parts = [str(caption.text or "")]
    if caption.quantity and caption.value is not None:
        quantity = QUANTITIES[caption.quantity]
        unit = quantity.display_unit(system)
        parts += [quantity.show(caption.value, unit.key), str(unit.label)]
    return " ".join(filter(None, parts))


def _text(x: float, y: float, lines: list[str], bold: int = 0) -> str:
    """Centred on x and y; the first `bold` lines are bold."""
    top = y - _LINE_PX * (len(lines) - 1) / 2 + 4.5
    return "".join(
        f'<text x="{x:.1f}" y="{top + _LINE_PX * n:.1f}" font-weight="{600 if n < bold else 400}">'
        f"{escape(_NOT_XML.sub(' ', line))}</text>"
        for n, line in enumerate(lines)
    )


def _rectangle(x: float, y: float, width: float, height: float, style: str) -> str:
    corner = f'x="{x - width / 2:.1f}" y="{y - height / 2:.1f}"'
    return f'<rect {corner} width="{width:.1f}" height="{height:.1f}" rx="4" {style}/>'


def _box(box: Box, system: UnitSystem) -> str:
    stroke, fill = _TONES[box.tone]
    captions = [_words(caption, system) for caption in box.captions]
    room = max(1, int(box.height / _LINE_PX) - len(captions))
    title = textwrap.wrap(str(box.title), max(4, int((box.width - 6) / _LETTER_PX)), max_lines=room, placeholder="…")
    weight = 3 if box.tone == "bad" else 1.3  # still seen in black and white
    frame = _rectangle(box.x, box.y, box.width, box.height, f'fill="{fill}" stroke="{stroke}" stroke-width="{weight}"')
    return frame + _text(box.x, box.y, title + captions, bold=len(title))


def _line(arrow: Arrow) -> str:
    stroke = _TONES[arrow.tone][0]
    (x0, y0), (x1, y1) = arrow.points[-2:]
    back = math.atan2(y0 - y1, x0 - x1)
    head = [(x1, y1), *((x1 + 10 * math.cos(back + turn), y1 + 10 * math.sin(back + turn)) for turn in (-0.4, 0.4))]
    path, tip = (" ".join(f"{x:.1f},{y:.1f}" for x, y in points) for points in (arrow.points, head))
    dashes = ' stroke-dasharray="6 4"' if arrow.dashed else ""
    line = f'<polyline points="{path}" fill="none" stroke="{stroke}" stroke-width="1.8"{dashes}/>'
    return f'{line}<polygon points="{tip}" fill="{stroke}"/>'


def _label(arrow: Arrow, system: UnitSystem) -> str:
    lines = [_words(caption, system) for caption in arrow.captions]
    if not lines:
        return ""
    middle = (len(arrow.points) - 1) // 2
    (x0, y0), (x1, y1) = arrow.points[middle : middle + 2]
    x, y = arrow.captions_at or ((x0 + x1) / 2, (y0 + y1) / 2)
    width, height = _LETTER_PX * max(map(len, lines)), _LINE_PX * len(lines)
    return _rectangle(x, y, width, height, 'fill="#ffffff" fill-opacity="0.9"') + _text(x, y, lines)


def svg(drawing: Drawing, system: UnitSystem) -> str:
    """In the current language. Every text is escaped."""
    parts = [
        *(_line(arrow) for arrow in drawing.arrows),
        *(_box(box, system) for box in drawing.boxes),
        *(_label(arrow, system) for arrow in drawing.arrows),
    ]
    size = f'width="{drawing.width:.0f}" height="{drawing.height:.0f}"'
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" {size} viewBox="0 0 {drawing.width:.0f} {drawing.height:.0f}" '
        'font-family="Arial, Liberation Sans, Libertinus Serif, sans-serif" font-size="13" text-anchor="middle">'
        f"{''.join(parts)}</svg>"
    )
