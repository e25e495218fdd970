"""The independent sources of error in a campaign, each as the standard uncertainty that it gives the readings."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

import numpy as np

from calculations import numerics
from calculations.arrays import Array
from calculations.notices import Notice
from calculations.quantities import QUANTITIES, addresses
from calculations.quantities.units import UNITS
from calculations.text import Text
from calculations.trust.campaign import Campaign, Run

Origin = Literal["instrument", "assumed", "scatter"]
ORIGINS: dict[Origin, Text] = {
    "instrument": Text("Instrument", "Прибор"),
    "assumed": Text("Assumed", "Принято"),
    "scatter": Text("Scatter of readings", "Разброс отсчётов"),
}
# A limit of error bounds a rectangular distribution.
LIMIT_OVER_STANDARD = math.sqrt(3)
# These two are scaled, not shifted: their entries in `Source.shifts` are relative.
HEATING_VALUE, SURROUNDINGS = "lhv_kj", "q5_pct"


@dataclass(frozen=True)
class Source:
    """An instrument errs the same way in every run; scatter is new in each."""

    address: str
    name: Text
    origin: Origin
    shifts: dict[str, Array]

    @property
    def shared(self) -> bool:
        return self.origin != "scatter"


def lhv_error_pct(campaign: Campaign) -> float:
    given = campaign.assumptions.lhv_error_pct
    return given if given is not None else 5.0 if campaign.setup.fuel.kind == "solid" else 2.0


def sources_of(campaign: Campaign) -> list[Source]:
    each = np.full(len(campaign.runs), 1 / 100 / LIMIT_OVER_STANDARD)
    limits = {HEATING_VALUE: lhv_error_pct(campaign), SURROUNDINGS: campaign.assumptions.q5_error_pct}
    general = [Source(key, QUANTITIES[key].name, "assumed", {key: limit * each}) for key, limit in limits.items()]
    return [*_instruments(campaign), *_scatter(campaign), *general]


def _measured(campaign: Campaign) -> list[str]:
    return [address for address in campaign.inputs if campaign.instrument(address)]


def _instruments(campaign: Campaign) -> Iterator[Source]:
    """One probe carried along the gas path is one source. Two thermometers of one make are two."""
    channels: dict[tuple[int, str], list[str]] = {}
    for address in _measured(campaign):
        channels.setdefault((id(campaign.instrument(address)), addresses.split(address)[0]), []).append(address)
    for (_, key), read in channels.items():
        shifts = {a: np.array([campaign.limit(a, v) for v in campaign.inputs[a]]) / LIMIT_OVER_STANDARD for a in read}
        address = campaign.address(read[0]) if len(read) == 1 else key
        name, own = addresses.name_of(address), campaign.assigned(read[0])
        if own:
            name = Text.same("{quantity} ({instrument})").format(quantity=name, instrument=own.name)
        yield Source(address, name, "instrument" if own else "assumed", shifts)


def _of_the_mean(run: Run, plain: str, named: str, memory_min: float) -> float:
    """s/√n, widened by Student's factor. Neighbouring readings of a log repeat each other, and count once."""
    address = named if named in run.deviations else plain
    count: float = run.counts.get(address, 0)
    if count < 2:
        return 0.0
    student = max(1.0, float(numerics.stdtrit(count - 1, 0.97725)) / 2)
    if run.minutes is not None and run.minutes > 0:
        count = min(count, 1 + run.minutes / memory_min)
    return student * run.deviations.get(address, 0) / math.sqrt(count)


def _scatter(campaign: Campaign) -> Iterator[Source]:
    memory = campaign.assumptions.log_memory_min
    for plain in _measured(campaign):
        address = campaign.address(plain)
        shift = np.array([_of_the_mean(run, plain, address, memory) for run in campaign.runs])
        if shift.any():
            yield Source(address, addresses.name_of(address), "scatter", {plain: shift})


def assumption_notices(campaign: Campaign) -> Iterator[Notice]:
    """Says what was taken where the user gave nothing."""
    taken: dict[str, Text] = {}
    for address in _measured(campaign):
        if not campaign.assigned(address):
            quantity, value = addresses.quantity_at(address), float(np.nanmean(campaign.inputs[address]))
            limit, unit = campaign.limit(address, value), UNITS[quantity.unit].label
            if quantity.key.endswith(("_h", "_kw")) and value:
                limit, unit = 100 * limit / value, Text.same("%")
            entry = Text.same("{name} ±{limit} {unit}")
            taken[quantity.key] = entry.format(name=quantity.name, limit=float(f"{limit:.2g}"), unit=unit)
    if taken:
        message = Text(
            "No instrument is assigned to these readings, so typical errors are assumed: {taken}.",
            "Для этих величин не назначены приборы, поэтому приняты типовые погрешности: {taken}.",
        )
        yield Notice(code="instruments_assumed", message=message.format(taken=Text.join(taken.values(), "; ")))
    message = Text(
        "The heating value is taken as good to ±{lhv} %, and q₅ to ±{q5} % of its value. "
        "Uneven gas across the flue is not counted.",
        "Погрешность теплоты сгорания принята ±{lhv} %, а q₅ — ±{q5} % от её величины. "
        "Неравномерность газов по сечению газохода не учтена.",
    ).format(lhv=lhv_error_pct(campaign), q5=float(campaign.assumptions.q5_error_pct))
    yield Notice(code="errors_assumed", message=message, severity="info")
