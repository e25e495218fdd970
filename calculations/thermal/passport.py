"""Which dimensions of a model still stand as its template gave them, without a publication behind them."""

from collections.abc import Iterator

from calculations.notices import Notice
from calculations.schema import Case
from calculations.text import Text
from calculations.thermal.model.boiler import BoilerModel, part_field
from calculations.thermal.templates import TEMPLATES
from calculations.thermal.templates.template import Data

CHECK_AGAINST_THE_PASSPORT = Text("Check against the passport", "Сверьте с паспортом")
# A boiler converted to hot water may give over half as much again from the same surfaces.
_ALIKE = 1.7


def _untouched(part: Case, data: Data, published: tuple[str, ...]) -> Iterator[tuple[str, Text]]:
    for name, value in data.items():
        if isinstance(value, dict):
            yield from ((f"{name}.{n}", label) for n, label in _untouched(getattr(part, name), value, published))
        elif isinstance(value, int | float) and name not in published and getattr(part, name) == value:
            yield name, part.label(name) or Text.same(name)


def _by_part(boiler: BoilerModel) -> Iterator[tuple[int, list[tuple[str, Text]]]]:
    if boiler.template is None or boiler.passport_checked:
        return
    template = TEMPLATES[boiler.template]
    yield 0, list(_untouched(boiler.furnace, template.boiler["furnace"], template.published))
    for part, surface in enumerate(boiler.surfaces, start=1):
        # Surfaces may have been added or removed, so each is compared with all the template's of its kind.
        alike = [data for data in template.boiler["surfaces"] if data["kind"] == surface.kind]
        yield (
            part,
            list(dict(found for data in alike for found in _untouched(surface, data, template.published)).items()),
        )


def fields_to_check(boiler: BoilerModel) -> list[str]:
    """For a form to mark: `boiler.surfaces[0].heating_area_m2` and so on."""
    return [f"{part_field(part)}.{name}" for part, fields in _by_part(boiler) for name, _ in fields]


def _other_size(boiler: BoilerModel) -> Iterator[Notice]:
    if boiler.template is None or not fields_to_check(boiler):
        return
    template, key = TEMPLATES[boiler.template], "nominal_steam_t_h" if boiler.kind == "steam" else "nominal_kw"
    if (own := getattr(boiler, key)) and (usual := template.boiler.get(key)) and not 1 / _ALIKE < own / usual < _ALIKE:
        message = Text(
            "The boiler's output is {ratio:.2g} times that of the template, “{name}”. Until its own dimensions are "
            "entered, the figures describe another boiler.",
            "Мощность котла составляет {ratio:.2g} от мощности шаблона «{name}». Пока не введены его собственные "
            "размеры, результаты относятся к другому котлу.",
        ).format(ratio=own / usual, name=template.name)
        yield Notice(code="template_of_another_size", message=message, field="boiler.template")


def notices(boiler: BoilerModel) -> list[Notice]:
    message = Text("{part}. Check against the passport: {names}.", "{part}. Сверьте с паспортом: {names}.")
    titles = boiler.titles()
    return [*_other_size(boiler)] + [
        Notice(
            code="check_against_passport",
            message=message.format(part=titles[part], names=Text.join((_lower(name) for _, name in fields), "; ")),
            field=part_field(part),
        )
        for part, fields in _by_part(boiler)
        if fields
    ]


def _lower(name: Text) -> Text:
    return Text(*(words[0].lower() + words[1:] for words in (name.en, name.ru)))
