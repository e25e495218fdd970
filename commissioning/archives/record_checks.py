"""What the API demands of each kind of record, demanded of an archive's."""

import math
import re
from collections.abc import Callable
from typing import Any

from pydantic import ValidationError

from calculations import kinds
from calculations.balance import setup
from calculations.notices import InputError
from calculations.quantities import addresses
from calculations.schema import Case
from calculations.text import LANGUAGES, Text
from calculations.trust.instruments import Instrument
from calculations.tuning.criteria import Criteria
from commissioning.archives import source_checks
from commissioning.archives.contents import Entry
from commissioning.archives.field_checks import BAD_VALUE
from commissioning.archives.file import ArchiveFile
from commissioning.models import Row
from commissioning.models.accounts import UNIT_SYSTEMS
from commissioning.models.campaigns import OWN_PREFIX
from commissioning.services import cards, cells
from commissioning.services.card_sheets import CardSheet
from commissioning.typesetting.logo import Logo

_MOST_CARD_ROWS = 400
_NO_READING = Text("There is no such reading.", "Такого параметра нет.")
_NOT_AS_TYPED = Text("The stored number is not what was typed.", "Сохранённое число не совпадает с введённым.")
_BACKWARDS = Text("The run ends before it starts.", "Опыт кончается раньше, чем начинается.")
_NOT_AS_PRINTED = Text("It differs from the card as printed.", "Не совпадает с напечатанной картой.")


def require(holds: Any, field: str, message: Text = BAD_VALUE) -> None:
    if not holds:
        raise InputError(field, message)


def _within(given: Any, whole: Any) -> bool:
    if isinstance(given, dict) and isinstance(whole, dict):
        return all(key in whole and _within(value, whole[key]) for key, value in given.items())
    return bool(given == whole)


def _typed(entry: Entry, name: str, case: type[Case], *needed: str) -> Any:
    """The data stay as they came, unless parsing has changed a value or supplied one that is `needed`."""
    given, typed = entry.fields[name], case.parse(entry.fields[name])
    whole = typed.model_dump(mode="json")
    if not _within(given, whole) or any(given.get(key) != whole[key] for key in needed):
        entry.fields[name] = whole
    return typed


def _campaign(entry: Entry, _: ArchiveFile) -> None:
    require(_typed(entry, "setup", setup.Setup, "fuel").boiler, "setup.boiler")
    rows = [] if entry.fields["card_rows"] is None else entry.fields["card_rows"]
    require(isinstance(rows, list) and len(rows) <= _MOST_CARD_ROWS, "card_rows")
    require(all(isinstance(address, str) for address in rows), "card_rows")
    cards.check_rows(None, [address for address in rows if not address.startswith(OWN_PREFIX)])


def _row(entry: Entry, _: ArchiveFile) -> None:
    address, unit = entry.fields["address"], entry.fields["unit"]
    if re.fullmatch(f"{OWN_PREFIX}[0-9a-f]+", address):
        require(entry.fields["label"].strip(), "label")
    else:
        require(addresses.is_reading(address), "address", _NO_READING)
        require(not unit or unit in [known.key for known in addresses.quantity_at(address).units()], "unit")


def _run(entry: Entry, _: ArchiveFile) -> None:
    start, end = entry.fields["started_at"], entry.fields["ended_at"]
    require(not (start and end) or start <= end, "ended_at", _BACKWARDS)


def _reading(entry: Entry, _: ArchiveFile) -> None:
    """Text that is no possible value stays as typed, as in the grid, but never comes with a number."""
    fields, quantity = entry.fields, Row(address=entry.parents["row"].fields["address"]).quantity
    require(fields["unit"] in ([known.key for known in quantity.units()] if quantity else [""]), "unit")
    require((fields["spread"] or 0) >= 0, "spread")
    meaning = cells.interpret(quantity, fields["text"], fields["unit"])
    for name, meant in (("value", meaning.value), ("high", meaning.high)):
        if fields[name] is None:
            fields[name] = meant
        else:
            agrees = meant is not None and math.isclose(fields[name], meant, rel_tol=1e-9, abs_tol=1e-12)
            require(agrees, name, meaning.problem or _NOT_AS_TYPED)


def _instrument(entry: Entry, _: ArchiveFile) -> None:
    require(_typed(entry, "data", Instrument, "name", "measures").measures, "measures")


def _study(entry: Entry, _: ArchiveFile) -> None:
    """A result that today's code cannot read is worked out again."""
    require("boiler" in entry.parents or "campaign" not in entry.parents, "boiler")
    kind = kinds.get(entry.fields["kind"])
    _typed(entry, "case", kind.case_type)
    try:
        kind.result_type.model_validate(entry.fields["result"])
    except ValidationError:
        entry.fields["result"] = None


def _card(entry: Entry, file: ArchiveFile) -> None:
    fields = entry.fields
    require(fields["language"] in LANGUAGES, "language")
    require(fields["units"] in UNIT_SYSTEMS, "units")
    require(fields["fuel_kind"] in ("gas", "liquid", "solid"), "fuel_kind")
    require(all(isinstance(words, str) for words in vars(Text(**fields["fuel_name"])).values()), "fuel_name")
    require(fields["approved_on"] <= fields["valid_until"], "valid_until")
    require({"inputs", "results"} <= fields["snapshot"].keys(), "snapshot")
    stated = {name: fields[name] for name in ("number", "valid_until", "reason", "version")}
    for language in LANGUAGES:
        for system in UNIT_SYSTEMS:
            sheet = fields["snapshot"]["sheets"][language][system]
            CardSheet.model_validate(sheet)
            require(sheet["approved"] == stated | {"on": fields["approved_on"]}, "snapshot", _NOT_AS_PRINTED)
    blobs = {name: file.blob(fields[name]) for name in ("pdf", "docx", "logo")}
    file.count_unpacked(sum(map(len, blobs.values())))
    require(blobs["pdf"].startswith(b"%PDF-"), "pdf")
    require(blobs["docx"].startswith(b"PK"), "docx")
    if blobs["logo"]:
        Logo.read(blobs["logo"])


CHECKS: dict[str, Callable[[Entry, ArchiveFile], Any]] = {
    "boiler": lambda entry, _: _typed(entry, "passport", setup.Boiler, "kind"),
    "campaign": _campaign,
    "row": _row,
    "run": _run,
    "reading": _reading,
    "instrument": _instrument,
    "campaigninstrument": _instrument,
    "campaigncriteria": lambda entry, _: _typed(entry, "data", Criteria),
    "study": _study,
    "source": source_checks.source,
    "excerpt": source_checks.excerpt,
    "regimecard": _card,
}
