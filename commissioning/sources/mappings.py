"""Corrections are remembered by a file's headings, for the organisation's next file with the same ones."""

from contextlib import suppress
from typing import Any

from calculations import progress
from calculations.notices import InputError, Notice
from calculations.text import Text
from commissioning import importers
from commissioning.importers import Choices, Dataset
from commissioning.importers.reading import is_packed
from commissioning.models.sources import Mapping, Source

_HEAD_BYTES = 2**18
RECALLED = Notice(
    code="mapping_remembered",
    severity="info",
    message=Text(
        "The corrections made to an earlier file with the same headings were applied.",
        "Применены поправки, сделанные для прежнего файла с такими же заголовками.",
    ),
)


def stated(choices: Choices) -> dict[str, Any]:
    return choices.model_dump(mode="json", exclude_defaults=True)


def recall(source: Source, data: bytearray, given: Choices) -> tuple[Choices, Dataset | None]:
    """`given` on top of what is remembered; and the dataset, if finding that out has read the file as it should be."""
    known = Mapping.objects.filter(organisation=source.campaign.boiler.site.organisation_id)
    if not known.exists():
        return given, None
    whole = is_packed(data) or len(data) <= _HEAD_BYTES
    sample = bytes(data if whole else data[:_HEAD_BYTES])
    # An open question about dates must not hide the headings.
    for choices in (given, given.model_copy(update={"date_order": "day_first"})):
        with suppress(InputError):
            dataset = importers.read(sample, source.name, choices, progress.report if whole else None)
            if mapping := known.filter(signature=dataset.signature).first():
                return Choices.parse(mapping.choices | stated(given)), None
            return given, dataset if whole and choices is given else None
    return given, None


def remember(source: Source) -> None:
    """A file imported with no corrections clears what was remembered."""
    choices = stated(Choices.parse(source.choices).for_next_file())
    if source.pasted:
        choices.pop("unit_system", None)
    place: dict[str, Any] = {
        "organisation_id": source.campaign.boiler.site.organisation_id,
        "signature": source.signature,
    }
    if choices:
        Mapping.objects.update_or_create(**place, defaults={"choices": choices})
    else:
        Mapping.objects.filter(**place).delete()
