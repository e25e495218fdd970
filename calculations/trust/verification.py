"""Were the instruments fit for use: verified on the day, and read within their range?"""

from collections.abc import Iterator
from datetime import date

from calculations.notices import Notice
from calculations.quantities import addresses
from calculations.text import Text
from calculations.trust.campaign import Campaign
from calculations.trust.instruments import Instrument


def _in_use(campaign: Campaign) -> list[tuple[Instrument, list[int]]]:
    uses: dict[int, tuple[Instrument, list[int]]] = {}
    for index, readings in enumerate(campaign.readings):
        for instrument in filter(None, map(campaign.assigned, readings)):
            uses.setdefault(id(instrument), (instrument, []))[1].append(index)
    return list(uses.values())


def notices(campaign: Campaign, today: date) -> Iterator[Notice]:
    """A run without a time is taken to be of `today`."""
    days = [moment.date() if (moment := run.end or run.start) else today for run in campaign.runs]
    for instrument, runs in _in_use(campaign):
        if instrument.verified_until is None:
            message = Text("{name}: no verification date is given.", "{name}: не указан срок действия поверки.")
            yield Notice(code="verification_unknown", message=message.format(name=instrument.name), severity="info")
        elif late := sorted({index for index in runs if days[index] > instrument.verified_until}):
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
