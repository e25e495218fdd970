"""Text that exists in English and Russian and picks its language when it is shown."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from string import Formatter
from typing import Any

from pydantic_core import core_schema

LANGUAGES = ("ru", "en")
_language: ContextVar[str] = ContextVar("language", default="en")


def current_language() -> str:
    return _language.get()


@contextmanager
def use_language(code: str) -> Iterator[None]:
    if code not in LANGUAGES:
        raise ValueError(f"Unknown language {code!r}")
    token = _language.set(code)
    try:
        yield
    finally:
        _language.reset(token)


class _LocalFormatter(Formatter):
    def format_field(self, value: Any, format_spec: str) -> str:
        if isinstance(value, Text):
            return str(value)
        if isinstance(value, float):
            shown = format(value, format_spec or ".10g")
            return shown.replace(".", ",") if current_language() == "ru" else shown
        return format(value, format_spec)


@dataclass(frozen=True)
class Text:
    """`str()` and JSON give the current language, so one result serves readers of both."""

    en: str
    ru: str

    def __str__(self) -> str:
        return self.ru if current_language() == "ru" else self.en

    def __bool__(self) -> bool:
        return bool(self.en)

    def format(self, **values: Any) -> "Text":
        """Fill both languages; floats get a decimal comma in Russian. Values are never read as templates."""
        filled = {}
        for code in LANGUAGES:
            with use_language(code):
                filled[code] = _LocalFormatter().format(str(self), **values)
        return Text(**filled)

    @classmethod
    def same(cls, words: str) -> "Text":
        return cls(words, words)

    @classmethod
    def join(cls, parts: Iterable["Text"], separator: str = ", ") -> "Text":
        listed = list(parts)
        return cls(separator.join(p.en for p in listed), separator.join(p.ru for p in listed))

    @classmethod
    def __get_pydantic_core_schema__(cls, _source: Any, _handler: Any) -> core_schema.CoreSchema:
        from_str = core_schema.no_info_after_validator_function(cls.same, core_schema.str_schema())
        return core_schema.json_or_python_schema(
            json_schema=from_str,
            python_schema=core_schema.union_schema([core_schema.is_instance_schema(cls), from_str]),
            serialization=core_schema.plain_serializer_function_ser_schema(
                str, return_schema=core_schema.str_schema(), when_used="json"
            ),
        )
