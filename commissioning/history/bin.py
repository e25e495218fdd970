"""Deleting into the bin, and taking things back out."""

import json
import zlib
from typing import Any

from django.db import IntegrityError, models, transaction

from calculations.notices import InputError
from calculations.text import Text, for_storage
from commissioning.history.dependants import with_dependants
from commissioning.models import Binned, Campaign, Row, User, changes, plain
from commissioning.models.record import WRITING_ROLES, Record


@transaction.atomic
def delete(user: User, record: Record) -> Binned:
    """A campaign goes to its organisation's bin, and only by the hand of a member."""
    whole = isinstance(record, Campaign)
    if whole:
        record.require_role(user, *WRITING_ROLES)
    loosened: list[dict[str, Any]] = []
    records = [plain.to_plain(found) for found in dict.fromkeys(with_dependants([record], loosened))]
    name, campaign = getattr(record, "name", ""), record.campaign_lookup()
    binned: Binned = Binned.objects.create(
        organisation_id=record.key_at(record.ORGANISATION),
        campaign_key=record.key_at(campaign) if campaign and not whole else None,
        user=user,
        username=user.username,
        model=str(record._meta.model_name),
        record_key=record.pk,
        title=for_storage(name if isinstance(name, Text) else Text.same(name)),
        contents=zlib.compress(json.dumps({"records": records, "loosened": loosened}).encode(), 1),
    )
    record.delete()
    return binned


def _attach(record: Any, present: set[Any], *, top: bool) -> bool:
    """Whether everything that the record stands under exists. A lost optional reference is cleared."""
    for field in record._meta.concrete_fields:
        key = getattr(record, field.attname)
        if not field.is_relation or key is None or key in present:
            continue
        if field.related_model._base_manager.filter(pk=key).exists():
            present.add(key)
        elif field.remote_field.on_delete is models.SET_NULL:
            setattr(record, field.attname, None)
        elif parent := Binned.objects.filter(record_key=key).defer("contents").first():
            message = Text("Restore “{name}” first.", "Сначала восстановите «{name}».")
            raise InputError("parent", message.format(name=parent.name))
        elif top:
            raise InputError(
                "parent", Text("Restore what it belonged to first.", "Сначала восстановите то, к чему это относилось.")
            )
        else:
            return False
    return True


def _return(contents: dict[str, Any]) -> Any:
    records = [plain.from_plain(data) for data in contents["records"]]
    top, present = records[0], {record.pk for record in records}
    if isinstance(top, Row):
        Row.objects.filter(campaign=top.campaign_id, address=top.address, readings=None).delete()
    for record in records:
        if _attach(record, present, top=record is top):
            record.save_base(raw=True, force_insert=True)
    for data in contents["loosened"]:
        name = next(name for name in data["fields"] if name != "id")
        unset = type(plain.from_plain(data))._base_manager.filter(pk=data["fields"]["id"], **{name: None})
        unset.update(**{name: data["fields"][name]})
    return top


@transaction.atomic
def restore(binned: Binned) -> Any:
    """Whole or not at all, under the same keys."""
    try:
        with transaction.atomic():
            record = _return(json.loads(zlib.decompress(binned.contents)))
    except IntegrityError as error:
        message = Text(
            "Its place has been taken since. Delete what stands there first.",
            "Его место уже занято. Сначала удалите то, что там находится.",
        )
        raise InputError("record", message) from error
    changes.note_return(record)
    binned.delete()
    return record


def purge(admin: User, binned: Binned) -> None:
    binned.require_role(admin, "admin")
    binned.delete()
