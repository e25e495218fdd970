"""The report's conclusions: drafted from the results, then the user's own."""

from dataclasses import dataclass

from calculations.quantities import UnitSystem
from calculations.text import Text
from calculations.tuning.tuning import Tuning
from commissioning.models.documents import Conclusions
from commissioning.services import studies
from commissioning.services.drafted_conclusions import draft
from commissioning.services.fingerprints import figures_of, fingerprint
from commissioning.services.trust import Assessment

STALE = Text(
    "The results have changed since these conclusions were written. Check them against the tables.",
    "Результаты изменились после того, как были написаны эти выводы. Сверьте их с таблицами.",
)


@dataclass(frozen=True)
class Wording:
    """`text` is what documents print. `basis` is the fingerprint of the present results."""

    text: str
    drafted: str
    edited: bool
    stale: bool
    basis: str


def wording(found: Assessment, system: UnitSystem, tuned: Tuning | None = None) -> Wording:
    """In the current language, unless the user wrote it. `tuned` saves working the tuning out again."""
    campaign = found.balanced.campaign
    saved = [[study.pk, study.case] for study in studies.for_report(campaign).filter(campaign=campaign, kind="savings")]
    remarks = sorted(remark.code for remark in found.remarks(found.balanced.card_runs) if remark.severity == "serious")
    basis = fingerprint(
        campaign.setup, figures_of(found.runs), found.criteria.limits, found.criteria.tuning, remarks, saved
    )
    drafted = "\n".join(map(str, draft(found, system, tuned)))
    own = Conclusions.objects.filter(campaign=campaign).first()
    return Wording(own.text if own else drafted, drafted, bool(own), bool(own and own.basis != basis), basis)


def save(found: Assessment, system: UnitSystem, text: str, basis: str = "") -> None:
    """`basis` is that of the results which the writer saw. A blank or unedited text follows the results again."""
    now, campaign = wording(found, system), found.balanced.campaign
    text = "\n".join(line.strip() for line in text.splitlines() if line.strip())
    if text in ("", now.drafted):
        Conclusions.objects.filter(campaign=campaign).delete()
    else:
        Conclusions.objects.update_or_create(campaign=campaign, defaults={"text": text, "basis": basis or now.basis})
