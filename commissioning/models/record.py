"""The base of every record, and the one queryset that limits it to what a user may see."""

import uuid
from typing import TYPE_CHECKING, Any, ClassVar, Self, TypeVar

from django.core.exceptions import PermissionDenied, ValidationError
from django.db import models
from django.http import Http404

if TYPE_CHECKING:
    from commissioning.models.accounts import User

WRITING_ROLES = ("admin", "approver", "engineer")
R = TypeVar("R", bound="Record")


class RecordQuerySet(models.QuerySet[R]):
    def _of(self, memberships: models.QuerySet[Any]) -> Self:
        return self.filter(**{f"{self.model.ORGANISATION}__in": memberships.values("organisation")})

    def visible_to(self, user: "User") -> Self:
        return self._of(user.memberships.all())

    def editable_by(self, user: "User") -> Self:
        return self._of(user.memberships.filter(role__in=WRITING_ROLES))

    def get_for(self, user: "User", pk: Any, *, write: bool = False) -> R:
        """404 for a stranger, so that nothing is learnt; 403 for a reader who wants to write."""
        try:
            record = self.visible_to(user).get(pk=pk)
        except (self.model.DoesNotExist, ValidationError) as error:
            raise Http404 from error
        if write:
            record.require_write(user)
        return record


class Record(models.Model):
    """UUID keys let records travel between installations. `ORGANISATION` is the lookup of the owner's key."""

    ORGANISATION: ClassVar[str]

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    created_at = models.DateTimeField(auto_now_add=True)
    updated_at = models.DateTimeField(auto_now=True)

    objects: ClassVar[Any] = RecordQuerySet.as_manager()

    class Meta:
        abstract = True

    def is_editable_by(self, user: "User") -> bool:
        return bool(type(self).objects.editable_by(user).filter(pk=self.pk).exists())

    def require_write(self, user: "User") -> None:
        if not self.is_editable_by(user):
            raise PermissionDenied
