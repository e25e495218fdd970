"""Inputs that a report has printed already, with an earlier calculation."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from calculations.schema import Case, Schema
from calculations.text import Text
from commissioning.models import Study
from commissioning.presentation.results import Section
from commissioning.services import studies

Notes = dict[Text, list[Text]]
_SAME = Text("{parts} as in the calculation “{name}”", "{parts} — как в расчёте «{name}»")
_ABOVE = Text("Some of the input is given above: {where}.", "Часть исходных данных приведена выше: {where}.")
_QUOTED = Text("“{part}”", "«{part}»")
# A calibration changes these alone, so they do not make a model another model.
_OWN = "factors"


def _parts(case: Schema) -> Iterator[tuple[str, Schema]]:
    return ((key, value) for key, value in case if isinstance(value, Case) and case.label(key))


def _known(case: Schema) -> Iterator[dict[str, Any]]:
    yield case.model_dump(exclude={_OWN})
    for _, part in _parts(case):
        yield from _known(part)


def _prune(case: Schema, section: Section, printed: list[tuple[dict[str, Any], Text]], notes: Notes) -> Section:
    parts, kept = {case.label(key): part for key, part in _parts(case)}, []
    for inner in section.sections:
        if (part := parts.get(inner.title)) is None:
            kept.append(inner)
            continue
        data = part.model_dump(exclude={_OWN})
        if name := next((name for other, name in printed if other == data), None):
            notes.setdefault(name, []).append(_QUOTED.format(part=inner.title))
            kept += [own for own in inner.sections if hasattr(part, _OWN) and own.title == part.label(_OWN)]
        else:
            kept.append(_prune(part, inner, printed, notes))
    return replace(section, sections=kept)


def without_repeats(study: Study, inputs: Section) -> tuple[Section, Text | None]:
    """The rest of a study's inputs, and where to find those left out."""
    earlier = studies.reported_before(study).exclude(kind="calibration")
    printed = [(data, other.title) for other in earlier for data in _known(other.typed_case)]
    notes: Notes = {}
    rest = _prune(study.typed_case, inputs, printed, notes)
    where = [_SAME.format(parts=Text.join(parts), name=name) for name, parts in notes.items()]
    return rest, _ABOVE.format(where=Text.join(where, "; ")) if where else None
