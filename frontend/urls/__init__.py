"""The pages' routes, one module for each subject."""

from frontend.urls import core, documents, imports, studies, tuning

urlpatterns = [pattern for subject in (core, imports, tuning, documents, studies) for pattern in subject.urlpatterns]
