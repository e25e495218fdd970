"""Filters shared by the lists."""

from typing import Any

import django_filters
from django.db.models import Model

from commissioning.teams import search


def filter_set(model: type[Model], *fields: str, **parents: str) -> Any:
    """Exact filters on `fields`, and on parents by their key. An unknown key gives an empty list, not a hint."""
    declared = {name: django_filters.UUIDFilter(field_name=path) for name, path in parents.items()}
    if model in search.FIELDS:
        declared["search"] = django_filters.CharFilter(
            method=lambda records, _name, query: search.matching(records, query), help_text="Words, in any letter case."
        )
    meta = type("Meta", (), {"model": model, "fields": list(fields)})
    return type(f"{model.__name__}Filter", (django_filters.FilterSet,), {**declared, "Meta": meta})
