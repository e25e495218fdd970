"""Numbers as engineers type and read them."""

import math
import re
from decimal import ROUND_HALF_UP, Context, Decimal

from calculations.text import current_language

_SPACES = str.maketrans({"\u00a0": " ", "\u202f": " ", "\u2009": " ", "−": "-", "–": "-", "—": "-"})
_NUMBER = r"[+-]?(?:(?:[0-9]{1,3}(?: [0-9]{3})+|[0-9]+)(?:[.,][0-9]*)?|[.,][0-9]+)(?:[eE][+-]?[0-9]{1,3})?"
_ONE = re.compile(_NUMBER)
_RANGE = re.compile(rf"({_NUMBER}) ?(?:-|…|\.\.\.|÷) ?({_NUMBER})")
_WIDE = Context(prec=400, rounding=ROUND_HALF_UP)


def parse_number(text: str) -> float | None:
    """A comma or a point is the decimal mark; only spaces group thousands. None if the text is no number."""
    plain = text.translate(_SPACES).strip()
    if not _ONE.fullmatch(plain):
        return None
    value = float(plain.replace(" ", "").replace(",", "."))
    return value if math.isfinite(value) else None


def parse_range(text: str) -> tuple[float, float] | None:
    """The two ends of "2,5-5,0" or "20…30", lower first."""
    match = _RANGE.fullmatch(text.translate(_SPACES).strip())
    ends = [parse_number(end) for end in match.groups()] if match else [None, None]
    if ends[0] is None or ends[1] is None:
        return None
    return min(ends[0], ends[1]), max(ends[0], ends[1])


def format_number(value: float, decimals: int | None = None) -> str:
    """In the current language, halves rounded up as on paper. Without `decimals`, ten significant digits."""
    exact = Decimal(f"{value:.10g}" if decimals is None else f"{value:.14g}")
    if decimals is not None:
        exact = _WIDE.quantize(exact, Decimal(1).scaleb(-decimals))
    shown = f"{exact if exact else abs(exact):f}"
    return shown.replace(".", ",") if current_language() == "ru" else shown
