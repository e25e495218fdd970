"""Sites, boilers and the user's own fuels."""

from typing import Any

from rest_framework import serializers

from calculations.balance import setup
from calculations.fuels import fuel
from calculations.notices import InputError
from calculations.text import Text
from commissioning.api.base import OwnedSerializer, Parent, RecordViewSet, case_field
from commissioning.api.filters import filter_set
from commissioning.catalogue import CATALOGUE
from commissioning.models import Boiler, Fuel, Site

_STAMPS = ["created_at", "updated_at"]


class SiteSerializer(OwnedSerializer):
    class Meta:
        model = Site
        fields = ["id", "organisation", "name", "address", "customer", *_STAMPS]


class SiteViewSet(RecordViewSet):
    """Boiler houses."""

    queryset = Site.objects.all()
    serializer_class = SiteSerializer
    filterset_class = filter_set(Site, "name", organisation="organisation")
    ordering_fields = ["name", *_STAMPS]


class BoilerSerializer(serializers.ModelSerializer):
    site = Parent(Site)
    passport = case_field(setup.Boiler, required=False, help_text="May be left out if `model` is in the catalogue.")

    class Meta:
        model = Boiler
        fields = ["id", "site", "name", "model", "registration_number", "burners", "passport", *_STAMPS]

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        if "passport" not in attrs and self.instance is None:
            entry = CATALOGUE.get(attrs.get("model", ""))
            if entry is None or entry.least_kw:
                message = Text(
                    "The catalogue has no single rating for this model: give the boiler's data.",
                    "В каталоге нет номинала для этой марки: укажите данные котла.",
                )
                raise InputError("passport", message)
            attrs["passport"] = setup.Boiler.parse(entry.passport)
        return attrs | {"passport": attrs["passport"].model_dump(mode="json")} if "passport" in attrs else attrs


class BoilerViewSet(RecordViewSet):
    queryset = Boiler.objects.all()
    serializer_class = BoilerSerializer
    filterset_class = filter_set(Boiler, "name", "model", site="site")
    ordering_fields = ["name", "model", *_STAMPS]


class FuelSerializer(OwnedSerializer):
    analysis = case_field(fuel.Fuel)

    class Meta:
        model = Fuel
        fields = ["id", "organisation", "name", "analysis", *_STAMPS]

    def validate_analysis(self, case: fuel.Fuel) -> dict[str, Any]:
        return case.model_dump(mode="json")


class FuelViewSet(RecordViewSet):
    """The organisation's own fuels. The built-in ones are at /library/fuels/."""

    queryset = Fuel.objects.all()
    serializer_class = FuelSerializer
    filterset_class = filter_set(Fuel, "name", organisation="organisation")
    ordering_fields = ["name", *_STAMPS]
