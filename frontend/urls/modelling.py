from django.urls import path

from frontend.pages import modelling, study_outcomes

urlpatterns = [
    path("campaigns/<uuid:pk>/model/", modelling.model, name="model"),
    path("studies/<uuid:pk>/savings/", study_outcomes.variant_savings, name="variant-savings"),
    path("studies/<uuid:pk>/converted/", study_outcomes.adopt_conversion, name="conversion-adopt"),
]
