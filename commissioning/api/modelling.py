"""A campaign's calibration of its boiler's model, and what follows from a study. All values are in stored units."""

from typing import Annotated
from uuid import UUID

from drf_spectacular.utils import extend_schema
from pydantic import BaseModel, Field
from rest_framework import routers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from calculations.schema import Case
from calculations.text import Text
from calculations.thermal.calibration.calibrate import Calibration
from commissioning.api.base import Restricted, respond, user_of
from commissioning.api.studies import StudySerializer
from commissioning.modelling import calibrations, conversions, predictions, variants
from commissioning.models import Campaign, Study, User
from commissioning.services.balances import balance


class CampaignModel(BaseModel):
    """`model` and `study` are the keys of the boiler's model and of the calibration.

    `calibration` is null unless the status is `current`; its runs are numbered in `run_ids`, from 1.
    `withheld` says why points that were asked for are not on the card.
    """

    status: calibrations.Status
    model: UUID | None
    study: UUID | None
    job: UUID | None
    out_of_date: Text | None
    request: calibrations.Request
    run_ids: list[UUID]
    calibration: Calibration | None
    withheld: list[Text]


class VariantChoice(Case):
    """Variants count from 1. Without hours, the year is a campaign's load profile, or else 5000 h."""

    variant: Annotated[int, Field(ge=1, strict=True)]
    hours_per_year_h: Annotated[float | None, Field(gt=0)] = None


def _model(campaign: Campaign, user: User) -> CampaignModel:
    b = balance(campaign)
    now = calibrations.standing(b)
    return CampaignModel(
        status=now.status,
        model=now.model.pk if now.model else None,
        study=now.study.pk if now.study else None,
        job=now.study.job_id if now.study else None,
        out_of_date=now.outdated,
        request=calibrations.request_of(b),
        run_ids=[run.run.pk for run in calibrations.runs_of(b)],
        calibration=calibrations.over_the_years(b, now.result, user) if now.result else None,
        withheld=predictions.calculated(b).withheld,
    )


class CampaignModelViewSet(Restricted):
    queryset = Campaign.objects.all()

    @extend_schema(responses=CampaignModel)
    @action(detail=True)
    def model(self, request: Request, pk: str) -> Response:
        """The calibration with its trend over the boiler's campaigns, and whether it is up to date."""
        return respond(_model(self.get_object(), user_of(request)))

    @extend_schema(request=calibrations.Request, responses={202: CampaignModel})
    @model.mapping.post
    def calibrate(self, request: Request, pk: str) -> Response:
        """Calibrates the boiler's model on the campaign's runs, as a job. An empty body repeats the last request."""
        campaign = self.get_object()
        asked = None if request.data == {} else calibrations.Request.parse(request.data)
        calibrations.calibrate(campaign, user_of(request), asked)
        return respond(_model(campaign, user_of(request)), 202)


class StudyOutcomeViewSet(Restricted):
    queryset = Study.objects.all()

    @extend_schema(request=VariantChoice, responses={201: StudySerializer})
    @action(detail=True, methods=["post"])
    def savings(self, request: Request, pk: str) -> Response:
        """Makes a `savings` study from one variant of a `thermal-variants` study."""
        study, choice = self.get_object(), VariantChoice.parse(request.data)
        made = variants.to_savings(study, user_of(request), choice.variant, choice.hours_per_year_h)
        return Response(StudySerializer(made).data, status=201)

    @extend_schema(request=None, responses=StudySerializer)
    @action(detail=True, methods=["post"])
    def adopt(self, request: Request, pk: str) -> Response:
        """Records the boiler of a `conversion` study as a hot-water one, and gives its new model."""
        return Response(StudySerializer(conversions.adopt(self.get_object(), user_of(request))).data)


_router = routers.SimpleRouter()
_router.register("campaigns", CampaignModelViewSet, basename="campaign")
_router.register("studies", StudyOutcomeViewSet, basename="study")
urlpatterns = _router.urls
