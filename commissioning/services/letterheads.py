"""An organisation's letterhead, and the people who sign its documents."""

from typing import Any

from django.core.files.uploadedfile import UploadedFile
from django.db import transaction
from pydantic import BaseModel

from calculations.notices import InputError
from calculations.text import Text
from commissioning.models import Organisation, Site
from commissioning.models.documents import Letterhead, SiteSignatories
from commissioning.typesetting.logo import Logo

LARGEST_LOGO_MB = 5
CUSTOMARY_POSITIONS = {
    "head": Text("Head of the commissioning organisation", "Руководитель наладочной организации"),
    "engineer": Text("Commissioning engineer", "Инженер-наладчик"),
    "approver": Text("Chief engineer", "Главный инженер"),
    "keeper": Text("In charge of the boiler house", "Ответственный за котельную"),
}


class Person(BaseModel):
    position: Text
    name: str


class Signatories(BaseModel):
    """`head` and `engineer` sign for the contractor; `approver` and `keeper` for the customer."""

    head: Person
    engineer: Person
    approver: Person
    keeper: Person


def letterhead_of(organisation: Organisation) -> Letterhead:
    """Unsaved until it is first changed."""
    return Letterhead.objects.filter(organisation=organisation).first() or Letterhead(organisation=organisation)


def site_signatories(site: Site) -> SiteSignatories:
    """Unsaved until they are first changed."""
    return SiteSignatories.objects.filter(site=site).first() or SiteSignatories(site=site)


def signatories(site: Site) -> Signatories:
    def person(record: Letterhead | SiteSignatories, role: str) -> Person:
        position = getattr(record, f"{role}_position")
        title = Text.same(position) if position else CUSTOMARY_POSITIONS[role]
        return Person(position=title, name=getattr(record, f"{role}_name"))

    ours, theirs = letterhead_of(site.organisation), site_signatories(site)
    return Signatories(
        head=person(ours, "head"),
        engineer=person(ours, "engineer"),
        approver=person(theirs, "approver"),
        keeper=person(theirs, "keeper"),
    )


def read_logo(file: UploadedFile) -> bytes:
    if (file.size or 0) > LARGEST_LOGO_MB * 2**20:
        message = Text("The logo's file may be up to {n} MB.", "Файл логотипа — не больше {n} МБ.")
        raise InputError("logo", message.format(n=LARGEST_LOGO_MB))
    return Logo.read(file.read()).png


@transaction.atomic
def update_letterhead(organisation: Organisation, name: str = "", **fields: Any) -> Letterhead:
    if name:
        organisation.name = name
        organisation.save(update_fields=["name", "updated_at"])
    letterhead: Letterhead = Letterhead.objects.update_or_create(organisation=organisation, defaults=fields)[0]
    return letterhead


def update_signatories(site: Site, **fields: str) -> SiteSignatories:
    found: SiteSignatories = SiteSignatories.objects.update_or_create(site=site, defaults=fields)[0]
    return found
