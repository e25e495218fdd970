from django.urls import path

from frontend.pages import excerpts, imports, logs, windows

urlpatterns = [
    path("campaigns/<uuid:pk>/files/", logs.files, name="files"),
    path("campaigns/<uuid:pk>/import/", imports.upload, name="import"),
    path("campaigns/<uuid:pk>/export/", imports.download, name="export"),
    path("campaigns/<uuid:pk>/timeline/", windows.figure, name="timeline"),
    path("campaigns/<uuid:pk>/windows/", windows.propose, name="windows"),
    path("campaigns/<uuid:pk>/window/", windows.examine, name="window"),
    path("campaigns/<uuid:pk>/windows/runs/", windows.make_runs, name="window-runs"),
    path("runs/<uuid:pk>/sources/", excerpts.run_sources, name="run-sources"),
    path("sources/<uuid:pk>/", imports.preview, name="source"),
    path("sources/<uuid:pk>/original/", imports.original, name="source-original"),
    path("sources/<uuid:pk>/sheet/", imports.other_sheet, name="source-sheet"),
    path("sources/<uuid:pk>/offset/", logs.offset, name="source-offset"),
    path("sources/<uuid:pk>/undo/", imports.undo, name="source-undo"),
    path("sources/<uuid:pk>/delete/", imports.delete, name="source-delete"),
    path("sources/jobs/<uuid:pk>/", imports.job, name="import-job"),
]
