"""Everything that a campaign's documents draw on, each part worked out once."""

from collections.abc import Sequence
from functools import cached_property

from calculations.quantities import UnitSystem
from calculations.text import Text, current_language
from calculations.tuning.tuning import Tuning
from commissioning.documents import card, signing
from commissioning.models import Campaign, Study
from commissioning.services import approvals, balances, conclusions, letterheads, studies, trust, tuning
from commissioning.services.remarks import Remark
from commissioning.typesetting import model as m


class Subject:
    """Made and used under the document's language."""

    def __init__(self, campaign: Campaign, units: UnitSystem) -> None:
        self.campaign, self.units = campaign, units
        self.b = balances.balance(campaign, sheets=True)
        self.trust = trust.assess(self.b)
        self.standing = approvals.standing(self.b, units)
        # The live sheet names today's signatories; an approved card's own are on its page.
        self.sheet = self.standing.draft
        self.letterhead = letterheads.letterhead_of(campaign.boiler.site.organisation)

    @cached_property
    def tuning(self) -> Tuning:
        return tuning.tune(self.b)

    @cached_property
    def conclusions(self) -> conclusions.Wording:
        return conclusions.wording(self.trust, self.units, self.tuning)

    @cached_property
    def remarks(self) -> list[Remark]:
        """What is still open. A lesser warning about a run that is not on the card is history."""
        on_card = {run.run.name for run in self.b.card_runs}
        return [
            remark
            for remark in self.trust.remarks(self.b.filled_runs)
            if remark.severity == "serious"
            or (remark.severity == "warning" and (not remark.runs or on_card & {*remark.runs}))
        ]

    @cached_property
    def studies(self) -> list[Study]:
        return list(studies.for_report(self.campaign))

    @property
    def draft(self) -> bool:
        return self.standing.current is None

    def head(self, title: Text, *, approved: bool = True) -> list[m.Block]:
        """The top of a document that has no title page."""
        approvals = [m.Approvals(signing.approvals(self.sheet))] if approved else []
        top = signing.letterhead(self.sheet, self.letterhead.logo)
        return [top, *approvals, m.Title(title, card.about(self.sheet))]

    def document(self, title: Text, blocks: Sequence[m.Block], *, draft: bool) -> m.Document:
        name = f"{title}. {self.sheet.boiler}"
        author, date = self.sheet.organisation, self.campaign.date
        return m.Document(name, blocks, current_language(), self.units, draft, name, author, date)
