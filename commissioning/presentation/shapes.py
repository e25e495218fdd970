"""What a pydantic field holds, as far as a form or a result page cares."""

from dataclasses import dataclass
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from calculations.schema import Schema


@dataclass(frozen=True)
class Shape:
    item: Any
    optional: bool = False
    many: bool = False

    @property
    def model(self) -> type[Schema] | None:
        return self.item if isinstance(self.item, type) and issubclass(self.item, Schema) else None

    @property
    def literals(self) -> tuple[Any, ...]:
        return get_args(self.item) if get_origin(self.item) is Literal else ()


def shape_of(annotation: Any, optional: bool = False, many: bool = False) -> Shape:
    origin, arguments = get_origin(annotation), get_args(annotation)
    if origin is Annotated:
        return shape_of(arguments[0], optional, many)
    if origin in (Union, UnionType):
        return shape_of(next(a for a in arguments if a is not NoneType), optional or NoneType in arguments, many)
    if origin in (list, tuple):
        return shape_of(arguments[0], optional, many=True)
    return Shape(annotation, optional, many)
