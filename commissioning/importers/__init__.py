"""Reads the files that engineers bring, and writes log sheets that read back. Needs no database."""

from commissioning.importers.choices import Choices, ColumnChoice
from commissioning.importers.dataset import Ambiguous, Channel, Dataset, Question, RunInfo, Skipped
from commissioning.importers.listing import readings_json
from commissioning.importers.reading import read

__all__ = [
    "Ambiguous",
    "Channel",
    "Choices",
    "ColumnChoice",
    "Dataset",
    "Question",
    "RunInfo",
    "Skipped",
    "read",
    "readings_json",
]
