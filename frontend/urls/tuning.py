from django.urls import path

from commissioning.models.instruments import CampaignInstrument, Instrument
from frontend.pages import checks, deletion, instruments, tuning

_OWN, _COPY = {"model": Instrument}, {"model": CampaignInstrument}

urlpatterns = [
    path("campaigns/<uuid:pk>/checks/", checks.checks, name="checks"),
    path("campaigns/<uuid:pk>/checks/brief/", checks.brief, name="checks-brief"),
    path("campaigns/<uuid:pk>/checks/instruments/", instruments.assign, name="checks-instruments"),
    path("campaigns/<uuid:pk>/checks/instruments/new/", instruments.new_for_reading, name="reading-instrument-new"),
    path("campaigns/<uuid:pk>/checks/criteria/", checks.edit_criteria, name="checks-criteria"),
    path("campaigns/<uuid:pk>/tuning/", tuning.excess_air, name="tuning"),
    path("campaigns/<uuid:pk>/tuning/map/", tuning.regime_map, name="tuning-map"),
    path("campaigns/<uuid:pk>/tuning/curve/", tuning.curve, name="tuning-curve"),
    path("campaigns/<uuid:pk>/tuning/economy/", tuning.economy, name="tuning-economy"),
    path("campaigns/<uuid:pk>/tuning/gain/", tuning.gain, name="tuning-gain"),
    path("campaigns/<uuid:pk>/tuning/years/", tuning.years, name="tuning-years"),
    path("instruments/", instruments.listing, name="instruments"),
    path("instruments/new/", instruments.new, name="instrument-new"),
    path("instruments/<uuid:pk>/", instruments.edit, _OWN, name="instrument"),
    path("instruments/<uuid:pk>/delete/", deletion.delete, {"model": Instrument}, name="instrument-delete"),
    path("campaign-instruments/<uuid:pk>/", instruments.edit, _COPY, name="campaign-instrument"),
    path("campaign-instruments/<uuid:pk>/refresh/", instruments.refresh, name="campaign-instrument-refresh"),
]
