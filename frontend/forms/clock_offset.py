"""A clock offset as it is typed: hours, minutes and seconds, or plain seconds."""

import re

from calculations.notices import InputError
from calculations.quantities.numbers import parse_number
from calculations.text import Text

_CLOCK = re.compile(r"([+\-−–]?)\s*([0-9]{1,6}):([0-5]?[0-9]):([0-5]?[0-9](?:[.,][0-9]+)?)")
_UNREAD = Text(
    "Enter the clock offset as hours:minutes:seconds, such as −0:02:30, or as a number of seconds.",
    "Введите поправку часов как часы:минуты:секунды, например −0:02:30, или числом секунд.",
)


def parse(text: str) -> float:
    """“2:30” is refused: it may be hours or minutes."""
    if found := _CLOCK.fullmatch(text.strip()):
        seconds = int(found[2]) * 3600 + int(found[3]) * 60 + float(found[4].replace(",", "."))
        return seconds if found[1] in ("", "+") else -seconds
    number = parse_number(text.strip() or "0")
    if number is None:
        raise InputError("offset", _UNREAD)
    return number


def shown(offset_s: float) -> str:
    minutes, seconds = divmod(round(abs(offset_s), 3), 60)
    sign = "−" if offset_s < 0 else "+" if offset_s else ""
    return f"{sign}{int(minutes // 60)}:{int(minutes % 60):02}:" + f"{seconds:06.3f}".rstrip("0").rstrip(".")
