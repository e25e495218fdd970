"""Making the changes that an import has settled on, one record at a time."""

import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django.db import DataError, IntegrityError, models, transaction

from calculations.notices import InputError
from calculations.text import Text
from commissioning.archives import cards, gathering, lineage
from commissioning.archives.comparing import ELSEWHERE, Comparison, Item
from commissioning.archives.contents import CARRIED, FRAME, PLACED, STAMPS, Entry, fields_of, parts_of
from commissioning.archives.lineage import DELETED
from commissioning.archives.reading import in_words
from commissioning.history import bin
from commissioning.models import Campaign, User, plain
from commissioning.services import campaigns, readings, studies

_MOST = {"run": campaigns.MOST_RUNS, "row": readings.MOST_ROWS}
_FULL = Text("A campaign holds at most {most} of these.", "В одних испытаниях их может быть не больше {most}.")
# What is worked out from a part goes with it.
_FOLLOWERS = {("reading", "all"): ["value", "high"], ("study", "case"): ["result"]}


class Writer:
    """Inside a transaction. `taken` are the items in which the archive's side wins."""

    def __init__(self, comparison: Comparison, user: User, taken: list[Item]) -> None:
        self.comparison, self.keys, self.user, self.taken = comparison, comparison.keys, user, taken
        self.archive = comparison.archive
        self.records = {identity: entry.record for identity, entry in comparison.here.items()}

    def write(self) -> Campaign:
        for item in self.taken:
            if item.there is None:
                bin.delete(self.user, item.entry.record)
                for entry in (item.entry, *item.under):
                    self.records.pop(entry.identity, None)
        heads = {item.entry.identity for item in self.taken if item.here is None}
        wanted = heads | {entry.identity for item in self.taken if item.here is None for entry in item.under}
        parts: dict[str, list[str]] = {}
        for item in self.taken:
            if item.part:
                parts.setdefault(item.entry.identity, []).append(item.part)
        entries = [entry for identity, entry in self.archive.entries.items() if identity in wanted or identity in parts]
        self.keys.make_room(e for entry in entries if entry.identity in wanted for e in (entry, *entry.pieces))
        self.keys.make_room(piece for entry in entries if entry.identity in parts for piece in entry.pieces)
        for entry in entries:
            if any(parent.identity in self.comparison.set_aside for parent in entry.parents.values()):
                self.comparison.set_aside.add(entry.identity)
            elif all(parent.identity in self.records for parent in entry.parents.values()):
                with self._alone(entry):
                    if entry.identity in parts:
                        self._update(entry, parts[entry.identity])
                    else:
                        self._create(entry, noted=entry.identity in heads)
        return self._finish()

    @contextmanager
    def _alone(self, entry: Entry) -> Iterator[None]:
        """A record that cannot be written does not stop the others."""
        try:
            with transaction.atomic():
                yield
        except (InputError, IntegrityError, DataError) as error:
            why = in_words(error) if isinstance(error, InputError) else ELSEWHERE
            if entry.model in FRAME:
                raise InputError("file", why) from error
            self.comparison.refuse(entry, why)

    def _assign(self, record: Any, entry: Entry, names: list[str]) -> None:
        for name in names:
            field, value = fields_of(entry.model)[name], entry.fields[name]
            if name in entry.parents:
                setattr(record, name, self.records[entry.parents[name].identity])
            elif field.is_relation:
                setattr(record, name, self.keys.find(field.related_model._meta.model_name, value))
            elif isinstance(field, models.BinaryField):
                setattr(record, name, self.archive.file.blob(value))
            else:
                plain.assign(record, {name: value})

    def _built(self, entry: Entry) -> Any:
        model = CARRIED[entry.model]
        record = model(pk=uuid.UUID(self.keys.own(entry.key)))
        if entry.model in PLACED and model.objects.filter(pk=record.pk).exists():
            record.pk = uuid.uuid4()
        if model.ORGANISATION == "organisation":
            record.organisation = self.keys.organisation
        self._assign(record, entry, list(entry.fields))
        return record

    def _create(self, entry: Entry, *, noted: bool) -> None:
        """The history names a new run, but not each of its readings."""
        record = self._built(entry)
        most = _MOST.get(entry.model)
        if most and type(record).objects.filter(campaign=record.campaign).count() >= most:
            raise InputError("", _FULL.format(most=most))
        if entry.model == "regimecard":
            record.number, record.superseded_by = cards.free_number(record), None
            record.boiler, record.campaign = (self.records[self.archive.frame[m].identity] for m in FRAME[1:])
        if noted:
            record.save(force_insert=True)
            self._stamp(record, entry, *STAMPS)
        else:
            record.save_base(raw=True, force_insert=True)
        self._complete(record, entry)
        self.records[entry.identity] = record

    def _update(self, entry: Entry, parts: list[str]) -> None:
        record = self.records[entry.identity]
        if entry.model == "regimecard":
            cards.supersede(record)
        else:
            names = [n for part in parts for n in parts_of(entry.model)[part] + _FOLLOWERS.get((entry.model, part), [])]
            self._assign(record, entry, names)
            if entry.model == "source" or "result" in names:  # a job under way would write over what has come
                record.job, names = None, [*names, "job"]
            # The history needs a cell's place to put it back.
            record.save(update_fields=[*names, *entry.parents, "updated_at"])
            self._complete(record, entry)
        if self._is_later(entry):
            self._stamp(record, entry, "updated_at")

    def _complete(self, record: Any, entry: Entry) -> None:
        if entry.model == "source":
            record.pieces.all().delete()
            for piece in entry.pieces:
                stored = self._built(piece)
                stored.source = record
                stored.save_base(raw=True, force_insert=True)
        elif entry.model == "study" and record.result is None and record.job is None:
            studies.save(record, self.user, record.case)

    def _is_later(self, entry: Entry) -> bool:
        here = self.comparison.here.get(entry.identity)
        return here is None or entry.fields["updated_at"] > here.fields["updated_at"]

    def _stamp(self, record: Any, entry: Entry, *names: str) -> None:
        type(record).objects.filter(pk=record.pk).update(**{name: entry.fields[name] for name in names})

    def _finish(self) -> Campaign:
        entry = self.archive.frame["campaign"]
        campaign: Campaign = self.records[entry.identity]
        cards.link(self.comparison)
        written = [item.entry for item in self.taken if item.entry.identity not in self.comparison.set_aside]
        if arrived := [card for card in written if card.model == "regimecard"]:
            cards.leave_one_in_force(self.comparison, arrived)
        if self._is_later(entry):
            self._stamp(campaign, entry, "updated_at")
        elif self.taken:
            campaigns.lock(campaign)
        self._remember()
        return campaign

    def _remember(self) -> None:
        """What was set aside is not marked as seen, so that it is neither lost here nor deleted there next time."""
        c = self.comparison
        now, marks = c.gather(), dict(c.lineage)
        for identity, theirs in self.archive.lineage.items():
            readable = identity in self.archive.entries or all(mark.digest == DELETED for mark in theirs.values())
            if readable and identity not in c.set_aside:
                outcome = lineage.digests(now[identity]) if identity in now else dict.fromkeys(theirs, DELETED)
                marks[identity] = {
                    part: lineage.merged(*c.marks(identity, part), digest, c.edit) for part, digest in outcome.items()
                }
        gathering.remember(self.keys, c.campaign_key, marks)
