from django.urls import path

from frontend.pages import grid, home

urlpatterns = [
    path("campaigns/<uuid:pk>/report/", grid.grid, name="report"),
    path("letterhead/", home.home, name="letterhead"),
]
