"""A long drawing cut into strips, as a draughtsman would, so that its words stay legible on one page."""

import math
from collections.abc import Iterator

from calculations.drawings import Arrow, Box, Drawing
from calculations.text import Text

Span = tuple[float, float]
_WIDEST, _TALLEST, _GAP = 1000, 1100, 40
_CUT = Text.same("→")
_CONTINUED = (
    Text(
        "Each row goes on in the one below; a part marked → goes on unbroken.",
        "Каждая строка схемы продолжается в следующей; часть со знаком → продолжается без разрыва.",
    ),
    Text("Each column goes on in the one to its right.", "Каждый столбец схемы продолжается в следующем."),
)


def _box_span(box: Box, axis: int) -> Span:
    centre, size = ((box.x, box.width), (box.y, box.height))[axis]
    return centre - size / 2, centre + size / 2


def _arrow_span(arrow: Arrow, axis: int) -> Span:
    along = [point[axis] for point in arrow.points]
    return min(along), max(along)


def _cuts(drawing: Drawing, axis: int, length: float, count: int) -> list[float]:
    """The clear places nearest to even shares. Only a box without figures, such as a drum, may be cut."""
    spans = [_box_span(box, axis) for box in drawing.boxes if box.captions]
    spans += [_arrow_span(arrow, axis) for arrow in drawing.arrows]
    clear, reached = [], None
    for start, end in sorted(spans):
        if reached is not None and start >= reached:
            clear.append((reached + start) / 2)
        reached = max(end, reached or end)
    return sorted({min(clear, key=lambda at: abs(at - length * n / count)) for n in range(1, count)} if clear else ())


def _strip(drawing: Drawing, axis: int, start: float, end: float) -> Iterator[Box | Arrow]:
    for box in drawing.boxes:
        low, high = _box_span(box, axis)
        low, high = max(low, start), min(high, end)
        if high - low > 1:
            # A gap in a drum means a baffle, so a cut must not look like one.
            title = Text.join([*[_CUT] * (low == start > 0), box.title, *[_CUT] * (high == end)], " ")
            place = {"xy"[axis]: (low + high) / 2, ("width", "height")[axis]: high - low}
            yield box.model_copy(update=place | ({} if box.captions else {"title": title}))
    yield from (arrow for arrow in drawing.arrows if start <= sum(_arrow_span(arrow, axis)) / 2 < end)


def _moved(item: Box | Arrow, dx: float, dy: float) -> Box | Arrow:
    if isinstance(item, Box):
        return item.model_copy(update={"x": item.x + dx, "y": item.y + dy})
    at = item.captions_at and (item.captions_at[0] + dx, item.captions_at[1] + dy)
    return item.model_copy(update={"points": [(x + dx, y + dy) for x, y in item.points], "captions_at": at})


def in_strips(drawing: Drawing) -> Drawing:
    """A wide one in rows, a tall one in columns. One that fits, or has no clear place to cut, stays as it is."""
    axis = int(drawing.height / _TALLEST > drawing.width / _WIDEST)
    length, most = ((drawing.width, _WIDEST), (drawing.height, _TALLEST))[axis]
    cuts = _cuts(drawing, axis, length, math.ceil(length / most)) if length > 1.2 * most else []
    if not cuts:
        return drawing
    items: list[Box | Arrow] = []
    across, longest = 0.0, 0.0
    for start, end in zip([0, *cuts], [*cuts, length], strict=True):
        strip = list(_strip(drawing, axis, start, end))
        spans = [_box_span(i, 1 - axis) if isinstance(i, Box) else _arrow_span(i, 1 - axis) for i in strip]
        low, high = min(span[0] for span in spans) - _GAP / 2, max(span[1] for span in spans) + _GAP / 2
        shift = (2 - start, across - low)
        items += [_moved(item, shift[axis], shift[1 - axis]) for item in strip]
        across, longest = across + high - low, max(longest, end - start + 4)
    return Drawing(
        key=drawing.key,
        title=drawing.title,
        width=(longest, across)[axis],
        height=(across, longest)[axis],
        boxes=[item for item in items if isinstance(item, Box)],
        arrows=[item for item in items if isinstance(item, Arrow)],
        note=Text.join([*filter(None, [drawing.note]), _CONTINUED[axis]], " "),
    )
