"""A saved calculation in the report: what it is, its inputs and its results."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from calculations.quantities import UnitSystem
from calculations.quantities.numbers import format_number
from calculations.schema import Schema
from calculations.text import Text
from commissioning.documents import sections
from commissioning.documents.repeats import without_repeats
from commissioning.models import Study
from commissioning.presentation.results import Figure, Presenter, present
from commissioning.services import staleness, studies
from commissioning.typesetting import model as m
from commissioning.typesetting.characters import in_sentence

_INPUT, _RESULTS = Text("Input", "Исходные данные"), Text("Results", "Результаты")
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_ON_THE_CARD = Text(
    "On the regime card, the losses and efficiency of calculated points are worked out by the method of the tests, "
    "so they may differ a little from the model's own here.",
    "В режимной карте потери и КПД расчётных режимов определены по методике обработки опытов, поэтому могут "
    "немного отличаться от приведённых здесь.",
)


@dataclass(frozen=True)
class InputPresenter(Presenter):
    """A case, unlike a result, may hold a composition, blanks, and fields that do not apply to it."""

    def _text(self, model: type[Schema], key: str, value: Any, unit: str) -> str:
        if isinstance(value, dict):
            return "; ".join(
                f"{name.translate(_SUBSCRIPTS)}\u00a0{format_number(share)}" for name, share in value.items() if share
            )
        return super()._text(model, key, value, unit)

    def _chosen(self, item: Schema, switch: str) -> Any:
        return self.fuel_kind if switch == "fuel.kind" else getattr(item, switch, None)

    def _figures(self, items: Sequence[Schema]) -> list[Figure]:
        model = type(items[0])
        unused = {
            model.label(key)
            for key, (switch, *wanted) in getattr(model, "only_for", {}).items()
            if all(self._chosen(item, switch) not in (None, *wanted) for item in items)
        }
        return [figure for figure in super()._figures(items) if figure.name not in unused and any(figure.values)]


def study(found: Study, units: UnitSystem) -> Iterator[m.Block]:
    case, result = found.typed_case, found.typed_result
    if result is None:
        return
    yield m.Paragraph([Text("What is calculated: ", "Что рассчитано: "), in_sentence(found.entry.summary)])
    stale = staleness.warnings(found)
    yield from (m.Paragraph(m.Strong(warning.message)) for warning in stale)
    if stale and found.kind == "calibration":
        return
    fuel_kind = studies.tested_fuel_kind(found)
    # A campaign's calibration is given its runs and the model, which the report has already.
    if not (found.campaign and found.kind == "calibration"):
        presenter = InputPresenter.of(case, units, fuel_kind)
        inputs, elsewhere = without_repeats(found, presenter.section(case))
        yield from [m.Paragraph(elsewhere)] if elsewhere else []
        yield from sections.blocks(inputs, _INPUT, units, _INPUT)
    elif any(point.get("on_card") for point in found.case["predict"]):
        yield m.Paragraph(_ON_THE_CARD)
    yield from sections.blocks(present(case, result, units, fuel_kind), _RESULTS, units)
