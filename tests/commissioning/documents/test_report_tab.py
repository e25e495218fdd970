"""Jobs, conclusions and the letterhead, through pages and the API."""

import datetime

from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone

from commissioning.documents import jobs
from commissioning.jobs.tasks import execute
from commissioning.models import Job
from commissioning.models.documents import GeneratedFile
from commissioning.services import approvals
from tests.commissioning.documents.reading import heat_the_flue, logo, made, text_of
from tests.records import api_of


def ordered(api, campaign, **body):
    job = api.post(f"/api/v1/campaigns/{campaign.pk}/documents/", body).json()["id"]
    execute(job)
    return api.get(f"/api/v1/jobs/{job}/").json()["result"]["document"]


def test_a_reader_gets_a_document_from_the_api(reader, de_25):
    api = api_of(reader)
    url = f"/api/v1/documents/{ordered(api, de_25, document='card')}/file/"
    response = api.get(url, headers={"Accept": "application/pdf"})
    assert response["Content-Type"] == "application/pdf"
    assert "Режимная карта" in text_of(b"".join(response.streaming_content))
    refused = api.post(f"/api/v1/campaigns/{de_25.pk}/documents/", {"document": "act", "format": "xlsx"})
    assert list(refused.json()) == ["format"]


def test_the_page_follows_the_job_to_its_file(pages, de_25):
    order = {"what": "summary.docx", "language": "en", "units": "si"}
    url = pages.post(f"/campaigns/{de_25.pk}/report/make/", order).url
    assert "data-progress" in pages.get(url).text
    execute(Job.objects.get().pk)
    file = pages.get(f"/documents/{pages.get(url).context['made'].pk}/")
    assert "Summary sheet" in text_of(b"".join(file.streaming_content))
    GeneratedFile.objects.all().delete()
    assert "cleared away" in pages.get(url).text


def test_old_and_surplus_files_are_cleared_away(api, de_25, dkvr, monkeypatch):
    monkeypatch.setattr(jobs, "KEPT_PER_CAMPAIGN", 2)
    ordered(api, dkvr, document="summary", format="xlsx")
    GeneratedFile.objects.update(created_at=timezone.now() - datetime.timedelta(days=8))
    keys = [ordered(api, de_25, document="summary", format="xlsx") for _ in range(3)]
    assert {str(file.pk) for file in GeneratedFile.objects.all()} == set(keys[1:])


def test_conclusions_follow_the_results_until_edited_and_then_say_when_they_are_stale(api, owner, de_25):
    url = f"/api/v1/campaigns/{de_25.pk}/conclusions/"
    first = api.get(url).json()
    assert not api.put(url, {"text": first["text"]}).json()["edited"]
    heat_the_flue(de_25)
    assert "190" in api.get(url).json()["text"]
    assert api.put(url, {"text": "Котёл годен.", "basis": first["basis"]}).json()["stale"]
    approvals.approve(de_25, owner, reason="Проверено")
    stale = text_of(made(de_25, "act"))
    assert [words in stale for words in ("Котёл годен.", "Результаты изменились", "ЧЕРНОВИК")] == [True] * 3
    api.put(url, {"text": "Котёл годен."})
    checked = text_of(made(de_25, "act"))
    assert [words in checked for words in ("Котёл годен.", "Результаты изменились", "ЧЕРНОВИК")] == [True, False, False]


def test_the_page_edits_conclusions_and_goes_back_to_the_draft(pages, de_25):
    url = f"/campaigns/{de_25.pk}/report/"
    form = {"text": "Mine\r\n<b>own</b>", "basis": pages.get(url).context["wording"].basis}
    assert pages.post(url, form, follow=True).context["wording"].text == "Mine\n<b>own</b>"
    heat_the_flue(de_25)
    assert "results have changed" in pages.get(url).text
    assert not pages.post(url, form | {"draft": ""}, follow=True).context["wording"].edited


def test_the_letterhead_is_set_once_for_every_document(pages, api, organisation, de_25):
    url = f"/organisations/{organisation.pk}/letterhead/"
    form = {"name": "ООО «Котлы»", "validity_years": 5, "head_name": "И. О. Первый"}
    refused = pages.post(url, form | {"picture": SimpleUploadedFile("logo.png", b"no picture")})
    assert "PNG or JPEG picture" in refused.text
    assert "И. О. Первый" in refused.text
    pages.post(url, form | {"picture": SimpleUploadedFile("logo.png", logo())})
    api.patch(f"/api/v1/sites/{de_25.boiler.site_id}/signatories/", {"approver_name": "И. О. Второй"})
    text = text_of(made(type(de_25).objects.get(pk=de_25.pk), "card"))
    assert [words for words in ("ООО «Котлы»", "И. О. Первый", "И. О. Второй", "5 лет") if words not in text] == []
    picture = f"/api/v1/organisations/{organisation.pk}/logo/"
    assert api.get(picture).content.startswith(b"\x89PNG")
    assert (api.delete(picture).status_code, api.get(picture).status_code) == (204, 404)
    assert api.put(picture, {"logo": SimpleUploadedFile("l.png", logo())}, format="multipart").status_code == 204
