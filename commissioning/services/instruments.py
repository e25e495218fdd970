"""An organisation's instruments, and assigning them to a campaign's readings."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TypeVar

from django.db import transaction

from calculations.notices import InputError, refuse
from calculations.quantities import addresses
from calculations.text import Text
from calculations.trust import instruments
from calculations.trust.presets import PRESETS
from commissioning.models import Campaign, User
from commissioning.models.instruments import CampaignInstrument, Instrument, InstrumentRecord
from commissioning.services import readings
from commissioning.services.campaigns import lock

Kept = TypeVar("Kept", bound=InstrumentRecord)
_ANALYSED = {key for name, preset in PRESETS.items() if name.startswith("analyser") for key in preset.measures}
_UNFIT = Text(
    "Choose one of the organisation's instruments that measures this quantity.",
    "Выберите прибор организации, который измеряет эту величину.",
)
_NO_ROW = Text("The campaign has no such reading.", "В испытаниях нет такой измеряемой величины.")


@dataclass(frozen=True)
class Assignment:
    """A reading, the copy that serves it, and all that could: the campaign's copies, then the organisation's others."""

    address: str
    copy: CampaignInstrument | None
    choices: list[InstrumentRecord]

    @property
    def name(self) -> Text:
        return addresses.name_of(self.address)


def save(record: Kept, case: instruments.Instrument) -> Kept:
    """A copy keeps the readings that it serves: `assign` alone changes them."""
    if not case.measures:
        raise InputError("measures", Text("Choose what it measures.", "Укажите, что измеряет прибор."))
    if isinstance(record, CampaignInstrument):
        if case.quantity.unit != record.case.quantity.unit:
            message = Text("It now measures another quantity.", "Теперь этот прибор измеряет другую величину.")
            raise InputError("measures", message)
        case = case.model_copy(update={"measures": record.case.measures})
        lock(record.campaign)
    record.data = case.model_dump(mode="json")
    record.save()
    return record


def is_outdated(copy: CampaignInstrument) -> bool:
    return (
        copy.original is not None
        and copy.original.case.model_copy(update={"measures": copy.case.measures}) != copy.case
    )


def refresh(copy: CampaignInstrument) -> CampaignInstrument:
    """Take the original's present data."""
    if copy.original is None:
        raise InputError(
            "original", Text("The organisation has no such instrument.", "У организации нет этого прибора.")
        )
    return save(copy, copy.original.case)


def as_offered(campaign: Campaign, assumed: instruments.Instrument) -> instruments.Instrument:
    """A start for a new instrument. A gas analyser's channels share its serial number and its verification."""
    typical = next((preset for preset in PRESETS.values() if list(preset.measures) == assumed.measures), None)
    known: dict[str, object] = {"name": str(typical.name if typical else assumed.quantity.name)}
    if _ANALYSED.issuperset(assumed.measures):
        channels = [copy.case for copy in campaign.instruments.all() if _keys(copy) <= _ANALYSED]
        known |= channels[-1].model_dump(include={"serial_number", "certificate", "verified_until"}) if channels else {}
    return assumed.model_copy(update=known)


def _keys(record: InstrumentRecord | None) -> set[str]:
    return {addresses.split(address)[0] for address in record.data["measures"]} if record else set()


def assignments(campaign: Campaign, user: User | None = None) -> list[Assignment]:
    """A user who is only a guest of the campaign chooses among its own copies."""
    copies = list(campaign.instruments.select_related("original"))
    unused = campaign.boiler.site.organisation.instruments.exclude(copies__campaign=campaign)
    others = list(unused.visible_to(user) if user else unused)
    cases = [copy.case for copy in copies]
    measured = [row.address for row in readings.in_order(campaign.rows.all()) if row.quantity]
    outlet, found = addresses.outlet_point(measured), []
    for address in measured:
        key, point = addresses.split(address)
        at = addresses.join(key, point or outlet) if addresses.quantity_at(key).group == "flue" else key
        serving = instruments.assigned(cases, at)
        choices: list[InstrumentRecord] = [
            copy
            for copy in copies
            if key in _keys(copy) | _keys(copy.original) and copy.case.quantity.unit == addresses.quantity_at(key).unit
        ]
        choices += [other for other in others if key in _keys(other)]
        copy = next((copy for copy, case in zip(copies, cases, strict=True) if case is serving), None)
        found.append(Assignment(address, copy, choices))
    return found


@transaction.atomic
def assign(campaign: Campaign, chosen: Mapping[str, str | None], user: User | None = None) -> None:
    """Gives each address the instrument or the copy with this key, or none. A copy left with no reading goes."""
    lock(campaign)
    present = {found.address: found for found in assignments(campaign, user)}
    refuse((f"assigned.{address}", _NO_ROW) for address in chosen if address not in present)
    wanted = {address: _choice(present[address], key) for address, key in chosen.items()}
    changed = {addresses.split(address)[0] for address, record in wanted.items() if record != present[address].copy}
    # A bare key serves every sampling point, so all the points of a changed quantity are written out.
    served: dict[InstrumentRecord, list[str]] = {
        copy: [address for address in copy.data["measures"] if addresses.split(address)[0] not in changed]
        for copy in campaign.instruments.all()
    }
    for address, found in present.items():
        if addresses.split(address)[0] in changed and (record := wanted.get(address, found.copy)):
            served.setdefault(record, []).append(address)
    for record, measures in served.items():
        data = record.data | {"measures": measures}
        if isinstance(record, Instrument):
            CampaignInstrument.objects.create(campaign=campaign, original=record, data=data)
        elif not measures:
            record.delete()
        elif data != record.data:
            record.data = data
            record.save()


def _choice(found: Assignment, key: str | None) -> InstrumentRecord | None:
    """An instrument that the campaign has a copy of stands for that copy."""
    for record in found.choices if key else []:
        if key in (str(record.pk), str(getattr(record, "original_id", record.pk) or record.pk)):
            return record
    if key:
        raise InputError(f"assigned.{found.address}", _UNFIT)
    return None


def obvious(found: list[Assignment]) -> dict[str, str | None]:
    """For each reading without an instrument, the only one that can measure it."""
    return {one.address: str(one.choices[0].pk) for one in found if one.copy is None and len(one.choices) == 1}
