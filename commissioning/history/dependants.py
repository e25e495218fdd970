"""Everything that stands under a record."""

from collections.abc import Container, Iterator, Sequence
from typing import Any

from django.db import models

from commissioning.models import plain

_KEYS_IN_A_QUERY = 500


def among(records: Any, name: str, keys: Sequence[Any]) -> Iterator[Any]:
    """Those whose field `name` is one of any number of keys."""
    for start in range(0, len(keys), _KEYS_IN_A_QUERY):
        yield from records.filter(**{f"{name}__in": keys[start : start + _KEYS_IN_A_QUERY]})


def with_dependants(
    records: list[Any], loosened: list[dict[str, Any]] | None = None, only: Container[Any] | None = None
) -> Iterator[Any]:
    """Parents first, through `only` these models. References that a deletion would clear are added to `loosened`."""
    yield from records
    for relation in records[0]._meta.get_fields(include_hidden=True) if records else []:
        if not isinstance(relation, models.ManyToOneRel) or (only is not None and relation.related_model not in only):
            continue
        name = relation.field.name
        found = among(relation.related_model._base_manager, name, [record.pk for record in records])
        if relation.on_delete is models.CASCADE:
            yield from with_dependants(list(found), loosened, only)
        elif relation.on_delete is models.SET_NULL and loosened is not None:
            loosened += [
                {"model": r._meta.model_name, "fields": {"id": str(r.pk), name: plain.plain_value(relation.field, r)}}
                for r in found
            ]
