"""The parts of a generated form, as templates see them."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from calculations.text import Text

# Past this many inputs, a group folds away its empty optional ones.
_FOLD_ABOVE = 12
# A list's items with up to this many inputs are rows of a table.
_MOST_COLUMNS = 9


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
    minor: bool = False
    revealed: bool = False
    assumed: bool = False
    mark: Text | None = None
    errors: list[Text] = field(default_factory=list)

    @property
    def key(self) -> str:
        return self.name.rpartition(".")[2]

    @property
    def words(self) -> Text | str:
        return dict(self.choices).get(self.text, self.text) if self.text else ""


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
    movable: bool = False
    listed: bool = False
    folds: bool = False
    touched: bool = False
    errors: list[Text] = field(default_factory=list)

    def walk(self) -> Iterator["Group | Input"]:
        yield self
        yield from self.inputs
        for group in self.groups:
            yield from group.walk()

    def _folds(self, node: Input) -> bool:
        if node.errors or node.mark or (node.required and not node.text):
            return False
        return node.minor or (len(self.inputs) > _FOLD_ABOVE and not (node.text or node.revealed or node.switches))

    @property
    def is_open(self) -> bool:
        return self.touched or any(node.errors for node in self.walk())

    @property
    def caption(self) -> Text | str:
        """What tells a folded group from its like: its name, its first choice, or in a list its first figures."""
        names = [node for node in self.inputs if node.key == "name"]
        named = (node.words for node in [*names, *(n for n in self.inputs if n.choices)] if node.words)
        typed = [n for n in self.inputs if n.text and n.widget == "number" and self.movable][:2]
        return next(named, "; ".join(f"{n.label} {n.text} {n.unit or ''}".strip() for n in typed))

    @property
    def mark(self) -> Text | None:
        return next((node.mark for node in self.walk() if isinstance(node, Input) and node.mark), None)

    @property
    def columns(self) -> list[Input]:
        """The first item's inputs, where the items are small and alike enough to be rows."""
        heads = {tuple((node.key, node.unit) for node in item.inputs) for item in self.groups}
        small = all(len(item.inputs) <= _MOST_COLUMNS and not item.groups for item in self.groups)
        return self.groups[0].inputs if self.listed and small and len(heads) == 1 else []

    @property
    def shown(self) -> list[Input]:
        return [node for node in self.inputs if not self._folds(node)]

    @property
    def folded(self) -> list[Input]:
        return [node for node in self.inputs if self._folds(node)]

    @property
    def can_grow(self) -> bool:
        return self.count is not None and self.count < self.most
