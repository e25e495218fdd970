"""The parts of a generated form, as templates see them."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from calculations.text import Text

# Past this many inputs, a group folds away its empty optional ones.
_FOLD_ABOVE = 12


@dataclass
class Input:
    """`exact` is the stored value behind a rounded `text`; it comes back unless the text is edited."""

    name: str
    label: Text
    widget: str
    text: str
    unit: Text | None = None
    required: bool = False
    choices: list[tuple[str, Text]] = field(default_factory=list)
    switches: bool = False
    exact: str = ""
    errors: list[Text] = field(default_factory=list)


@dataclass
class Group:
    """A model's fields, or, where `count` is set, a list of models that can grow to `most`."""

    name: str
    label: Text | None
    inputs: list[Input] = field(default_factory=list)
    groups: list["Group"] = field(default_factory=list)
    count: int | None = None
    most: int = 0
    removable: bool = False
    errors: list[Text] = field(default_factory=list)

    def walk(self) -> Iterator["Group | Input"]:
        yield self
        yield from self.inputs
        for group in self.groups:
            yield from group.walk()

    def _folds(self, node: Input) -> bool:
        return len(self.inputs) > _FOLD_ABOVE and not (node.text or node.required or node.errors or node.switches)

    @property
    def shown(self) -> list[Input]:
        return [node for node in self.inputs if not self._folds(node)]

    @property
    def folded(self) -> list[Input]:
        return [node for node in self.inputs if self._folds(node)]

    @property
    def can_grow(self) -> bool:
        return self.count is not None and self.count < self.most
