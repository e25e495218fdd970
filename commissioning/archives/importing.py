"""Importing an archive into an organisation: look first, then settle the conflicts and apply."""

import datetime
from collections import Counter
from collections.abc import Mapping
from uuid import UUID

from django.core.files.uploadedfile import UploadedFile
from django.db import transaction
from django.utils import timezone

from calculations.notices import InputError
from calculations.quantities import addresses
from calculations.text import Text
from commissioning.archives import cards, file, gathering
from commissioning.archives import preview as wording
from commissioning.archives.comparing import DEFAULT_SIDES, Comparison, Item
from commissioning.archives.keys import Keys
from commissioning.archives.lineage import Side
from commissioning.archives.preview import ArchivePreview
from commissioning.archives.reading import Archive
from commissioning.archives.writing import Writer
from commissioning.models import Campaign, Organisation, User, changes
from commissioning.models.archives import Upload

KEPT_FOR = datetime.timedelta(days=1)
MOST_WAITING = 10
_UNSETTLED = Text(
    "Choose a side for everything that was changed on both. Left to choose: {n}. Nothing was changed.",
    "Выберите, что оставить, во всём, что изменено с обеих сторон. Осталось выбрать: {n}. Ничего не изменено.",
)
_STALE = Text(
    "The campaign has changed since this comparison was made. Look it over again. Nothing was changed.",
    "После сравнения испытания изменились. Просмотрите сравнение ещё раз. Ничего не изменено.",
)
_TWO_INSTRUMENTS = Text(
    "Two instruments now serve “{name}”. Choose one on the Checks tab.",
    "Величине «{name}» теперь назначены два прибора. Выберите один на вкладке «Проверка».",
)


def receive(user: User, organisation: Organisation, sent: UploadedFile) -> tuple[Upload, ArchivePreview]:
    """Keeps a file that can be read, and clears away those that nobody came back to."""
    file.check_size(sent.size or 0)
    content = sent.read()
    found = preview(user, organisation, content)
    waiting = Upload.objects.filter(organisation=organisation).order_by("-created_at").values_list("pk", flat=True)
    Upload.objects.filter(pk__in=list(waiting[MOST_WAITING - 1 :])).delete()
    Upload.objects.filter(created_at__lt=timezone.now() - KEPT_FOR).delete()
    return Upload.objects.create(organisation=organisation, content=content), found


def preview(user: User, organisation: Organisation, content: bytes) -> ArchivePreview:
    """Changes nothing."""
    organisation.require_write(user)
    comparison = Comparison(Archive(content), Keys(organisation))
    found, here = cards.compare(comparison, user), comparison.here.get(comparison.archive.frame["campaign"].identity)
    return _described(comparison, comparison.items + found.items, found.notes, here.record.pk if here else None, user)


def apply(
    user: User,
    organisation: Organisation,
    content: bytes,
    choices: Mapping[str, Side] | None = None,
    conflicts: Side | None = None,
) -> ArchivePreview:
    """`choices` are by the ids of the preview's differences. `conflicts` settles the conflicts that they leave."""
    organisation.require_write(user)
    archive, choices = Archive(content), choices or {}
    with transaction.atomic(), changes.made_by(lambda: user):
        gathering.lock(Keys(organisation).own(archive.frame["campaign"].key), Keys(organisation))
        comparison = Comparison(archive, Keys(organisation))
        if choices.keys() - {item.id for item in comparison.items if item.open}:
            raise InputError("choices", _STALE)
        sides = {item.id: choices.get(item.id) or DEFAULT_SIDES[item.state] or conflicts for item in comparison.items}
        if unsettled := list(sides.values()).count(None):
            raise InputError("choices", _UNSETTLED.format(n=unsettled))
        found = cards.compare(comparison, user)
        taken = [item for item in comparison.items if sides[item.id] == "archive"]
        campaign = Writer(comparison, user, taken + found.items).write()
    items = [item for item in comparison.items + found.items if item.entry.identity not in comparison.set_aside]
    done = _described(comparison, items, found.notes + _instrument_notes(campaign), campaign.pk, user)
    for difference in done.differences:
        difference.side, difference.open = sides.get(difference.id, difference.side), False
    return done


def _described(
    comparison: Comparison, items: list[Item], notes: list[Text], campaign: UUID | None, user: User
) -> ArchivePreview:
    names = {model: entry.fields["name"] for model, entry in comparison.archive.frame.items()}
    return ArchivePreview(
        campaign=campaign,
        name=names["campaign"],
        boiler=names["boiler"],
        site=names["site"],
        counts=wording.counts(items),
        differences=[wording.difference(item, user.unit_system) for item in items],
        problems=comparison.problems,
        notes=notes,
    )


def _instrument_notes(campaign: Campaign) -> list[Text]:
    served = Counter(address for copy in campaign.instruments.all() for address in copy.data["measures"])
    return [_TWO_INSTRUMENTS.format(name=addresses.name_of(address)) for address, n in served.items() if n > 1]
