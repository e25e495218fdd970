"""A campaign's warnings, each said once for all the runs that have it."""

import re
from collections.abc import Sequence

from pydantic import BaseModel, Field

from calculations.balance.setup import Setup
from calculations.notices import SEVERITIES, Notice, Severity
from calculations.text import Text
from commissioning.services.balances import BalancedCampaign, BalancedRun

_NUMBER = re.compile(r"([0-9]+(?:[.,][0-9]+)?)")
_ABOUT_A_CELL = ("unreadable_cell", "impossible_reading")
# These name a reading, or nothing, but are usually put right in the setup.
_MENDED_IN_SETUP = {
    "q5_missing": "boiler.q5_nominal_pct",
    "q6_missing": "boiler.fly_ash_share_pct",
    "fly_ash_share_assumed": "boiler.fly_ash_share_pct",
    "steam_meter_uncorrected": "boiler.orifice_p_mpa_g",
    "condensing_unexpected": "boiler.condensing",
    "fuel_flow_unused": "fuel.library",
}


class Remark(BaseModel):
    """`runs` is empty if it is about the whole campaign. `setup_field` is for a page's link, and is not stored."""

    code: str
    severity: Severity
    message: Text
    runs: list[str]
    setup_field: str = Field("", exclude=True)


def remarks(b: BalancedCampaign, runs: Sequence[BalancedRun], *, numbered: bool = False) -> list[Remark]:
    """The balance's own."""
    return gathered(warnings_of(b, runs, numbered=numbered))


def labelled(runs: Sequence[BalancedRun], *, numbered: bool) -> list[tuple[str, BalancedRun]]:
    """Runs go by name, or by their column's number."""
    return [(str(number) if numbered else run.run.name, run) for number, run in enumerate(runs, start=1)]


def warnings_of(b: BalancedCampaign, runs: Sequence[BalancedRun], *, numbered: bool) -> list[tuple[str, Notice]]:
    names = {row.address: row.name for row in b.rows}
    found = [("", warning) for warning in b.balance.warnings]
    for label, run in labelled(runs, numbered=numbered):
        for warning in run.balance.warnings:
            if warning.code in _ABOUT_A_CELL:
                message = Text.join([names[warning.field or ""], warning.message], ". ")
                warning = warning.model_copy(update={"message": message})
            found.append((label, warning))
    return found


def gathered(warnings: Sequence[tuple[str, Notice]]) -> list[Remark]:
    """From pairs of a run's name and a warning; the gravest first.

    Warnings that differ only in their figures become one, with the figures in the order of the runs: "141 / 147 %".
    """
    alike: dict[tuple[object, ...], list[tuple[str, Notice]]] = {}
    for name, w in warnings:
        wording = [_NUMBER.sub("0", words) if name else words for words in (w.message.en, w.message.ru)]
        alike.setdefault((w.code, w.severity, *wording), []).append((name, w))
    merged = [
        Remark(
            code=group[0][1].code,
            severity=group[0][1].severity,
            message=Text(_merged([w.message.en for _, w in group]), _merged([w.message.ru for _, w in group])),
            runs=[name for name, _ in group if name],
            setup_field=_setup_field(group[0][1]),
        )
        for group in alike.values()
    ]
    return sorted(merged, key=lambda remark: SEVERITIES.index(remark.severity))


def _setup_field(warning: Notice) -> str:
    field = _MENDED_IN_SETUP.get(warning.code, warning.field or "")
    return field if field.partition(".")[0] in Setup.model_fields else ""


def _merged(messages: list[str]) -> str:
    pieces = zip(*map(_NUMBER.split, messages), strict=True)
    return "".join(same[0] if len(set(same)) == 1 else " / ".join(same) for same in pieces)
