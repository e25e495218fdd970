"""The base of every typed input and result. A field named after a quantity takes its name, unit and range."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, ClassVar, Self

from pydantic import BaseModel, ConfigDict, ValidationError, ValidationInfo, field_validator
from pydantic_core import ErrorDetails

from calculations.notices import InputError, refuse
from calculations.quantities import QUANTITIES
from calculations.quantities.units import UNITS
from calculations.text import Text


@dataclass(frozen=True, eq=False)
class Label:
    """Names a field that is no quantity, and its choices: `Annotated[bool, Label("Condensing", "Конденсационный")]`."""

    en: str
    ru: str
    choices: Mapping[Any, Text] = field(default_factory=dict)


# From a choice and the form's other texts, by their paths, to the fields that the choice replaces.
Preset = Callable[[str, Mapping[str, str]], Mapping[str, Any]]


class Schema(BaseModel):
    """`folded` names the fields that a page tucks away until they are asked for.

    `quantity_from` gives a number the quantity that another field's value ends in: {"start": "parameter"}.
    """

    model_config = ConfigDict(extra="forbid", allow_inf_nan=False, frozen=True)
    folded: ClassVar[tuple[str, ...]] = ()
    quantity_from: ClassVar[dict[str, str]] = {}

    @classmethod
    def quantity_key(cls, name: str, value_of: Callable[[str], Any]) -> str:
        """The key of the field's quantity, if it has one. `value_of` reads another field."""
        return str(value_of(cls.quantity_from[name])).rpartition(".")[2] if name in cls.quantity_from else name

    @classmethod
    def label(cls, name: str) -> Text | None:
        """None for a field that pages do not show."""
        for mark in cls.model_fields[name].metadata:
            if isinstance(mark, Label):
                return Text(mark.en, mark.ru)
        return QUANTITIES[name].name if name in QUANTITIES else None

    @classmethod
    def choices(cls, name: str) -> Mapping[Any, Text]:
        return next((mark.choices for mark in cls.model_fields[name].metadata if isinstance(mark, Label)), {})

    @classmethod
    def __get_pydantic_json_schema__(cls, core_schema: Any, handler: Any) -> dict[str, Any]:
        schema = handler(core_schema)
        for name, described in handler.resolve_ref_schema(schema).get("properties", {}).items():
            if label := cls.label(name):
                unit = UNITS[QUANTITIES[name].unit].label.en if name in QUANTITIES else ""
                described.setdefault("description", f"{label.en}, {unit}" if unit else label.en)
        return schema


class Result(Schema):
    """What a calculation gives. NaN and infinity are refused; what cannot be computed is None.

    `leading` names the few figures that a page shows first; "best.wire_mm" is one of an inner result.
    """

    leading: ClassVar[tuple[str, ...]] = ()


class Case(Schema):
    """What a calculation is given. A validator raises InputError to name a field of its own model.

    `only_for` lets forms hide what does not apply: {"orifice_t_c": ("kind", "steam")} asks for it if kind is steam.
    The field that decides is looked for in this model, then in those around it. Of "a or b", the first found.
    `needed` names the optional fields that must be given wherever they are shown.
    `presets` names the choices that fill other fields of a form, such as a template.
    """

    only_for: ClassVar[dict[str, tuple[str, ...]]] = {}
    needed: ClassVar[tuple[str, ...]] = ()
    presets: ClassVar[dict[str, Preset]] = {}

    @classmethod
    def marks(cls, data: Mapping[str, Any]) -> dict[str, Text]:
        """Words for a form to put at fields, by path. `data` is what has been typed, and may not be valid."""
        return {}

    @field_validator("*", mode="before")
    @classmethod
    def _no_yes_for_a_number(cls, value: Any, info: ValidationInfo) -> Any:
        if isinstance(value, bool) and info.field_name in QUANTITIES:
            raise InputError("", _NUMBER)
        return value

    @field_validator("*")
    @classmethod
    def _within_range(cls, value: Any, info: ValidationInfo) -> Any:
        quantity = QUANTITIES.get(info.field_name or "")
        for number in value if isinstance(value, list) else [value]:
            if quantity and isinstance(number, int | float) and (problem := quantity.range_problem(float(number))):
                raise InputError("", problem)
        return value

    @classmethod
    def parse(cls, data: Any) -> Self:
        """Validate plain data; raises InputError with every problem, in both languages."""
        try:
            return cls.model_validate(data)
        except ValidationError as error:
            refuse(problem for details in error.errors() for problem in _problems(details))
            raise


_NUMBER = Text("Enter a number.", "Введите число.")
_WHOLE = Text("Enter a whole number.", "Введите целое число.")
_OBJECT = Text("Expected a set of named fields.", "Ожидается набор именованных полей.")
_YES_NO = Text("Expected true or false.", "Ожидается true или false.")
_MESSAGES = {
    "missing": Text("This field is required.", "Обязательное поле."),
    "extra_forbidden": Text("There is no such field.", "Такого поля нет."),
    "literal_error": Text("Choose one of: {expected}.", "Допустимые значения: {expected}."),
    "greater_than": Text("Must be above {gt}.", "Должно быть больше {gt}."),
    "greater_than_equal": Text("Must be at least {ge}.", "Должно быть не меньше {ge}."),
    "less_than": Text("Must be below {lt}.", "Должно быть меньше {lt}."),
    "less_than_equal": Text("Must be at most {le}.", "Должно быть не больше {le}."),
    "too_short": Text("Give at least {min_length}.", "Нужно не меньше {min_length}."),
    "too_long": Text("Give at most {max_length}.", "Можно не больше {max_length}."),
    "string_too_long": Text("At most {max_length} characters.", "Не больше {max_length} знаков."),
    "string_type": Text("Expected text.", "Ожидается текст."),
    "list_type": Text("Expected a list.", "Ожидается список."),
    **dict.fromkeys(["float_type", "float_parsing", "finite_number"], _NUMBER),
    **dict.fromkeys(["int_type", "int_parsing", "int_from_float"], _WHOLE),
    **dict.fromkeys(["model_type", "dict_type"], _OBJECT),
    **dict.fromkeys(["bool_type", "bool_parsing"], _YES_NO),
}


def _path(*parts: str | int) -> str:
    return "".join(f"[{p}]" if isinstance(p, int) else f".{p}" for p in parts if p not in ("", "[key]")).lstrip(".")


def _problems(details: ErrorDetails) -> list[tuple[str, Text]]:
    context = details.get("ctx", {})
    if isinstance(context.get("error"), InputError):
        return [(_path(*details["loc"], name), message) for name, message in context["error"].problems]
    if details["type"] == "literal_error":
        context = {"expected": context["expected"].replace(" or ", ", ")}
    known = _MESSAGES.get(details["type"])
    message = known.format(**context) if known else Text(details["msg"], "Недопустимое значение.")
    return [(_path(*details["loc"]), message)]
