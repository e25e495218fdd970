"""A change in the engineer's words."""

from collections.abc import Iterable, Iterator
from datetime import date, datetime
from typing import Any
from uuid import UUID

from django.utils import timezone
from pydantic import BaseModel

from calculations.balance import setup
from calculations.fuels.components import components_of
from calculations.fuels.fuel import Fuel
from calculations.quantities import QUANTITIES, UnitSystem
from calculations.quantities.numbers import format_number
from calculations.quantities.units import UNITS, convert
from calculations.text import Text
from calculations.trust.campaign import RUN_KINDS
from calculations.trust.instruments import Instrument
from calculations.tuning.criteria import Criteria
from commissioning.models import Binned, Campaign, Change
from commissioning.models.accounts import ROLES
from commissioning.models.documents import CARD_STATUSES
from commissioning.models.sources import PASTE_NAME, PASTED_TABLE
from commissioning.presentation.shapes import shape_of

KINDS_OF_RECORD = {
    "organisation": Text("Organisation", "Организация"),
    "membership": Text("Member", "Сотрудник"),
    "invitation": Text("Invitation", "Приглашение"),
    "share": Text("Shared access", "Общий доступ"),
    "customerlink": Text("Customer's link", "Ссылка для заказчика"),
    "site": Text("Boiler house", "Котельная"),
    "boiler": Text("Boiler", "Котёл"),
    "fuel": Text("Fuel", "Топливо"),
    "campaign": Text("Campaign", "Испытания"),
    "run": Text("Run", "Опыт"),
    "row": Text("Row", "Строка"),
    "reading": Text("Reading", "Замер"),
    "comment": Text("Comment", "Комментарий"),
    "study": Text("Calculation", "Расчёт"),
    "instrument": Text("Instrument", "Прибор"),
    "campaigninstrument": Text("Campaign's instrument", "Прибор испытаний"),
    "campaigncriteria": Text("Limits and criteria", "Нормы и критерии"),
    "conclusions": Text("Conclusions", "Выводы"),
    "sitesignatories": Text("Customer's signatories", "Подписи заказчика"),
    "letterhead": Text("Letterhead", "Бланк организации"),
    "source": Text("File", "Файл"),
    "excerpt": Text("A run's lines in a file", "Строки опыта в файле"),
    "regimecard": Text("Regime card", "Режимная карта"),
}
_FIELDS = {
    "name": Text("Name", "Название"),
    "label": Text("Name", "Название"),
    "address": Text("Address", "Адрес"),
    "customer": Text("Customer", "Заказчик"),
    "model": Text("Model", "Марка"),
    "registration_number": Text("Registration number", "Регистрационный номер"),
    "burners": Text("Burners or grate", "Горелки или топка"),
    "date": Text("Date", "Дата"),
    "fuel_name": Text("Fuel", "Топливо"),
    "card_rows": Text("Rows of the card", "Строки карты"),
    "card_notes": Text("Notes of the card", "Примечания к карте"),
    "kind": Text("Kind", "Вид"),
    "started_at": Text("Start", "Начало"),
    "ended_at": Text("End", "Окончание"),
    "note": Text("Note", "Примечание"),
    "unit": Text("Unit", "Ед. изм."),
    "role": Text("Role", "Роль"),
    "can_edit": Text("May edit", "Может изменять"),
    "in_report": Text("Include in the report", "Включать в отчёт"),
    "case": Text("Input", "Исходные данные"),
    "text": Text("Text", "Текст"),
    "offset_s": Text("Clock offset, s", "Поправка часов, с"),
    "imported_at": Text("Imported", "Загружен"),
    "status": Text("Status", "Состояние"),
    "choices": Text("How the file is read", "Как читать файл"),
    "sheet": Text("Sheet", "Лист"),
    "city": Text("City", "Город"),
    "validity_years": Text("Cards are valid for, years", "Срок действия карт, лет"),
    "head_position": Text("Position of the one who agrees", "Должность согласующего"),
    "head_name": Text("Agreed by", "Согласующий"),
    "engineer_position": Text("Engineer's position", "Должность наладчика"),
    "engineer_name": Text("Commissioning engineer", "Наладчик"),
    "approver_position": Text("Approver's position", "Должность утверждающего"),
    "approver_name": Text("Approver", "Утверждающий"),
    "keeper_position": Text("Position of the one in charge", "Должность ответственного"),
    "keeper_name": Text("In charge of the boiler house", "Ответственный за котельную"),
}
_OTHER = Text("Other data", "Прочие данные")
_CASES: dict[str, Any] = {"setup": setup.Setup, "passport": setup.Boiler, "analysis": Fuel}
_DATA: dict[str, Any] = {"instrument": Instrument, "campaigninstrument": Instrument, "campaigncriteria": Criteria}
_CHOICES: dict[str, Any] = {"kind": RUN_KINDS, "role": ROLES, "unit": {key: unit.label for key, unit in UNITS.items()}}
_CHOICES["status"] = CARD_STATUSES
_NOTHING = "—"


class Difference(BaseModel):
    """Both values are blank where they are too large to show."""

    name: Text
    before: str
    after: str


def kind_of(model: str) -> Text:
    return KINDS_OF_RECORD.get(model, _OTHER)


def name_of(model: str, name: Text) -> Text:
    return PASTED_TABLE if (model, name.en) == ("source", PASTE_NAME) else name


def field_name(path: str) -> Text | None:
    """Of a record's field or of a quantity in a case; None for one that users never meet."""
    key = path.rpartition(".")[2]
    return QUANTITIES[key].name if key in QUANTITIES else _FIELDS.get(key)


def differences(change: Change, system: UnitSystem) -> list[Difference]:
    shown = change.model == "reading" or change.action == "changed"
    return between(change.model, change.before, change.after, system) if shown else []


def between(model: str, old: dict[str, Any], new: dict[str, Any], system: UnitSystem) -> list[Difference]:
    """`old` and `new` hold the fields that differ, or all of a cell's."""
    if model == "reading":
        return [Difference(name=Text.same(""), before=cell(old), after=cell(new))]
    found: list[Difference] = []
    for name, after in new.items():
        before = old[name]
        if case := _DATA.get(model) if name == "data" else _CASES.get(name):
            found += in_case(case, before, after, system)
        elif name in _FIELDS and not any(isinstance(value, dict | list) for value in (before, after)):
            words = [_field_words(name, value) for value in (before, after)]
            found.append(Difference(name=_FIELDS[name], before=words[0], after=words[1]))
        else:
            found.append(Difference(name=_FIELDS.get(name, _OTHER), before="", after=""))
    return list({repr(difference): difference for difference in found}.values())


def cell(fields: dict[str, Any]) -> str:
    unit = UNITS.get(fields.get("unit", ""))
    return f"{fields['text']} {unit.label if unit else ''}".strip() if fields else _NOTHING


def _field_words(name: str, value: Any) -> str:
    if value and name == "date":
        return f"{date.fromisoformat(value):%d.%m.%Y}"
    if value and name.endswith("_at"):
        moment = datetime.fromisoformat(value)
        # A run's times are the site's wall clock, and are never shifted.
        return f"{timezone.localtime(moment) if name == 'imported_at' else moment:%d.%m.%Y %H:%M:%S}"
    return _words(value, _CHOICES.get(name, {}))


def _words(value: Any, choices: Any) -> str:
    if isinstance(value, bool):
        return str(Text("yes", "да") if value else Text("no", "нет"))
    return (
        _NOTHING
        if value in (None, "")
        else str(choices.get(value) or (format_number(value) if isinstance(value, float) else value))
    )


def in_case(model: Any, before: dict[str, Any], after: dict[str, Any], system: UnitSystem) -> Iterator[Difference]:
    for key, info in model.model_fields.items():
        old, new = before.get(key), after.get(key)
        if old == new:
            continue
        if isinstance(old, list) or isinstance(new, list):
            yield Difference(name=model.label(key) or _OTHER, before="", after="")
        elif inner := shape_of(info.annotation).model:
            yield from in_case(inner, old or {}, new or {}, system)
        elif isinstance(old, dict) and isinstance(new, dict):
            for part, name in (components_of("gas") | components_of("solid")).items():
                if old.get(part) != new.get(part):
                    yield Difference(name=name, before=_words(old.get(part), {}), after=_words(new.get(part), {}))
        else:
            name, values = model.label(key) or _OTHER, [old, new]
            if quantity := QUANTITIES.get(key):
                unit = quantity.display_unit(system)
                name = Text.join([name, unit.label])
                values = [v if v is None else float(f"{convert(v, quantity.unit, unit.key):.6g}") for v in values]
            yield Difference(
                name=name, before=_words(values[0], model.choices(key)), after=_words(values[1], model.choices(key))
            )


def campaigns_of(traces: Iterable[Change | Binned]) -> dict[UUID | None, Campaign]:
    """With their boilers' names, for saying where each happened. One that has been deleted is absent."""
    found: dict[UUID | None, Campaign] = (
        Campaign.objects.select_related("boiler")
        .only("name", "boiler__name")
        .in_bulk({trace.campaign_key for trace in traces})
    )
    return found
