"""Were the instruments fit for use: verified on the day, and read within their range?"""

from collections.abc import Iterator
from datetime import date
from typing import Annotated, Literal

from calculations.notices import Notice
from calculations.quantities import addresses
from calculations.schema import Label, Result
from calculations.text import Text
from calculations.trust.campaign import Campaign
from calculations.trust.instruments import Instrument

Standing = Literal["valid", "expired", "unknown"]
STANDINGS: dict[Standing, Text] = {
    "valid": Text("Valid", "Действует"),
    "expired": Text("Expired", "Истекла"),
    "unknown": Text("No date", "Срок не указан"),
}


class InstrumentUse(Result):
    """`addresses` are the readings that it gave, and `late_runs` the places of the runs after its verification."""

    instrument: Instrument
    addresses: list[str]
    late_runs: list[int]
    quantities: Annotated[Text, Label("Measures", "Измеряет")]
    range: Annotated[Text, Label("Range", "Диапазон")]
    error: Annotated[Text, Label("Limit of error", "Предел погрешности")]
    standing: Annotated[Standing, Label("Verification", "Поверка", STANDINGS)]


def instruments_used(campaign: Campaign, today: date) -> list[InstrumentUse]:
    """Those that gave a reading. A run without a time is taken to be of `today`."""
    days = [moment.date() if (moment := run.end or run.start) else today for run in campaign.runs]
    uses = []
    for instrument in campaign.instruments:
        read = [plain for plain in campaign.inputs if campaign.assigned(plain) is instrument]
        until, named = instrument.verified_until, [campaign.address(plain) for plain in read]
        late = [i for i, day in enumerate(days) if until and day > until and set(read) & set(campaign.readings[i])]
        if read:
            keys = dict.fromkeys(a if a in instrument.measures else addresses.split(a)[0] for a in named)
            uses.append(
                InstrumentUse(
                    instrument=instrument,
                    addresses=named,
                    late_runs=late,
                    quantities=Text.join(map(addresses.name_of, keys), "; "),
                    range=instrument.range_in_words,
                    error=instrument.error_in_words,
                    standing="unknown" if until is None else "expired" if late else "valid",
                )
            )
    return uses


def notices(campaign: Campaign, today: date) -> Iterator[Notice]:
    for use in instruments_used(campaign, today):
        instrument = use.instrument
        if instrument.verified_until is None:
            message = Text("{name}: no verification date is given.", "{name}: не указан срок действия поверки.")
            yield Notice(code="verification_unknown", message=message.format(name=instrument.name), severity="info")
        elif late := use.late_runs:
            message = Text(
                "{name}: the verification ran out on {day:%Y-%m-%d}, before runs {runs}. Verify or replace it.",
                "{name}: поверка истекла {day:%d.%m.%Y}, до опытов {runs}. Поверьте прибор или замените его.",
            ).format(name=instrument.name, day=instrument.verified_until, runs=campaign.names(late))
            yield Notice(code="verification_expired", message=message)


def out_of_range(campaign: Campaign, index: int) -> Iterator[Notice]:
    for plain, value in campaign.readings[index].items():
        instrument = campaign.assigned(plain)
        if instrument and not instrument.covers(value):
            address = campaign.address(plain)
            message = Text(
                "{quantity}: the reading is outside the range of {name}, where its stated error does not hold.",
                "{quantity}: показание вне диапазона прибора «{name}», паспортная погрешность не гарантируется.",
            ).format(quantity=addresses.name_of(address), name=instrument.name)
            yield Notice(code="outside_instrument_range", message=message, field=address)
