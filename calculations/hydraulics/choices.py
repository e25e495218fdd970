"""Inputs whose fields depend on a choice."""

from collections.abc import Iterator
from typing import Annotated, ClassVar, Self

from pydantic import Field, model_validator

from calculations.notices import refuse
from calculations.schema import Case, Label
from calculations.text import Text

Name = Annotated[str, Label("Name", "Название"), Field(max_length=80)]
Title = Annotated[Text, Label("Name", "Наименование")]
NEEDED = Text("This choice needs this figure.", "При таком выборе это поле обязательно.")
_UNUSED = Text("This does not apply to this choice; clear it.", "При таком выборе это поле не заполняют.")


def shown_for(switch: str, fields: dict[str, tuple[str, ...]]) -> dict[str, tuple[str, ...]]:
    """`only_for`, from the fields of each choice."""
    names = dict.fromkeys(name for listed in fields.values() for name in listed)
    return {name: (switch, *(choice for choice in fields if name in fields[choice])) for name in names}


class Switched(Case):
    """A field that `only_for` hides must be left alone; one of `needed` must be given wherever it is shown."""

    needed: ClassVar[tuple[str, ...]] = ()

    def problems(self) -> Iterator[tuple[str, Text]]:
        """What else is wrong, once the right fields are filled."""
        yield from ()

    def _misplaced(self) -> Iterator[tuple[str, Text]]:
        for name, (switch, *choices) in self.only_for.items():
            value, applies = getattr(self, name), getattr(self, switch) in choices
            if applies and name in self.needed and value in (None, ""):
                yield name, NEEDED
            elif not applies and value not in (None, type(self).model_fields[name].default):
                yield name, _UNUSED

    @model_validator(mode="after")
    def _suits_the_choice(self) -> Self:
        refuse(self._misplaced())
        refuse(self.problems())
        return self


def about(title: Text, message: Text, **values: object) -> Text:
    """A message that begins by naming its place."""
    return Text.join([title, message.format(**values)], ": ")
