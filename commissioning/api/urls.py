from importlib import import_module

from django.urls import path
from drf_spectacular.views import SpectacularAPIView, SpectacularSwaggerSplitView
from rest_framework import routers

from commissioning.api import (
    accounts,
    archives,
    calculators,
    campaigns,
    documents,
    equipment,
    grid,
    history,
    imports,
    jobs,
    library,
    modelling,
    studies,
    teams,
    tuning,
)

import_module("commissioning.api.openapi")  # registers its extension

router = routers.DefaultRouter()
router.include_format_suffixes = False
router.register("organisations", accounts.OrganisationViewSet)
router.register("tokens", accounts.TokenViewSet)
router.register("sites", equipment.SiteViewSet)
router.register("boilers", equipment.BoilerViewSet)
router.register("fuels", equipment.FuelViewSet)
router.register("campaigns", campaigns.CampaignViewSet)
router.register("runs", grid.RunViewSet)
router.register("rows", grid.RowViewSet)
router.register("studies", studies.StudyViewSet)
router.register("members", teams.MemberViewSet)
router.register("invitations", teams.InvitationViewSet)
router.register("shares", teams.ShareViewSet)
router.register("links", teams.CustomerLinkViewSet)
router.register("comments", teams.CommentViewSet)
router.register("changes", history.ChangeViewSet)
router.register("bin", history.BinViewSet)
router.register("jobs", jobs.JobViewSet)

app_name = "api"
urlpatterns = [
    path("schema/", SpectacularAPIView.as_view(), name="schema"),
    path("docs/", SpectacularSwaggerSplitView.as_view(url_name="api:schema"), name="docs"),
    path("auth/token/", accounts.TokenByPassword.as_view(), name="token"),
    path("auth/first-account/", accounts.FirstAccount.as_view(), name="first-account"),
    path("auth/join/", teams.Join.as_view(), name="join"),
    path("me/password/", teams.Password.as_view(), name="password"),
    path("me/", accounts.Me.as_view(), name="me"),
    path("library/quantities/", library.Quantities.as_view(), name="quantities"),
    path("library/fuels/", library.Fuels.as_view(), name="library-fuels"),
    path("library/boilers/", library.Boilers.as_view(), name="library-boilers"),
    *archives.urlpatterns,
    *imports.urlpatterns,
    *tuning.urlpatterns,
    *modelling.urlpatterns,
    *documents.urlpatterns,
    *calculators.urlpatterns,
    *router.urls,
]
