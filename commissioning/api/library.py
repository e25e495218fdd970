"""What is built in: quantities, fuels and boiler types."""

import math

from drf_spectacular.utils import extend_schema
from pydantic import BaseModel, RootModel
from rest_framework import views
from rest_framework.request import Request
from rest_framework.response import Response

from calculations.fuels.library import LIBRARY, LibraryFuel
from calculations.quantities import QUANTITIES, Quantity, addresses
from calculations.text import Text
from commissioning.api.base import respond
from commissioning.catalogue import CATALOGUE, BoilerType


class QuantityEntry(BaseModel):
    """A `reading` can be written to a run, and to any of its `points` as `key@point`."""

    key: str
    symbol: str
    name: Text
    unit: str
    units: dict[str, Text]
    low: float | None
    high: float | None
    reading: bool
    points: list[str]

    @classmethod
    def of(cls, q: Quantity) -> "QuantityEntry":
        return cls(
            key=q.key,
            symbol=q.symbol,
            name=q.name,
            unit=q.unit,
            units={unit.key: unit.label for unit in q.units()},
            low=q.low if math.isfinite(q.low) else None,
            high=q.high if math.isfinite(q.high) else None,
            reading=addresses.is_reading(q.key),
            points=[point for point in addresses.POINTS if addresses.is_reading(addresses.join(q.key, point))],
        )


class QuantityEntries(RootModel[list[QuantityEntry]]):
    pass


class LibraryFuels(RootModel[list[LibraryFuel]]):
    pass


class BoilerTypes(RootModel[list[BoilerType]]):
    pass


class Quantities(views.APIView):
    @extend_schema(responses=QuantityEntries)
    def get(self, request: Request) -> Response:
        return respond([QuantityEntry.of(quantity) for quantity in QUANTITIES.values()])


class Fuels(views.APIView):
    @extend_schema(responses=LibraryFuels)
    def get(self, request: Request) -> Response:
        return respond(list(LIBRARY.values()))


class Boilers(views.APIView):
    @extend_schema(responses=BoilerTypes)
    def get(self, request: Request) -> Response:
        return respond(list(CATALOGUE.values()))
