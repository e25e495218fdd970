"""Which records an archive carries, and how one is recognised on both sides."""

from dataclasses import dataclass, field
from functools import cache
from typing import Any

from django.db import models

from calculations.text import Text
from commissioning.history.wording import name_of
from commissioning.models import Boiler, Campaign, Comment, Reading, Row, Run, Site, Study
from commissioning.models.documents import Conclusions, RegimeCard, SiteSignatories
from commissioning.models.instruments import CampaignCriteria, CampaignInstrument, Instrument
from commissioning.models.sources import Excerpt, Piece, Source

# Each comes after those it refers to.
CARRIED: dict[str, Any] = {
    str(model._meta.model_name): model
    for model in (
        *(Site, SiteSignatories, Boiler, Instrument, Campaign, Row, Run, Reading, Comment, CampaignInstrument),
        *(CampaignCriteria, Conclusions, Study, Source, Piece, Excerpt, RegimeCard),
    )
}
LEFT_OUT = {
    *("user", "apitoken", "failedlogin", "organisation", "membership", "invitation", "share", "customerlink"),
    *("fuel", "letterhead", "mapping", "job", "generatedfile", "change", "binned", "exchange", "alias", "upload"),
    "jobpart",
}
# An archive has exactly one of each.
FRAME = ("site", "boiler", "campaign")
# Their absence from an archive never means that they were deleted.
LASTING = (*FRAME, "instrument", "regimecard")
# Known by their place, since two people who fill the same place give it different keys.
PLACED = ("row", "reading", "conclusions", "campaigncriteria", "sitesignatories")
STAMPS = ("created_at", "updated_at")

# Fields that only make sense together, so that two sides' changes to them are never mixed.
_TOGETHER = {
    "campaign": {"fuel_name": "setup"},
    "run": {"started_at": "times", "ended_at": "times"},
    "study": {"kind": "case"},
}
_WHOLE = ("reading", "conclusions", "source", "excerpt", "regimecard")
_WORKED_OUT = {"reading": ("value", "high"), "study": ("result",)}


@cache
def fields_of(model: str) -> dict[str, Any]:
    """All but the key and the references to what stays behind: the organisation, jobs and users."""
    return {
        f.name: f
        for f in CARRIED[model]._meta.concrete_fields
        if not f.primary_key and (not f.is_relation or f.related_model in CARRIED.values())
    }


@cache
def parent_fields(model: str) -> dict[str, str]:
    """The fields that name what a record stands under, with their models."""
    return {
        name: f.related_model._meta.model_name
        for name, f in fields_of(model).items()
        if f.is_relation and f.remote_field.on_delete is models.CASCADE
    }


@cache
def parts_of(model: str) -> dict[str, list[str]]:
    """The fields that are compared, in the groups that are taken or kept as one."""
    parts: dict[str, list[str]] = {}
    for name in fields_of(model):
        if name not in (*STAMPS, *parent_fields(model), *_WORKED_OUT.get(model, ())):
            parts.setdefault("all" if model in _WHOLE else _TOGETHER.get(model, {}).get(name, name), []).append(name)
    return parts


@dataclass
class Entry:
    """A record as plain data, with the keys that archives use. A binary field holds its content's SHA-256."""

    model: str
    key: str
    fields: dict[str, Any]
    identity: str = ""
    parents: dict[str, "Entry"] = field(default_factory=dict)
    pieces: list["Entry"] = field(default_factory=list)
    record: Any = None

    def place(self, by_key: dict[tuple[str, str], "Entry"]) -> None:
        """Finds its parents, and from them its identity. KeyError if one is missing."""
        named = {name: model for name, model in parent_fields(self.model).items() if self.fields[name]}
        self.parents = {name: by_key[model, self.fields[name]] for name, model in named.items()}
        if self.model == "reading":
            where = f"{self.fields['run']}/{self.parents['row'].fields['address']}"
        else:
            where = self.fields["address"] if self.model == "row" else "" if self.model in PLACED else self.key
        self.identity = f"{self.model}/{where}"

    @property
    def name(self) -> Text:
        """Of an entry that has passed its checks."""
        fields = self.fields
        if self.model == "row":
            return Row(address=fields["address"], label=fields["label"]).name
        if self.model in ("reading", "excerpt"):
            of = self.parents["row" if self.model == "reading" else "source"]
            return Text("{of}, run {run}", "{of}, опыт {run}").format(of=of.name, run=self.parents["run"].name)
        if self.model == "regimecard":
            return Text("No. {n}", "№ {n}").format(n=fields["number"])
        if self.model in ("instrument", "campaigninstrument"):
            return Text.same(fields["data"]["name"])
        return name_of(
            self.model, Text.same(fields["text"][:60] if self.model == "comment" else fields.get("name", ""))
        )


@dataclass(frozen=True)
class Problem:
    """Why a record is left out, with all that stands under it."""

    kind: Text
    name: Text
    message: Text
