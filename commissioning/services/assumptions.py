"""Figures that a starting case assumed and the user kept. A saved result's warnings name them."""

from collections.abc import Iterable
from typing import Any

from calculations.notices import Notice
from calculations.schema import Case
from calculations.text import Text, for_storage
from commissioning.models import Study
from commissioning.typesetting.characters import in_sentence

_MESSAGE = Text(
    "Assumed, not taken from this plant's data: {names}. Replace or confirm these figures.",
    "Приняты условно, а не по данным объекта: {names}. Замените или подтвердите эти значения.",
)
# These name their group's figures themselves.
_OF_AN_EXAMPLE = ("example_climate", "example_water")


def fields_of(study: Study) -> list[str]:
    """Paths in its case: "network.heating_load_kw". Until there is a result, its job holds them."""
    if study.result is None:
        return list(study.job.arguments.get("assumed", [])) if study.job else []
    listed = (warning.get("fields") for warning in study.result.get("warnings", []))
    return [str(field) for fields in listed if isinstance(fields, list) for field in fields]


def value_at(case: Any, field: str) -> Any:
    """Of a case as it is stored; None if it has no such field."""
    for step in field.split("."):
        if isinstance(case, list):
            case = {str(index): item for index, item in enumerate(case)}
        case = case.get(step) if isinstance(case, dict) else None
    return case


def _labels(case: Any, field: str) -> list[Text]:
    """From the outermost group to the field; none if the case does not use it."""
    labels = []
    for step in field.split("."):
        if isinstance(case, list | tuple):
            case = {str(index): item for index, item in enumerate(case)}.get(step)
            continue
        if not isinstance(case, Case) or step not in type(case).model_fields:
            return []
        switch, *wanted = case.only_for.get(step, ("",))
        if not (label := case.label(step)) or getattr(case, switch, None) not in (None, *wanted):
            return []
        labels.append(in_sentence(label))
        case = getattr(case, step)
    return [] if case is None else labels


def in_use(case: Case, fields: Iterable[str]) -> list[str]:
    return [field for field in fields if _labels(case, field)]


def _names(case: Case, fields: list[str]) -> Text:
    """By their outermost group, and one step inside it: a chimney is named, and not each of its sizes."""
    groups: dict[Text, dict[Text, None]] = {}
    for field in fields:
        first, *inner = _labels(case, field)
        groups.setdefault(first, {}).update(dict.fromkeys(inner[:1]))
    listed = Text.same("{group} — {inner}")
    return Text.join(
        (
            listed.format(group=group, inner=Text.join(inner, ", ")) if inner else group
            for group, inner in groups.items()
        ),
        "; ",
    )


def noted(result: dict[str, Any], case: Case, fields: list[str]) -> dict[str, Any]:
    """A stored result, with the fields under the warnings that name them."""
    warnings = []
    for warning in result["warnings"]:
        own = [f for f in fields if warning["code"] in _OF_AN_EXAMPLE and f.startswith(f"{warning['field']}.")]
        fields = [field for field in fields if field not in own]
        warnings.append(warning | {"fields": own} if own else warning)
    if fields:
        notice = Notice(code="figures_assumed", message=_MESSAGE.format(names=_names(case, fields)))
        warnings.insert(0, for_storage(notice) | {"fields": fields})
    return result | {"warnings": warnings}
