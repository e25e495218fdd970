"""Figures of an example that were left in a real case."""

from collections.abc import Iterator, Mapping

from calculations.notices import Notice
from calculations.schema import Case
from calculations.text import Text

_MESSAGE = Text(
    "Still as in the example: {names}. Enter this boiler house's own figures.",
    "Остались из примера: {names}. Введите данные этой котельной.",
)


def from_the_example(case: Case, example: Mapping[str, float], code: str, field: str) -> Iterator[Notice]:
    """One figure may agree by chance; two hardly do."""
    labels = [
        label for key, value in example.items() if getattr(case, key, None) == value and (label := case.label(key))
    ]
    if len(labels) > 1:
        names = Text.join((Text(label.en.lower(), label.ru.lower()) for label in labels), "; ")
        yield Notice(code=code, message=_MESSAGE.format(names=names), field=field)
