"""Figures of a starting case that no record knows, kept apart so that the form can mark them."""

from dataclasses import dataclass
from typing import Any

Data = dict[str, Any]


@dataclass(frozen=True)
class Assumed:
    """Stands in a case in place of its value, until something known is put over it."""

    value: Any


def _is_figure(value: Any) -> bool:
    """A number, or a list of them."""
    if isinstance(value, list):
        return bool(value) and all(map(_is_figure, value))
    return isinstance(value, int | float) and not isinstance(value, bool)


def assumed(data: Any) -> Any:
    """With every figure in it assumed, and the choice of a fuel from the library."""
    if _is_figure(data):
        return Assumed(data)
    if isinstance(data, dict):
        return {key: Assumed(value) if key == "library" else assumed(value) for key, value in data.items()}
    return [*map(assumed, data)] if isinstance(data, list) else data


def plain(data: Any) -> Any:
    if isinstance(data, dict):
        return {key: plain(value) for key, value in data.items()}
    return [*map(plain, data)] if isinstance(data, list) else data.value if isinstance(data, Assumed) else data


def assumed_fields(data: Any, path: str = "") -> list[str]:
    if isinstance(data, Assumed):
        return [path.lstrip(".")]
    parts = data.items() if isinstance(data, dict) else enumerate(data) if isinstance(data, list) else ()
    return [field for key, value in parts for field in assumed_fields(value, f"{path}.{key}")]
