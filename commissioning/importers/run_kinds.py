"""The kinds of run, as log sheets name them."""

import re

from calculations.trust.campaign import RunKind
from commissioning.importers.names.spelling import pattern, phrase

_SPELLINGS: dict[RunKind, re.Pattern[str]] = {
    "as_found": pattern(r"as found|фотограф|до наладки|исходн"),
    "trial": pattern(r"trial|прикид|пробн|предварит"),
    "tuning": pattern(r"tuning|наладоч|режимн|основн"),
    "balance": pattern(r"balance|баланс"),
}


def kind_named(text: str) -> RunKind | None:
    return next((kind for kind, spelling in _SPELLINGS.items() if spelling.search(phrase(text))), None)
