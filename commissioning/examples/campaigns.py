"""The examples as records."""

from collections.abc import Callable
from functools import partial

from django.db import transaction

from calculations.quantities.numbers import format_number
from calculations.text import Text, for_storage
from calculations.trust import campaign as tested
from commissioning.examples import constructed
from commissioning.examples.cards import CARDS, PublishedCard
from commissioning.models import Boiler, Campaign, Organisation, Site
from commissioning.models.instruments import CampaignInstrument
from commissioning.services import campaigns, criteria, readings, run_import, savings, studies

_EARLIER = "constructed-earlier"
_ROUBLES = Text("RUB", "руб.")
_SITE = Text("Example boiler house", "Котельная для примеров")


def _from_card(card: PublishedCard, site: Site) -> Campaign:
    passport = card.setup.model_dump(mode="json")["boiler"]
    boiler = Boiler.objects.create(site=site, name=card.boiler, model=card.boiler, passport=passport)
    campaign = campaigns.create_campaign(
        boiler, card.setup, name=str(card.title), card_notes=str(card.note), example=card.name
    )
    runs = run_import.add_runs(campaign, card.dataset())
    assumed = card.assumed.items()
    readings.write(campaign, [readings.Entry(run, key, format_number(value)) for run in runs for key, value in assumed])
    return campaign


def _from_runs(boiler: Boiler, example: str, title: Text, runs: list[tested.Run]) -> Campaign:
    day = max(run.end for run in runs if run.end).date()
    campaign = campaigns.create_campaign(
        boiler, constructed.SETUP, name=str(title), date=day, card_notes=str(constructed.NOTE), example=example
    )
    campaign.rows.exclude(address__in=runs[0].readings).delete()
    entries = []
    for run in runs:
        times = {"started_at": run_import.wall_clock(run.start), "ended_at": run_import.wall_clock(run.end)}
        stored = campaigns.add_run(campaign, run.name, kind=run.kind, **times)
        entries += [
            readings.Entry(stored, a, format_number(value), spread=run.deviations.get(a), count=run.counts.get(a))
            for a, value in run.readings.items()
        ]
    readings.write(campaign, entries)
    return campaign


def _constructed(site: Site) -> Campaign:
    """With an earlier year's campaign on the same boiler, to lay over it."""
    earlier = Campaign.objects.filter(boiler__site__organisation=site.organisation, example=_EARLIER).first()
    if earlier is None:
        passport = constructed.SETUP.model_dump(mode="json")["boiler"]
        boiler = Boiler.objects.create(site=site, name=str(constructed.BOILER), passport=passport)
        earlier = _from_runs(boiler, _EARLIER, constructed.EARLIER_TITLE, constructed.earlier_runs())
    campaign = _from_runs(earlier.boiler, "constructed", constructed.TITLE, constructed.runs())
    CampaignInstrument.objects.bulk_create(
        CampaignInstrument(campaign=campaign, data=case.model_dump(mode="json")) for case in constructed.instruments()
    )
    criteria.update(campaign, limits=constructed.LIMITS, profile=constructed.PROFILE)
    _add_savings(Campaign.objects.get(pk=campaign.pk))
    return campaign


def _add_savings(campaign: Campaign) -> None:
    study = studies.new_study(campaign, "savings")
    case = study.entry.case_type.parse(savings.starting_case(study) | constructed.PRICES | {"currency": str(_ROUBLES)})
    study.case, study.result = case.model_dump(mode="json"), for_storage(study.entry.function(case))
    study.save()


EXAMPLES: dict[str, Callable[[Site], Campaign]] = {
    **{name: partial(_from_card, card) for name, card in CARDS.items()},
    "constructed": _constructed,
}


@transaction.atomic
def load(organisation: Organisation, name: str) -> Campaign:
    """In the current language. An example that the organisation has already is left as it is."""
    loaded = Campaign.objects.filter(boiler__site__organisation=organisation).exclude(example="")
    found: Campaign | None = loaded.filter(example=name).first()
    if found:
        return found
    other = loaded.first()
    site = other.boiler.site if other else Site.objects.create(organisation=organisation, name=str(_SITE))
    return EXAMPLES[name](site)


def load_all(organisation: Organisation) -> list[Campaign]:
    return [load(organisation, name) for name in EXAMPLES]
