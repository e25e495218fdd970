from django.urls import path

from frontend.pages import grid, home

urlpatterns = [
    path("campaigns/<uuid:pk>/checks/", grid.grid, name="checks"),
    path("campaigns/<uuid:pk>/tuning/", grid.grid, name="tuning"),
    path("instruments/", home.home, name="instruments"),
]
