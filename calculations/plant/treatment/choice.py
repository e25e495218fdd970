"""The simplest scheme that keeps every limit, and why the others were passed over."""

from typing import Annotated

from calculations.plant.treatment.case import SCHEMES, SchemeName, TreatmentCase
from calculations.plant.treatment.chemistry import verdicts, water_of
from calculations.schema import Label, Result
from calculations.sheet import Sheet
from calculations.text import Text

TOO_SALTY = Text(
    "The treated water is saltier than the boiler water may be; it needs desalting.",
    "Солесодержание воды после обработки выше допустимого для котловой: нужно обессоливание.",
)
_COPPER = Text("Ammonia in the steam is ruled out here.", "Аммиак в паре здесь недопустим.")
_HOLDS = Text("Every limit holds.", "Все нормы выполняются.")
_NITRATE = Text("It would serve with NaNO₃ dosing.", "Допустима при дозировании NaNO₃.")
# Na-NH₄ goes before H-Na because it needs no acid.
_SIMPLEST_FIRST: tuple[SchemeName, ...] = ("na", "na_na", "na_nh4", "h_na")


class Option(Result):
    scheme: Annotated[SchemeName, Label("Scheme", "Схема", SCHEMES)]
    serves: Annotated[bool, Label("Serves", "Подходит")]
    reason: Annotated[Text, Label("Why", "Обоснование")]
    possible: bool
    misses: list[str]


def _option(case: TreatmentCase, scheme: SchemeName) -> Option:
    found = verdicts(case, water_of(case, scheme, Sheet()))
    missed = [verdict for verdict in found if not verdict.holds]
    words = Text("{name}: {found}, the limit being {allowed}.", "{name}: {found} при норме {allowed}.")
    reasons = [words.format(name=v.name, found=v.found, allowed=v.allowed) for v in missed]
    barred = [TOO_SALTY] * (not found) + [_COPPER] * (scheme == "na_nh4" and case.copper)
    misses = [verdict.key for verdict in missed]
    reasons += barred + [_NITRATE] * (misses == ["relative_alkalinity_pct"] and not barred)
    reason = Text.join(reasons or [_HOLDS], " ")
    return Option(scheme=scheme, serves=not reasons, reason=reason, possible=not barred, misses=misses)


def options(case: TreatmentCase) -> list[Option]:
    return [_option(case, scheme) for scheme in _SIMPLEST_FIRST if case.steam or scheme != "na_nh4"]


def best(listed: list[Option]) -> SchemeName:
    """Where none serves, the one that misses fewest limits."""
    return min(listed, key=lambda option: (not option.possible, len(option.misses))).scheme
