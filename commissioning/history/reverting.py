"""Going back to what stood before a change. That is a change too, so it can be undone in turn."""

from django.apps import apps
from django.db import transaction

from calculations.notices import InputError
from calculations.text import Text
from commissioning.models import Change, Reading, Row, Run, Study, User, plain
from commissioning.services import campaigns, studies

# Not roles, shares or approvals, which have rules of their own.
_REVERTIBLE = {"site", "boiler", "fuel", "campaign", "row", "run", "study", "instrument"}
_REVERTIBLE |= {"conclusions", "campaigncriteria", "sitesignatories"}
_GONE = Text(
    "It has been deleted since. Restore it from the bin first.", "Это уже удалено. Сначала восстановите из корзины."
)


def can_revert(change: Change) -> bool:
    return change.model == "reading" or (change.model in _REVERTIBLE and change.action == "changed")


@transaction.atomic
def revert(user: User, change: Change) -> None:
    if not can_revert(change):
        raise InputError("change", Text("This change cannot be undone from here.", "Это изменение отсюда не отменить."))
    if change.model == "reading":
        _revert_cell(change)
        return
    record = apps.get_model("commissioning", change.model).objects.filter(pk=change.record_key).first()
    if record is None:
        raise InputError("change", _GONE)
    record.require_write(user)
    if isinstance(record, Study):
        plain.assign(record, {name: value for name, value in change.before.items() if name != "case"})
        studies.save(record, user, change.before.get("case", record.case))
        return
    plain.assign(record, change.before)
    campaigns.update_run(record) if isinstance(record, Run) else record.save()


def _revert_cell(change: Change) -> None:
    """A cell's changes hold all of its fields, since its text, unit and value only make sense together."""
    cell = change.before or change.after
    run, row = Run.objects.filter(pk=cell["run"]).first(), Row.objects.filter(pk=cell["row"]).first()
    if run is None or row is None:
        raise InputError("change", _GONE)
    campaigns.lock(run.campaign)
    reading = run.readings.filter(row=row).first()
    if change.before:
        reading = reading or Reading()
        plain.assign(reading, change.before)
        reading.save()
    elif reading:
        reading.delete()
