"""Finding sites, boilers and campaigns by any words, in any letter case."""

from functools import reduce
from operator import or_
from typing import Any

from django.db.models import Q

from commissioning.models import Boiler, Campaign, Site, User

FIELDS: dict[Any, tuple[str, ...]] = {
    Site: ("name", "address", "customer"),
    Boiler: ("name", "model", "registration_number", "site__name"),
    Campaign: ("name", "fuel_name", "boiler__name", "boiler__model", "boiler__site__name"),
}
MOST_FOUND = 30
_MOST_WORDS, _LONGEST_WORD = 8, 60
# Typed for one another: ё for е, and Latin letters in models such as ДЕ or КВГМ.
_ALIKE = ["еёe", "кk", "вb", "мm", "аa", "сc", "рp", "тt", "нh", "оo", "хx"]


def _pattern(word: str) -> str:
    """Spells out both cases, since neither SQLite nor PostgreSQL in a C locale folds Cyrillic."""

    def either(letter: str) -> str:
        if not letter.isalpha():
            return "[.,]" if letter in ".," else letter if letter.isalnum() else f"\\{letter}"
        alike = next((group for group in _ALIKE if letter in group), letter)
        return f"[{alike}{alike.upper()}]"

    return "".join(map(either, word.lower()[:_LONGEST_WORD]))


def matching(records: Any, query: str) -> Any:
    """Every word must occur in one of the model's fields."""
    for word in "".join(c if c.isprintable() else " " for c in query).split()[:_MOST_WORDS]:
        records = records.filter(reduce(or_, (Q(**{f"{f}__regex": _pattern(word)}) for f in FIELDS[records.model])))
    return records


def search(user: User, query: str) -> dict[str, list[Any]]:
    found = {
        "sites": Site.objects.visible_to(user),
        "boilers": Boiler.objects.visible_to(user).select_related("site"),
        "campaigns": Campaign.objects.visible_to(user).select_related("boiler__site"),
    }
    return {
        name: list(matching(records, query)[:MOST_FOUND]) if query.strip() else [] for name, records in found.items()
    }
