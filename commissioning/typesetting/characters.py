"""Text made fit to print, and about how wide it is."""

import math
import re
import unicodedata
from functools import lru_cache

from calculations.quantities.numbers import format_number
from calculations.text import Text

_LINE_ENDS = re.compile("\r\n|[\r\x0b\x0c\x85\u2028\u2029]")
# Controls, lone surrogates, non-characters, and direction overrides, which would reverse the figures after them.
_UNPRINTABLE = re.compile("[\x00-\x08\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff\u202a-\u202e\u2066-\u2069]")
# A line may end at a space, or after the hyphen of a compound word.
_WORD_ENDS = re.compile(r"[ \n]|(?<=[^\W\d]{4}-)(?=[^\W\d]{4})")
# The spaces before a figure's unit, before a dash, and inside "№ 1", "α = 1" and "п. п.".
_TIES = re.compile(
    r"(?<=\d) (?=[%°]|\w{1,4}[/³]|(?:[кМ]?Па|[кМ]Вт|[kM]?Pa|[kM]W|ppm|мин|min|[КKтt]|п\.)(?!\w))"
    r"|(?<=\S) (?=— )|(?<=№) |(?<=α) (?==)|(?<=α =) |(?<=\bп\.) (?=п\.)"
)
_CAPITAL = re.compile(r"^\w(?=[a-zа-яё])(?!\w*(?:'s | [A-Z][a-z]))")
_EMS = {
    **dict.fromkeys(" \u00a0.,:;'|·′ijlІі", 0.27),
    **dict.fromkeys("()[]/-!frtI₀₁₂₃₄₅₆₇₈₉⁰¹²³", 0.36),
    **dict.fromkeys("0123456789aceghknopqsuvxyzbdавгезсуртья", 0.5),
    **dict.fromkeys("mwжмфшщыю%", 0.78),
    **dict.fromkeys("MWЖМШЩЫЮ—№…@", 1.0),
}


def printable(text: object) -> str:
    return unicodedata.normalize("NFC", _UNPRINTABLE.sub("", _LINE_ENDS.sub("\n", str(text)).replace("\t", " ")))


def tied(text: object) -> str:
    """Printable, with no-break spaces where a line must not end."""
    return _TIES.sub("\u00a0", printable(text))


def in_sentence(name: Text) -> Text:
    """Without its capital, unless it opens with an abbreviation such as КПД, or with a proper name."""
    return Text(*(_CAPITAL.sub(lambda first: first[0].lower(), words) for words in (name.en, name.ru)))


def words_of(text: str) -> list[str]:
    return _WORD_ENDS.split(text)


def shortened(text: object, letters: int) -> str:
    """On one line."""
    line = " ".join(printable(text).split())
    return line if len(line) <= letters else line[: letters - 1] + "…"


def number(value: float | None, decimals: int | None = None, *, grouped: bool = False) -> str:
    if value is None or not math.isfinite(value):
        return "—"
    shown = format_number(value, decimals).replace("-", "−")
    return spaced(shown) if grouped else shown


def spaced(figure: str) -> str:
    """Thousands set apart, from five digits up."""
    return re.sub(r"(?<![\d.,])\d{5,}", lambda whole: f"{int(whole[0]):,}".replace(",", "\u00a0"), figure)


@lru_cache(maxsize=8192)
def ems(text: str) -> float:
    """The width in a Times-like face, a little on the generous side."""
    return sum(_EMS.get(letter) or (0.73 if letter.isupper() else 0.56) for letter in text)


def line_count(text: str, width_ems: float) -> int:
    lines, width = 0, max(width_ems, 1)
    for line in text.split("\n"):
        lines, used = lines + 1, 0.0
        for word in words_of(line):
            length = ems(word)
            if used and used + length > width:
                lines, used = lines + 1, 0.0
            if length > width + 0.01:
                lines, length = lines + int(length // width), length % width
            used += length + 0.25
    return lines
