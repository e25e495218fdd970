"""A list of results as the columns of one table, without their inner parts."""

from collections.abc import Sequence
from dataclasses import replace

from calculations.schema import Schema
from commissioning.presentation.results import Figure, Presenter
from commissioning.services.tables import NO_FIGURE


def side_by_side(presenter: Presenter, items: Sequence[Schema]) -> list[Figure]:
    """A field that no item has is left out."""
    each = [{figure.name: figure for figure in presenter.section(item).figures} for item in items]
    known = {name: figure for figures in each for name, figure in figures.items()}
    names = [items[0].label(key) for key in type(items[0]).model_fields] if items else []
    return [
        replace(known[name], values=[figures[name].values[0] if name in figures else NO_FIGURE for figures in each])
        for name in names
        if name in known
    ]
