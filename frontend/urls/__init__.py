"""The pages' routes, one module for each subject."""

from frontend.urls import archives, core, documents, imports, modelling, plant, studies, teams, tuning

_SUBJECTS = (core, imports, tuning, documents, studies, teams, modelling, plant, archives)
urlpatterns = [pattern for subject in _SUBJECTS for pattern in subject.urlpatterns]
