from django.urls import path

from frontend.pages import archives

urlpatterns = [
    path("campaigns/<uuid:pk>/archive/", archives.export, name="campaign-archive"),
    path("archives/", archives.upload, name="archives"),
    path("archives/<uuid:pk>/", archives.preview, name="archive"),
]
