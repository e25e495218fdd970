"""A dataset as the JSON of `boilerweb read`."""

from typing import Any

import numpy as np

from calculations.notices import InputError
from calculations.quantities import addresses
from calculations.text import Text
from commissioning.importers.dataset import Dataset

_ALWAYS = ("o2_pct", "co2_pct", "co_ppm", "nox_ppm", "t_flue_c", "t_air_c")
_NOTHING = Text(
    "No readings were recognised. Name the quantities and their units, such as “O2, %”, or set the meaning of each "
    "column. {causes}",
    "Не распознано ни одной величины. Подпишите величины и единицы, например «O2, %», или задайте смысл столбцов. "
    "{causes}",
)


def readings_json(dataset: Dataset) -> dict[str, Any]:
    """A plain key holds the last sampling point at which its quantity was measured; `key@point` holds each."""
    if not any(channel.address for channel in dataset.channels):
        raise InputError("file", _NOTHING.format(causes=Text.join([n.message for n in dataset.notices], " ")))
    found = dataset.readings()
    columns: dict[str, list[Any]] = {"time": _times(dataset)}
    if dataset.shape == "runs":
        columns["run"] = dataset.run_names
    columns |= {key: [None] * dataset.count for key in _ALWAYS}
    for address in sorted(found, key=addresses.sort_key):
        numbers = [None if x != x else float(f"{x:.12g}") for x in found[address].tolist()]
        columns[addresses.split(address)[0]] = columns[address] = numbers
    return {
        "readings": [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)],
        "warnings": [notice.model_dump(mode="json") for notice in dataset.notices],
    }


def _times(dataset: Dataset) -> list[str | None]:
    if dataset.times is None:
        return [None] * dataset.count
    stamps = np.datetime_as_string(dataset.times, unit="ms").tolist()
    start = 0 if dataset.dated else len("1970-01-01T")
    return [None if stamp == "NaT" else stamp[start:].removesuffix(".000") for stamp in stamps]
