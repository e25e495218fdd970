"""The regime card as it is signed: with its signatories, validity and approval."""

import datetime
import re

from pydantic import BaseModel

from calculations.quantities import UnitSystem
from calculations.text import Text, current_language
from commissioning.models.documents import RegimeCard
from commissioning.services import cards, letterheads
from commissioning.services.balances import BalancedCampaign
from commissioning.services.remarks import Remark

DATE = Text("{day:%Y-%m-%d}", "{day:%d.%m.%Y}")
REGIME_CARD = Text("Regime card", "Режимная карта")
_BOILER = r"\b(?:кот[её]л|boiler)\b"
_LEADING_BOILER = re.compile(rf"^(?:(?:паровой|водогрейный|steam|hot-water) )?{_BOILER}(?!-)[ ,.:]*", re.IGNORECASE)


class Approved(BaseModel):
    number: int
    on: datetime.date
    valid_until: datetime.date
    reason: str
    version: str


class CardSheet(cards.Card):
    """A draft has no `approved`."""

    signatories: letterheads.Signatories
    validity_years: int
    approved: Approved | None = None

    @property
    def heading(self) -> Text:
        numbered = Text("Regime card No. {n}", "Режимная карта № {n}")
        return numbered.format(n=self.approved.number) if self.approved else REGIME_CARD

    @property
    def full_title(self) -> Text:
        """With the card's number at its own name, where it cannot be taken for the boiler's."""
        kind = Text(self.title.en.removeprefix(REGIME_CARD.en), self.title.ru.removeprefix(REGIME_CARD.ru))
        return Text.join([self.heading, after_boiler(kind, self.boiler)], "")

    @property
    def boiler_line(self) -> Text:
        """Its name, with the word "boiler" once."""
        said = re.search(_BOILER, self.boiler, re.IGNORECASE)
        return Text.same(self.boiler) if said else after_boiler(Text("Boiler", "Котёл"), self.boiler)

    @property
    def footnotes(self) -> list[Text]:
        """Everything that is printed under the table."""
        warnings = [
            Text.join([Text.same("* " * (r.severity == "serious")), in_words(r, regimes=True)], "")
            for r in self.warnings
        ]
        reason = Text("Reason for approving over the warnings: {why}", "Основание утверждения при замечаниях: {why}")
        reasons = [reason.format(why=self.approved.reason)] if self.approved and self.approved.reason else []
        return [*self.notes, *warnings, *reasons, self._validity]

    @property
    def _validity(self) -> Text:
        if self.approved:
            term = Text("Approved on {on}; valid until {until}.", "Карта утверждена {on} и действительна до {until}.")
            term = term.format(on=DATE.format(day=self.approved.on), until=DATE.format(day=self.approved.valid_until))
        else:
            term = Text("Valid for {n} from approval.", "Срок действия карты — {n} со дня утверждения.")
            term = term.format(n=_years(self.validity_years))
        sooner = Text(
            "Test again sooner after a major repair or a change of fuel or burners.",
            "После капитального ремонта, смены топлива или горелок испытания проводят досрочно.",
        )
        return Text.join([term, sooner], " ")


def after_boiler(words: Text, name: str) -> Text:
    """Words that end in "boiler", and then its name, which often has that word too: "Котёл № 1"."""
    rest = _LEADING_BOILER.sub("", name)
    joined = (
        Text("{words} “{name}”", "{words} «{name}»")
        if re.search(_BOILER, rest, re.IGNORECASE)
        else Text.same("{words} {name}")
    )
    return joined.format(words=words, name=rest) if rest else words


def _years(n: int) -> Text:
    return Text(f"{n} year{'s' * (n > 1)}", f"{n} {'год' if n == 1 else 'года' if n < 5 else 'лет'}")


def in_words(remark: Remark, *, regimes: bool = False) -> Text:
    """With the runs that it is about."""
    if not remark.runs:
        return remark.message
    one, many = (
        (Text("Regime", "Режим"), Text("Regimes", "Режимы"))
        if regimes
        else (Text("Run", "Опыт"), Text("Runs", "Опыты"))
    )
    lead = many if remark.runs[1:] else one
    return Text.same("{lead} {runs}. {words}").format(lead=lead, runs=", ".join(remark.runs), words=remark.message)


def draft(b: BalancedCampaign, system: UnitSystem) -> CardSheet:
    site = b.campaign.boiler.site
    return CardSheet(
        **dict(cards.card(b, system)),
        signatories=letterheads.signatories(site),
        validity_years=letterheads.letterhead_of(site.organisation).validity_years,
    )


def frozen(card: RegimeCard, system: UnitSystem) -> CardSheet:
    """In the current language. Nothing is calculated again."""
    return CardSheet.model_validate(card.snapshot["sheets"][current_language()][system])
