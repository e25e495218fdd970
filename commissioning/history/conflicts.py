"""Who last changed a record, for telling someone that they are about to overwrite it."""

from uuid import UUID

from calculations.text import Text
from commissioning.models import Change

_BY = Text("{who} changed this in the meantime.", "Пока вы работали, пользователь {who} изменил эти данные.")
_BY_NOBODY_KNOWN = Text("This was changed in the meantime.", "Пока вы работали, эти данные были изменены.")


def last_change(subject: UUID) -> Change | None:
    change: Change | None = Change.objects.filter(subject_key=subject).only("user", "username").first()
    return change


def changed_meanwhile(subject: UUID) -> Text:
    change = last_change(subject)
    return _BY.format(who=change.username) if change and change.username else _BY_NOBODY_KNOWN
