"""Records keep their keys as they travel, unless another organisation of this installation has used them."""

from collections.abc import Iterable
from typing import Any

from commissioning.archives.contents import CARRIED, Entry
from commissioning.history.dependants import among
from commissioning.models import Binned, Change, Organisation
from commissioning.models.archives import Alias, Exchange


class Keys:
    """Translates between an organisation's own keys and those in archives."""

    def __init__(self, organisation: Organisation) -> None:
        self.organisation = organisation
        pairs = Alias.objects.filter(organisation=organisation).values_list("key", "pk")
        self._own = {str(key): str(own) for key, own in pairs}
        self._travelling = {own: key for key, own in self._own.items()}

    def own(self, key: str) -> str:
        return self._own.get(key, key)

    def travelling(self, key: Any) -> str:
        return self._travelling.get(str(key), str(key))

    def records(self, model: str) -> Any:
        """The only way by which an import finds a record to change."""
        return CARRIED[model].objects.filter(**{CARRIED[model].ORGANISATION: self.organisation.pk})

    def find(self, model: str, key: str | None) -> Any:
        return self.records(model).filter(pk=self.own(key)).first() if key else None

    def make_room(self, entries: Iterable[Entry]) -> None:
        """If others use any of these keys, every record that is new here gets an alias."""
        by_model: dict[str, list[str]] = {}
        for entry in entries:
            if entry.key not in self._own:
                by_model.setdefault(entry.model, []).append(entry.key)
        if not any(self._used_by_others(model, keys) for model, keys in by_model.items()):
            return
        wanted = {key for keys in by_model.values() for key in keys}
        for model, keys in by_model.items():
            wanted -= {str(key) for key in among(self.records(model).values_list("pk", flat=True), "pk", keys)}
        for alias in Alias.objects.bulk_create(Alias(organisation=self.organisation, key=key) for key in wanted):
            self._own[str(alias.key)], self._travelling[str(alias.pk)] = str(alias.pk), str(alias.key)

    def _used_by_others(self, model: str, keys: list[str]) -> bool:
        """Their history and their bin count, since those find records by key alone."""
        places: list[tuple[Any, str]] = [(CARRIED[model], "pk"), (Binned, "record_key"), (Change, "subject_key")]
        if model == "campaign":
            places += [(trace, "campaign_key") for trace in (Binned, Change, Exchange)]
        return any(
            any(among(table.objects.exclude(**{table.ORGANISATION: self.organisation.pk}).values("pk"), name, keys))
            for table, name in places
        )
