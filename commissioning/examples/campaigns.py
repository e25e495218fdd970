"""The examples as records."""

from collections.abc import Callable
from functools import partial

from django.db import transaction

from calculations.quantities.numbers import format_number
from calculations.text import Text
from commissioning.examples.cards import CARDS, PublishedCard
from commissioning.models import Boiler, Campaign, Organisation, Site
from commissioning.services import campaigns, readings, run_import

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


EXAMPLES: dict[str, Callable[[Site], Campaign]] = {name: partial(_from_card, card) for name, card in CARDS.items()}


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
