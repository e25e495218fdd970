from django.urls import path

from frontend.pages import modelling

urlpatterns = [
    path("campaigns/<uuid:pk>/model/", modelling.model, name="model"),
    path("studies/<uuid:pk>/savings/", modelling.variant_savings, name="variant-savings"),
    path("studies/<uuid:pk>/converted/", modelling.adopt_conversion, name="conversion-adopt"),
]
