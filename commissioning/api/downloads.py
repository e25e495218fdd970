"""What routes that give a file share."""

from typing import Any

from rest_framework import serializers, views
from rest_framework.request import Request

from calculations.text import LANGUAGES
from commissioning.models.accounts import UNIT_SYSTEMS


class EditionSerializer(serializers.Serializer):
    language = serializers.ChoiceField(LANGUAGES, default="ru")
    units = serializers.ChoiceField(list(UNIT_SYSTEMS), required=False, help_text="By default, the user's own choice.")


class Downloading(views.APIView):
    """A client may name the file's own type in Accept; errors are JSON all the same."""

    def perform_content_negotiation(self, request: Request, force: bool = False) -> Any:
        return super().perform_content_negotiation(request, force=True)
