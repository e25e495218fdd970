"""A saved calculation keeps its own copy of what it was given. These tell when the records have moved on."""

from calculations.fuels.fuel import Fuel
from calculations.notices import Notice
from calculations.text import Text
from commissioning.modelling import calibrations
from commissioning.models import Study
from commissioning.models.documents import RegimeCard
from commissioning.services import savings

_LATER_CARD = Text(
    "{name}: card No. {n} was approved on {on:%d.%m.%Y}, after this calculation was started. Start a new one.",
    "{name}: режимная карта № {n} утверждена {on:%d.%m.%Y}, уже после создания этого расчёта. Создайте новый.",
)


def warnings(study: Study) -> list[Notice]:
    if study.result is None:
        return []
    reason = calibrations.notice_for(study) or (savings.OUTDATED if savings.outdated(study) else None)
    return [*([Notice(code="study_outdated", message=reason)] if reason else []), *_later_cards(study)]


def _later_cards(study: Study) -> list[Notice]:
    """Those newer than a sharing's own copy of the curves."""
    if study.kind != "load-dispatch" or study.created_at is None:
        return []
    cards = RegimeCard.objects.filter(
        boiler__site=study.site,
        status="approved",
        fuel_kind=Fuel.parse(study.case["fuel"]).kind,
        created_at__gt=study.created_at,
    )
    return [
        Notice(code="later_card", message=_LATER_CARD.format(name=card.boiler_name, n=card.number, on=card.approved_on))
        for card in cards.defer(*RegimeCard.BULKY)
    ]
