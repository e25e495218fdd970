"""The base of every record, and the one queryset that limits it to what a user may see."""

import uuid
from functools import reduce
from typing import TYPE_CHECKING, Any, ClassVar, Self, TypeVar

from django.core.exceptions import PermissionDenied, ValidationError
from django.db import models, transaction
from django.db.models import Q
from django.http import Http404

from commissioning.models import changes

if TYPE_CHECKING:
    from commissioning.models.accounts import User

WRITING_ROLES = ("admin", "approver", "engineer")
R = TypeVar("R", bound="Record")


class RecordQuerySet(models.QuerySet[R]):
    def _reached(self, memberships: models.QuerySet[Any], shares: models.QuerySet[Any] | None = None) -> Q:
        reach = Q(**{f"{self.model.ORGANISATION}__in": memberships.values("organisation")})
        if shares is not None and (campaign := self.model.campaign_lookup()):
            reach |= Q(**{f"{campaign}__in": shares.values("campaign")})
        return reach

    def visible_to(self, user: "User") -> Self:
        """The user's organisations' records, the campaigns shared with them, and what is personally theirs."""
        personal = Q(**{self.model.PERSONAL: user}) if self.model.PERSONAL else Q()
        return self.filter(self._reached(user.memberships.all(), user.shares.all()) | personal)

    def editable_by(self, user: "User") -> Self:
        return self.filter(
            self._reached(user.memberships.filter(role__in=WRITING_ROLES), user.shares.filter(can_edit=True))
        )

    def of_member(self, user: "User", *roles: str) -> Self:
        """By a role in the owning organisation alone; a share does not count."""
        return self.filter(self._reached(user.memberships.filter(role__in=roles)))

    def get_for(self, user: "User", pk: Any, *, write: bool = False) -> R:
        """404 for a stranger, so that nothing is learnt; 403 for a reader who wants to write."""
        try:
            return (self.editable_by(user) if write else self.visible_to(user)).get(pk=pk)
        except (self.model.DoesNotExist, ValidationError) as error:
            if not write:
                raise Http404 from error
        self.get_for(user, pk)
        raise PermissionDenied


class Record(models.Model):
    """UUID keys let records travel between installations.

    `ORGANISATION` is the lookup of the owner's key, and `PERSONAL` of a user who sees the record in any case.
    `save` writes the history of all but the `UNTRACKED` fields; `QuerySet.update` and `bulk_create` do not.
    """

    ORGANISATION: ClassVar[str]
    PERSONAL: ClassVar[str] = ""
    UNTRACKED: ClassVar[tuple[str, ...]] = ()
    TRACKED: ClassVar[bool] = True

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    created_at = models.DateTimeField(auto_now_add=True)
    updated_at = models.DateTimeField(auto_now=True)

    objects: ClassVar[Any] = RecordQuerySet.as_manager()

    class Meta:
        abstract = True

    def save(self, **options: Any) -> None:
        with transaction.atomic(savepoint=False), changes.noting(self, options.get("update_fields")):
            super().save(**options)

    def delete(self, *args: Any, **options: Any) -> tuple[int, dict[str, int]]:
        with transaction.atomic():
            changes.note_deletion(self)
            return super().delete(*args, **options)

    @classmethod
    def campaign_lookup(cls) -> str:
        """The way to the campaign whose sharing opens this record too; blank if there is none."""
        before, found, _ = cls.ORGANISATION.partition("campaign__")
        return f"{before}campaign" if found else ""

    def key_at(self, lookup: str) -> Any:
        """The key that a lookup such as `ORGANISATION` leads to."""
        *way, last = lookup.split("__")
        return getattr(reduce(getattr, way, self), last if last == "pk" else f"{last}_id")

    @property
    def subject_id(self) -> uuid.UUID:
        """The record that a change to this one counts as a change of."""
        return self.pk

    @property
    def version(self) -> str:
        """Differs whenever anything that a user can edit in it differs."""
        return changes.digest(changes.snapshot(self))

    def is_editable_by(self, user: "User") -> bool:
        return bool(type(self).objects.editable_by(user).filter(pk=self.pk).exists())

    def require_write(self, user: "User") -> None:
        if not self.is_editable_by(user):
            raise PermissionDenied

    def require_role(self, user: "User", *roles: str) -> None:
        if not type(self).objects.of_member(user, *roles).filter(pk=self.pk).exists():
            raise PermissionDenied
