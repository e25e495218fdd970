"""Telling whether anything has changed since a card was approved or conclusions were written."""

import hashlib
import json
from collections.abc import Sequence
from typing import Any

from calculations.text import for_storage
from commissioning.services.balances import BalancedRun

# Another machine's arithmetic may differ in the last digits.
_DIGITS = 8


def fingerprint(*parts: Any) -> str:
    return hashlib.sha256(json.dumps(for_storage(parts), sort_keys=True).encode()).hexdigest()


def figures_of(runs: Sequence[BalancedRun]) -> list[Any]:
    """Each run's readings as typed, and its results."""
    return [
        [
            run.run.kind,
            {address: [cell.text, cell.unit] for address, cell in run.cells.items()},
            {address: f"{value:.{_DIGITS}g}" for address, value in run.values.items()},
        ]
        for run in runs
    ]
