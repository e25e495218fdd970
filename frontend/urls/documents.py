from django.urls import path

from frontend.pages import card, letterhead, report

urlpatterns = [
    path("campaigns/<uuid:pk>/report/", report.report, name="report"),
    path("campaigns/<uuid:pk>/report/make/", report.make, name="document-make"),
    path("campaigns/<uuid:pk>/report/savings/", report.start_savings, name="savings-start"),
    path("campaigns/<uuid:pk>/report/signatories/", letterhead.signatories, name="signatories"),
    path("campaigns/<uuid:pk>/card/approve/", card.approve, name="card-approve"),
    path("documents/jobs/<uuid:pk>/", report.document_job, name="document-job"),
    path("documents/<uuid:pk>/", report.download, name="document"),
    path("cards/", card.register, name="cards"),
    path("cards/<uuid:pk>/", card.approved, name="approved-card"),
    path("cards/<uuid:pk>/pdf/", card.download, {"form": "pdf"}, name="approved-card-pdf"),
    path("cards/<uuid:pk>/docx/", card.download, {"form": "docx"}, name="approved-card-docx"),
    path("letterhead/", letterhead.first, name="letterhead"),
    path("organisations/<uuid:pk>/letterhead/", letterhead.letterhead, name="organisation-letterhead"),
]
