"""A case as the texts of a form: {"runs.0.o2_pct": "3,5"}.

"runs#" holds a list's length, "…~" an exact value, and "…?" the text of a field while it is only assumed.
"""

import math
import re
from collections.abc import Mapping
from typing import Any

from pydantic import BaseModel

from calculations.quantities import QUANTITIES, UnitSystem
from calculations.quantities.numbers import format_number
from calculations.quantities.units import convert
from calculations.schema import Schema
from commissioning.presentation.shapes import Shape, shape_of

Texts = dict[str, str]


def shown_number(key: str, value: float, system: UnitSystem) -> str:
    """In full if it is a round figure in the user's unit; four digits if a conversion gave it a tail."""
    if key in QUANTITIES:
        value = convert(float(value), QUANTITIES[key].unit, QUANTITIES[key].display_unit(system).key)
    whole = float(f"{value:.8g}")
    return format_number(
        whole if math.isclose(whole, value, rel_tol=1e-12) else float(f"{value:.{5 if abs(value) >= 1e4 else 4}g}")
    )


def texts_of(model: type[Schema], data: Mapping[str, Any] | BaseModel, prefix: str, system: UnitSystem) -> Texts:
    """Fields that `data` lacks take their defaults."""
    given: dict[str, Any] = dict(data)
    texts: Texts = {}
    for key, info in model.model_fields.items():
        value = given.get(key, None if info.is_required() else info.get_default(call_default_factory=True))
        name, shape = prefix + key, shape_of(info.annotation)
        if shape.model is None:
            texts |= _plain(name, model.quantity_key(key, given.get), shape, value, system)
        elif shape.many or shape.optional:
            items: list[Any] = list(value or []) if shape.many else [value] * (value is not None)
            texts[f"{name}#"] = str(len(items))
            for index, item in enumerate(items):
                texts |= texts_of(shape.model, item, f"{name}.{index}." if shape.many else f"{name}.", system)
        else:
            texts |= texts_of(shape.model, value or {}, f"{name}.", system)
    return texts


def _plain(name: str, key: str, shape: Shape, value: Any, system: UnitSystem) -> Texts:
    if isinstance(value, dict):
        return {f"{name}.{part}": format_number(share) for part, share in value.items()}
    if isinstance(value, bool):
        return {name: "1" if value else "0"}
    values = [] if value is None else value if shape.many else [value]
    if shape.item not in (float, int):
        return {name: "; ".join(map(str, values))}
    return {name: "; ".join(shown_number(key, v, system) for v in values), f"{name}~": ";".join(map(repr, values))}


def without(texts: Texts, name: str) -> Texts:
    """Take out a list's item, closing the gap, or an optional model."""
    kept = {key: text for key, text in texts.items() if not key.startswith(f"{name}.")}
    owner, _, index = name.rpartition(".")
    if not re.fullmatch("[0-9]{1,6}", index):
        return kept | {f"{name}#": "0"}

    def closer(match: re.Match[str]) -> str:
        return f"{owner}.{int(match[1]) - (int(match[1]) > int(index))}."

    item = re.compile(rf"^{re.escape(owner)}\.([0-9]{{1,6}})\.")
    return {item.sub(closer, key): text for key, text in kept.items()} | {f"{owner}#": str(length(texts, owner) - 1)}


def swapped(texts: Texts, name: str, step: int) -> Texts:
    """Exchange a list's item with its neighbour, if it has one."""
    owner, _, index = name.rpartition(".")
    places = [int(index), int(index) + step] if re.fullmatch("[0-9]{1,6}", index) else [-1]
    if not all(0 <= place < length(texts, owner) for place in places):
        return texts
    first, second = (f"{owner}.{place}." for place in places)

    def moved(key: str) -> str:
        pairs = ((first, second), (second, first))
        return next((new + key.removeprefix(old) for old, new in pairs if key.startswith(old)), key)

    return {moved(key): text for key, text in texts.items()}


def with_presets(model: type[Schema], texts: Texts, target: str, system: UnitSystem, prefix: str = "") -> Texts:
    """Fill what the choice at `target` brings with it, in every model on the way to it."""
    path, choice = target.removeprefix(prefix), texts.get(target, "")
    if preset := getattr(model, "presets", {}).get(path):
        data = preset(choice, {key.removeprefix(prefix): texts[key] for key in texts if key.startswith(prefix)})

        def replaced(key: str) -> bool:
            return key.startswith(prefix) and re.split("[.#~?]", key.removeprefix(prefix))[0] in data

        fresh = {key: text for key, text in texts_of(model, data, prefix, system).items() if replaced(key)}
        texts = {key: text for key, text in texts.items() if not replaced(key)} | fresh | {target: choice}
    step = re.match(r"(\w+)\.(?:[0-9]+\.)?", path)
    inner = step and step[1] in model.model_fields and shape_of(model.model_fields[step[1]].annotation).model
    return with_presets(inner, texts, target, system, prefix + step[0]) if step and inner else texts


def length(texts: Texts, name: str) -> int:
    text = texts.get(f"{name}#", "0")
    return int(text) if re.fullmatch("[0-9]{1,6}", text) else 0


def items_held(texts: Texts, name: str) -> int:
    """How many of a list's items have any text of their own, whatever length is claimed for it."""
    return len({key[len(name) + 1 :].partition(".")[0] for key in texts if key.startswith(f"{name}.")})
