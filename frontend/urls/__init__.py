"""The pages' routes, one module for each subject."""

from frontend.urls import core, documents, imports, studies, teams, tuning

urlpatterns = [
    pattern for subject in (core, imports, tuning, documents, studies, teams) for pattern in subject.urlpatterns
]
