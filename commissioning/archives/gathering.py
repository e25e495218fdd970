"""This installation's side of a campaign, as entries."""

import hashlib
from collections.abc import Iterable
from typing import Any

from django.db import models

from commissioning.archives.contents import CARRIED, Entry, fields_of
from commissioning.archives.keys import Keys
from commissioning.archives.lineage import Lineage, Mark
from commissioning.history.dependants import with_dependants
from commissioning.models import Boiler, Campaign, Site, plain
from commissioning.models.archives import Exchange
from commissioning.models.documents import SiteSignatories
from commissioning.models.instruments import Instrument


def records_of(site: Site | None, boiler: Boiler | None, campaign: Campaign | None, *, pieces: bool) -> list[Any]:
    found: list[Any] = []
    if site:
        found += [site, *SiteSignatories.objects.filter(site=site), *site.studies.filter(boiler=None)]
    if boiler:
        found += [boiler, *boiler.studies.filter(campaign=None)]
    if campaign:
        only = [model for name, model in CARRIED.items() if pieces or name != "piece"]
        found += with_dependants([campaign], only=only)
        found += [*Instrument.objects.filter(copies__campaign=campaign), *campaign.cards.all()]
    return found


def entries_of(records: Iterable[Any], keys: Keys) -> dict[str, Entry]:
    """By identity, each after those it refers to."""
    order = list(CARRIED)
    by_key: dict[tuple[str, str], Entry] = {}
    for record in sorted(set(records), key=lambda r: (order.index(r._meta.model_name), r.created_at, r.pk)):
        model = record._meta.model_name
        fields = {name: _value(field, record, keys) for name, field in fields_of(model).items()}
        if model == "regimecard":  # the printed number; the register may list it under another
            fields["number"] = record.snapshot["sheets"]["ru"]["si"]["approved"]["number"]
        entry = Entry(model, keys.travelling(record.pk), fields, record=record)
        entry.place(by_key)
        by_key[model, entry.key] = entry
    return {entry.identity: entry for entry in by_key.values()}


def _value(field: models.Field, record: Any, keys: Keys) -> Any:
    if isinstance(field, models.BinaryField):
        return hashlib.sha256(field.value_from_object(record)).hexdigest()
    value = plain.plain_value(field, record)
    return keys.travelling(value) if field.is_relation and value else value


def lock(campaign_key: Any, keys: Keys) -> None:
    """Inside a transaction. Exchanges take turns within an organisation, and wait for edits to the campaign."""
    list(type(keys.organisation).objects.select_for_update(no_key=True).filter(pk=keys.organisation.pk))
    list(keys.records("campaign").select_for_update(of=["self"], no_key=True).filter(pk=campaign_key))


def last_exchange(keys: Keys, campaign_key: str) -> Lineage:
    found = Exchange.objects.filter(organisation=keys.organisation, campaign_key=campaign_key).first()
    stored = found.lineage if found else {}
    return {identity: {part: Mark(*mark) for part, mark in parts.items()} for identity, parts in stored.items()}


def remember(keys: Keys, campaign_key: str, lineage: Lineage) -> None:
    Exchange.objects.update_or_create(
        organisation=keys.organisation, campaign_key=campaign_key, defaults={"lineage": lineage}
    )
