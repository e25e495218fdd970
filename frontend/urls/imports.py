from django.urls import path

from frontend.pages import grid, imports

urlpatterns = [
    path("campaigns/<uuid:pk>/files/", grid.grid, name="files"),
    path("campaigns/<uuid:pk>/import/", imports.upload, name="import"),
]
