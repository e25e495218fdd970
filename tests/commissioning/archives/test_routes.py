"""Archives in the API and on pages."""

import re

from django.core.files.uploadedfile import SimpleUploadedFile

from commissioning.models.archives import Upload
from commissioning.teams import sharing
from tests.records import api_of, browser_of


def sent(content):
    return {"file": SimpleUploadedFile("campaign.zip", content)}


def test_the_api(laptop, office, api):
    laptop.type("3")
    office.type("4")
    content = api.get(f"/api/v1/campaigns/{laptop.campaign.pk}/archive/", HTTP_ACCEPT="application/zip").getvalue()
    theirs = api_of(office.user)
    made = theirs.post("/api/v1/archives/", sent(content), format="multipart")
    assert (made.status_code, made.json()["counts"]["conflict"]) == (201, 1)
    assert theirs.get(made["Location"]).json() == made.json()
    assert theirs.post(f"{made['Location']}apply/").status_code == 400
    choices = {made.json()["differences"][0]["id"]: "archive"}
    done = theirs.post(f"{made['Location']}apply/", {"choices": choices}).json()
    assert (done["campaign"], office.cell(), Upload.objects.count()) == (str(office.campaign.pk), "3", 0)


def test_the_pages(laptop, office, pages):
    laptop.type("3")
    office.type("4")
    download = pages.get(f"/campaigns/{laptop.campaign.pk}/archive/")
    assert ".boilerweb.zip" in download["Content-Disposition"]
    theirs = browser_of(office.user, "ru")
    assert "Файл повреждён" in theirs.post("/archives/", sent(b"text")).text
    url = theirs.post("/archives/", sent(download.getvalue())).url
    page = theirs.post(url).text
    assert "Изменено с обеих сторон: 1" in page
    assert ("Осталось выбрать: 1" in page, "o2_pct" in page, office.cell()) == (True, False, "4")
    done = theirs.post(url, {re.search(r"side-\w+", page)[0]: "archive"}, follow=True)
    assert ("Архив загружен" in done.text, office.cell()) == (True, "3")


def test_who_may(laptop, reader, outsider):
    url = f"/api/v1/campaigns/{laptop.campaign.pk}/archive/"
    sharing.share(laptop.user, laptop.campaign, outsider.username)
    assert api_of(outsider).get(url).status_code == 403
    content = api_of(reader).get(url).getvalue()
    assert api_of(reader).post("/api/v1/archives/", sent(content), format="multipart").status_code == 403
    into_ours = sent(content) | {"organisation": laptop.organisation.pk}
    assert api_of(outsider).post("/api/v1/archives/", into_ours, format="multipart").status_code == 400
    assert browser_of(outsider).post("/archives/", into_ours).status_code == 404
