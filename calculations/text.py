"""Text that exists in English and Russian and picks its language when it is shown."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import Any

from pydantic_core import core_schema, to_jsonable_python

LANGUAGES = ("ru", "en")
_BOTH_LANGUAGES = "both languages"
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


class _Number(float):
    def __format__(self, spec: str) -> str:
        return float.__format__(self, spec or ".10g")


class _RussianNumber(_Number):
    def __format__(self, spec: str) -> str:
        return super().__format__(spec).replace(".", ",")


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
        en, ru = dict(values), dict(values)
        for name, value in values.items():
            if isinstance(value, Text):
                en[name], ru[name] = value.en, value.ru
            elif isinstance(value, float):
                en[name], ru[name] = _Number(value), _RussianNumber(value)
        return Text(self.en.format_map(en), self.ru.format_map(ru))

    @classmethod
    def same(cls, words: str) -> "Text":
        return cls(words, words)

    @classmethod
    def join(cls, parts: Iterable["Text"], separator: str = ", ") -> "Text":
        listed = list(parts)
        return cls(separator.join(p.en for p in listed), separator.join(p.ru for p in listed))

    @classmethod
    def _load(cls, value: Any) -> "Text":
        if isinstance(value, dict) and set(value) == set(LANGUAGES):
            return cls(**value)
        if not isinstance(value, str | Text):
            raise ValueError("Expected text")
        return cls.same(value) if isinstance(value, str) else value

    def _dump(self, info: core_schema.SerializationInfo) -> Any:
        return {"en": self.en, "ru": self.ru} if info.context == _BOTH_LANGUAGES else str(self)

    @classmethod
    def __get_pydantic_core_schema__(cls, _source: Any, _handler: Any) -> core_schema.CoreSchema:
        dump = core_schema.plain_serializer_function_ser_schema(cls._dump, info_arg=True, when_used="json-unless-none")
        return core_schema.no_info_plain_validator_function(cls._load, serialization=dump)

    @classmethod
    def __get_pydantic_json_schema__(cls, _schema: Any, _handler: Any) -> dict[str, Any]:
        return {"type": "string"}


def for_storage(value: Any) -> Any:
    """Plain JSON data that keeps both languages. Models read it back; `localised` makes it one reader's."""
    return to_jsonable_python(value, context=_BOTH_LANGUAGES)


def localised(data: Any) -> Any:
    if isinstance(data, dict):
        return data[current_language()] if set(data) == set(LANGUAGES) else {k: localised(v) for k, v in data.items()}
    return [localised(item) for item in data] if isinstance(data, list) else data
