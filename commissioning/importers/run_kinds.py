"""The kinds of run, as log sheets name them."""

from calculations.text import Text
from commissioning.importers.names.spelling import pattern, phrase

RUN_KINDS = {
    "as_found": Text("As found", "Фотография"),
    "trial": Text("Trial", "Прикидочный"),
    "tuning": Text("Tuning", "Наладочный"),
    "balance": Text("Balance", "Балансовый"),
}
_SPELLINGS = {
    "as_found": pattern(r"as found|фотограф|до наладки|исходн"),
    "trial": pattern(r"trial|прикид|пробн|предварит"),
    "tuning": pattern(r"tuning|наладоч|режимн|основн"),
    "balance": pattern(r"balance|баланс"),
}


def kind_named(text: str) -> str | None:
    return next((kind for kind, spelling in _SPELLINGS.items() if spelling.search(phrase(text))), None)
