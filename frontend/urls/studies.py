from django.urls import path

from commissioning.models import Boiler, Campaign, Site, Study
from frontend.pages import deletion, studies

urlpatterns = [
    path("sites/<uuid:pk>/studies/new/<slug:name>/", studies.new, {"model": Site}, name="site-study-new"),
    path("boilers/<uuid:pk>/studies/new/<slug:name>/", studies.new, {"model": Boiler}, name="boiler-study-new"),
    path("campaigns/<uuid:pk>/studies/new/<slug:name>/", studies.new, {"model": Campaign}, name="campaign-study-new"),
    path("studies/<uuid:pk>/", studies.study, name="study"),
    path("studies/<uuid:pk>/delete/", deletion.delete, {"model": Study}, name="study-delete"),
    path("studies/jobs/<uuid:pk>/", studies.study_job, name="study-job"),
]
