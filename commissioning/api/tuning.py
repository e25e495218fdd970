"""What a campaign's results are worth, and how to set its boiler. All values are in stored units."""

from typing import Annotated, Any
from uuid import UUID

from django.urls import path
from drf_spectacular.utils import OpenApiParameter, extend_schema
from pydantic import BaseModel, Field
from rest_framework import routers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from calculations.schema import Case
from calculations.trust.checks import Checks
from calculations.trust.programme import Checklist
from calculations.trust.reconciliation import Reconciliation
from calculations.trust.uncertainty import Uncertainty
from calculations.trust.verification import InstrumentUse
from calculations.tuning.criteria import Criteria
from calculations.tuning.operator_curve import OperatorCurve, Settings
from calculations.tuning.overlay import Overlay
from calculations.tuning.tuning import Tuning
from commissioning.api.base import Restricted, respond, user_of
from commissioning.api.instruments import CampaignInstrumentViewSet, InstrumentViewSet, PresetList
from commissioning.models import Campaign
from commissioning.services import balances, criteria, instruments, readings, trust, tuning

RunIds = Annotated[list[UUID], Field(description="The runs that have readings. A run's number counts in this list.")]


class CampaignUncertainty(Uncertainty):
    run_ids: RunIds


class CampaignReconciliation(Reconciliation):
    run_ids: RunIds


class CampaignChecks(Checks):
    run_ids: RunIds


class CampaignTuning(Tuning):
    run_ids: RunIds


class CampaignCurve(OperatorCurve):
    at_load: Settings | None


class CampaignOverlay(Overlay):
    campaigns: list[UUID]


class Assigned(Case):
    """By the address of a row: the key of an instrument or of the campaign's copy; null for none."""

    assigned: Annotated[dict[str, UUID | None], Field(max_length=readings.MOST_ROWS)]


class CampaignInstruments(BaseModel):
    """`assigned` gives the key of the copy that serves each row; `used` are those that gave a reading."""

    assigned: dict[str, UUID | None]
    used: list[InstrumentUse]
    run_ids: RunIds


class _Load(Case):
    load_pct: float | None = None


def _run_ids(b: balances.BalancedCampaign) -> list[UUID]:
    return [run.run.pk for run in b.filled_runs]


def _merged(stored: Any, changes: Any) -> Any:
    if isinstance(stored, dict) and isinstance(changes, dict):
        return stored | {key: _merged(stored.get(key), value) for key, value in changes.items()}
    return changes


class CampaignTuningViewSet(Restricted):
    queryset = Campaign.objects.all()
    filter_backends = []

    def _assessed(self) -> trust.Assessment:
        return trust.assess(balances.balance(self.get_object()))

    @extend_schema(request=Criteria, responses=Criteria)
    @action(detail=True, methods=["get", "put", "patch"])
    def criteria(self, request: Request, pk: str) -> Response:
        """Limits, programme rules, margins and load profile. PUT resets what it leaves out; PATCH keeps it."""
        campaign = self.get_object()
        if request.method not in ("PUT", "PATCH"):
            return respond(criteria.criteria_of(campaign))
        stored = criteria.criteria_of(campaign).model_dump(mode="json") if request.method == "PATCH" else {}
        return respond(criteria.update(campaign, **dict(Criteria.parse(_merged(stored, request.data)))))

    @extend_schema(request=Assigned, responses=CampaignInstruments)
    @action(detail=True, methods=["get", "patch"])
    def instruments(self, request: Request, pk: str) -> Response:
        """Which instrument measures what. Assigning one gives the campaign its own copy."""
        campaign = self.get_object()
        if request.method == "PATCH":
            chosen = Assigned.parse(request.data).assigned
            keys = {address: str(key) if key else None for address, key in chosen.items()}
            instruments.assign(campaign, keys, user_of(request))
        found = trust.assess(balances.balance(campaign))
        assigned = {one.address: one.copy.pk if one.copy else None for one in instruments.assignments(campaign)}
        return respond(CampaignInstruments(assigned=assigned, used=found.instruments, run_ids=_run_ids(found.balanced)))

    @extend_schema(responses=CampaignUncertainty)
    @action(detail=True)
    def uncertainty(self, request: Request, pk: str) -> Response:
        """Every result of every run, with its uncertainty (k = 2) and a ranked budget."""
        found = self._assessed()
        return respond(CampaignUncertainty(**dict(found.uncertainty), run_ids=_run_ids(found.balanced)))

    @extend_schema(responses=CampaignReconciliation)
    @action(detail=True)
    def reconciliation(self, request: Request, pk: str) -> Response:
        """Whether the redundant measurements agree, and which is suspect."""
        found = self._assessed()
        return respond(CampaignReconciliation(**dict(found.reconciliation), run_ids=_run_ids(found.balanced)))

    @extend_schema(responses=CampaignChecks)
    @action(detail=True)
    def checks(self, request: Request, pk: str) -> Response:
        """Warnings with advice, beyond the balance's own."""
        found = self._assessed()
        return respond(CampaignChecks(**dict(found.checks), run_ids=_run_ids(found.balanced)))

    @extend_schema(responses=Checklist)
    @action(detail=True)
    def checklist(self, request: Request, pk: str) -> Response:
        """The test programme: what is done, and what is still to do."""
        return respond(self._assessed().checklist)

    @extend_schema(responses=CampaignTuning)
    @action(detail=True)
    def tuning(self, request: Request, pk: str) -> Response:
        """Best excess air, regime map, operator's curve, weighted efficiency, fuel characteristic and gain."""
        b = balances.balance(self.get_object())
        return respond(CampaignTuning(**dict(tuning.tune(b)), run_ids=_run_ids(b)))

    @extend_schema(responses=CampaignCurve, parameters=[OpenApiParameter("load_pct", float)])
    @action(detail=True, url_path="operator-curve")
    def operator_curve(self, request: Request, pk: str) -> Response:
        """Settings by load and, in `at_load`, at `load_pct`. A load outside the tested ones is refused."""
        b = balances.balance(self.get_object())
        load = _Load.parse({"load_pct": request.query_params.get("load_pct")}).load_pct
        at_load = None if load is None else tuning.settings_at(b, load)
        return respond(CampaignCurve(**dict(tuning.tune(b).operator_curve), at_load=at_load))

    @extend_schema(
        responses=CampaignOverlay,
        parameters=[OpenApiParameter("with", UUID, many=True, description="By default, the latest six.")],
    )
    @action(detail=True)
    def overlay(self, request: Request, pk: str) -> Response:
        """This campaign against others of its boiler."""
        campaign = self.get_object()
        others = tuning.chosen_for_overlay(campaign, user_of(request), request.query_params.getlist("with") or None)
        found = tuning.over_the_years(balances.balance(campaign), others)
        return respond(CampaignOverlay(**dict(found), campaigns=[other.pk for other in others]))


router = routers.SimpleRouter()
router.register("instruments", InstrumentViewSet)
router.register("campaign-instruments", CampaignInstrumentViewSet, "campaign-instrument")
router.register("campaigns", CampaignTuningViewSet, "campaign")

urlpatterns = [path("library/instruments/", PresetList.as_view(), name="library-instruments"), *router.urls]
