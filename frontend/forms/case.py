"""A form for any Case, in the user's units. It works without scripts: adding, moving and removing items are submits."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any, Generic, TypeVar

from annotated_types import MaxLen
from django.http import QueryDict

from calculations.fuels.components import components_of
from calculations.fuels.fuel import Fuel
from calculations.notices import InputError
from calculations.quantities import QUANTITIES, UnitSystem
from calculations.quantities.numbers import parse_number
from calculations.schema import Case
from calculations.text import Text
from commissioning.presentation.shapes import Shape, shape_of
from commissioning.presentation.units import unit_label
from commissioning.services import cells
from frontend.forms import typed
from frontend.forms.nodes import Group, Input

C = TypeVar("C", bound=Case)
MOST_ITEMS = 300
_ASSUMED = Text("Assumed", "Условно")


class CaseForm(Generic[C]):
    """`case` is the valid result of a submit that asked to save; None otherwise, with errors at their fields.

    `known` holds choices that were made elsewhere and that `only_for` asks about: {"boiler.kind": "steam"}.
    `assumed` names the fields of `initial` that are marked as typical figures until they are edited.
    """

    def __init__(
        self,
        model: type[C],
        system: UnitSystem,
        initial: Mapping[str, Any] | Case,
        posted: QueryDict | None = None,
        known: Mapping[str, str] | None = None,
        assumed: Sequence[str] = (),
    ) -> None:
        posted = posted or QueryDict()
        # The figures were typed in the units that the page showed, whatever has been chosen since.
        self.system: UnitSystem = system if "units" not in posted else "si" if posted["units"] == "si" else "technical"
        self.texts = {key: str(posted[key]) for key in posted}
        self.texts = self.texts or typed.texts_of(model, _written_out(model, initial), "", self.system)
        self.texts |= {f"{name}?": self.texts[name] for name in assumed if name in self.texts}
        self.verb, _, self.target = self.texts.get("action", "save" if posted else "").partition(":")
        self.texts |= known or {}
        self._edit(model)

        self._problems: list[tuple[str, Text]] = []
        self._switches: set[str] = set()
        self._marks: dict[str, Text] = {}
        self.root, data = self._group(model, "", None)
        for node in self.root.walk():
            if isinstance(node, Input):
                node.assumed = bool(node.text) and self.texts.get(f"{node.name}?") == node.text
                node.switches = node.name in self._switches
                node.mark = self._marks.get(node.name, _ASSUMED if node.assumed else None)
            else:
                node.touched = f"{self.target}.".startswith(f"{node.name}.")
        self.case: C | None = None
        if self.verb == "save":
            try:
                case = model.parse(data)
            except InputError as error:
                unread = {name for name, _ in self._problems}
                self._problems += [problem for problem in error.problems if _input_name(problem[0]) not in unread]
            else:
                self.case = None if self._problems else case
            self.add_errors(self._problems)

    @property
    def assumed(self) -> list[str]:
        return [node.name for node in self.root.walk() if isinstance(node, Input) and node.assumed]

    @property
    def has_errors(self) -> bool:
        return any(node.errors for node in self.root.walk())

    def add_errors(self, problems: list[tuple[str, Text]]) -> None:
        """Each goes to its field, or to the nearest group that is on the page."""
        nodes = {node.name: node for node in self.root.walk()}
        for field, message in problems:
            name = _input_name(field)
            while name not in nodes:
                name = name.rpartition(".")[0]
            nodes[name].errors.append(message)

    def _edit(self, model: type[C]) -> None:
        """Afterwards `target` is what the user is working on, which stays unfolded."""
        if self.verb == "remove":
            self.texts, self.target = typed.without(self.texts, self.target), self.target.rpartition(".")[0]
        elif self.verb in ("up", "down"):
            self.texts = typed.swapped(self.texts, self.target, 1 if self.verb == "down" else -1)
            self.target = self.target.rpartition(".")[0]
        elif self.verb == "add":
            count = typed.length(self.texts, self.target)
            self.texts[f"{self.target}#"] = str(count + 1)
            self.target += f".{count}"
        elif self.verb == "switch":
            self.texts = typed.with_presets(model, self.texts, self.target, self.system)

    def _applies(self, prefix: str, switch: str, *allowed: str) -> bool:
        steps = prefix.split(".")[:-1]
        names = (".".join([*steps[:depth], one]) for one in switch.split(" or ") for depth in range(len(steps), -1, -1))
        name = next((name for name in names if name in self.texts), None)
        self._switches.add(name or "")
        return name is None or self.texts[name] in allowed

    def _group(self, model: Any, name: str, label: Text | None) -> tuple[Group, dict[str, Any]]:
        prefix, group = f"{name}." if name else "", Group(name, label)
        self.texts = typed.texts_of(model, {}, prefix, self.system) | self.texts
        self._switches |= {prefix + key for key in (*model.presets, *model.quantity_from.values())}
        data: dict[str, Any] = {}
        for key, info in model.model_fields.items():
            if model.label(key) is None or (key in model.only_for and not self._applies(prefix, *model.only_for[key])):
                continue
            shape = shape_of(info.annotation)
            if issubclass(model, Fuel) and key == "composition_pct":
                node, value = self._composition(prefix, model.label(key))
            elif shape.model:
                node, value = self._nested(model, key, prefix + key, shape)
            else:
                field, value = self._input(model, key, prefix, shape)
                field.minor, field.revealed = key in model.folded, key in model.only_for
                group.inputs.append(field)
                data |= {} if value is None else {key: value}
                continue
            node.folds = key in model.folded
            group.groups.append(node)
            data[key] = value
        self._marks |= {prefix + _input_name(path): words for path, words in model.marks(data).items()}
        return group, data

    def _nested(self, model: Any, key: str, name: str, shape: Shape) -> tuple[Group, Any]:
        label = model.label(key)
        if not (shape.many or shape.optional):
            return self._group(shape.model, name, label)
        limits = [mark.max_length for mark in model.model_fields[key].metadata if isinstance(mark, MaxLen)]
        most = min([MOST_ITEMS, *limits]) if shape.many else 1
        # A longer list, saved through the API, is shown whole; `most` only stops it from growing here.
        count = min(typed.length(self.texts, name), max(most, typed.items_held(self.texts, name)) if shape.many else 1)
        if shape.many:
            items = [self._group(shape.model, f"{name}.{i}", Text(f"No. {i + 1}", f"№ {i + 1}")) for i in range(count)]
            for item, _ in items:
                item.removable = item.movable = True
                item.folds = count > 1
            values = [value for _, value in items]
            group = Group(name, label, groups=[item for item, _ in items], count=count, most=most, listed=True)
            return group, values if values or not shape.optional else None
        count = 1 if key in model.needed else count
        group, value = self._group(shape.model, name, label) if count else (Group(name, label), None)
        group.count, group.most, group.removable = count, 1, bool(count) and key not in model.needed
        return group, value

    def _input(self, model: Any, key: str, prefix: str, shape: Shape) -> tuple[Input, Any]:
        name, required = prefix + key, model.model_fields[key].is_required() or key in model.needed
        node = Input(name, model.label(key), "text", self.texts.get(name, "").strip(), required=required)
        if shape.item is bool:
            node.widget = "checkbox"
            return node, node.text == "1"
        named = model.choices(key)
        options = {str(option): option for option in (named or shape.literals)}
        options = {text: option for text, option in options.items() if option in shape.literals or not shape.literals}
        if options and not shape.many:
            node.widget = "select"
            node.choices = [("", Text.same("—"))] * (shape.optional or not node.text)
            node.choices += [(text, named.get(option, Text.same(text))) for text, option in options.items()]
            return node, options.get(node.text, node.text or None)
        parts = [part.strip() for part in re.split("[;\t\n]", node.text) if part.strip()] if shape.many else [node.text]
        if shape.item not in (float, int):
            return node, parts if shape.many else node.text or None
        node.widget, node.exact = "numbers" if shape.many else "number", self.texts.get(f"{name}~", "")
        quantity = model.quantity_key(key, lambda other: self.texts.get(prefix + other))
        numbers = self._numbers(node, quantity, parts, prefix)
        return node, (numbers or None) if shape.many else next(iter(numbers), None)

    def _numbers(self, node: Input, key: str, parts: list[str], prefix: str) -> list[float]:
        quantity = QUANTITIES.get(key)
        unit = quantity.display_unit(self.system).key if quantity else "one"
        fuel_kind = self.texts.get(f"{prefix}kind" if key == "lhv_kj" else "fuel.kind")
        node.unit = unit_label(unit, fuel_kind, self.texts.get("currency", "").strip())
        stored = [value for value in map(parse_number, node.exact.split(";")) if value is not None]
        unedited = {parse_number(typed.shown_number(key, value, self.system)): value for value in stored}
        numbers = []
        for part in filter(None, parts):
            value, problem = parse_number(part), None
            if value is None:
                problem = cells.NOT_A_NUMBER.format(text=part)
            elif value in unedited:
                value = unedited[value]
            elif quantity:
                value, _, problem = cells.interpret(quantity, part, unit)
            if problem:
                self._problems.append((node.name, problem))
            numbers += [] if value is None else [value]
        return numbers

    def _composition(self, prefix: str, label: Text | None) -> tuple[Group, dict[str, float]]:
        group, shares = Group(f"{prefix}composition_pct", label), {}
        for part, title in components_of(self.texts.get(f"{prefix}kind") or "gas").items():
            name = f"{group.name}.{part}"
            node = Input(name, title, "number", self.texts.get(name, "").strip())
            group.inputs.append(node)
            if share := sum(self._numbers(node, "", [node.text], prefix)):
                shares[part] = share
        return group, shares


def _written_out(model: type[Case], initial: Mapping[str, Any] | Case) -> Mapping[str, Any] | Case:
    """A library fuel or a template, given by its key alone, shows all its figures; an unfinished case, its fuel's."""
    if not isinstance(initial, dict):
        return initial
    with suppress(InputError):
        return model.parse(initial)
    with suppress(InputError):
        return initial | ({"fuel": Fuel.parse(initial["fuel"])} if "fuel" in initial else {})
    return initial


def _input_name(field: str) -> str:
    return re.sub(r"\[(\d+)\]", r".\1", field)
