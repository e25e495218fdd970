from django.urls import path

from frontend.pages import plant

urlpatterns = [path("studies/<uuid:pk>/print/", plant.sheet, name="study-print")]
