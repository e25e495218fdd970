"""What each release wrote opens whole under today's code. Its folder is named for its version."""

import gzip
from pathlib import Path

import pytest

from commissioning.archives.contents import CARRIED
from tests.releases.installation import Installation, server_in, tables_in
from tests.releases.make import make

KEPT = sorted(folder for folder in Path(__file__).parent.glob("[0-9]*") if folder.is_dir())
OPEN_EVERY_PAGE = """
from django.test import Client
from commissioning.models import Campaign, User
from frontend.pages.workspace import TABS
from tests.releases.installation import PASSWORD

user, campaign, client = User.objects.get(), Campaign.objects.get(), Client(SERVER_NAME="localhost")
assert user.check_password(PASSWORD)
client.force_login(user)
card = campaign.cards.get()
urls = [f"/campaigns/{campaign.pk}/{tab}/" for tab in (*TABS, "history", "archive")] + ["/bin/", f"/cards/{card.pk}/"]
urls += [f"/sources/{source.pk}/" for source in campaign.sources.all()]
urls += [f"/studies/{study.pk}/" for study in campaign.boiler.site.studies.all()]
print([url for url in urls if client.get(url).status_code != 200])
"""


@pytest.fixture(scope="module", params=[*KEPT, None], ids=lambda folder: folder.name if folder else "today")
def release(request, tmp_path_factory):
    """Today's are made afresh, which keeps the script that makes them working."""
    if request.param is None:
        make(folder := tmp_path_factory.mktemp("release") / "today")
        return folder
    return request.param


def assert_whole(installation, release, labels=None, but=()):
    """A migration that changes stored values on purpose is to be accounted for here."""
    now, then = installation.tables(), tables_in(release / "backup.zip")
    for label in labels or [label for label in then if label.startswith("commissioning.")]:
        assert now[label].keys() == then[label].keys(), label
        for key, record in then[label].items():
            assert {name: value for name, value in record.items() if name not in but}.items() <= now[label][key].items()
    assert installation.python(OPEN_EVERY_PAGE) == "[]"


def test_its_database_migrates(release, tmp_path):
    (tmp_path / "boilerweb.sqlite3").write_bytes(gzip.decompress((release / "database.sqlite3.gz").read_bytes()))
    laptop = Installation(tmp_path)
    laptop.run("manage", "migrate")
    assert_whole(laptop, release)
    # Otherwise the update would turn approved cards into drafts.
    assert laptop.fingerprint() == (release / "fingerprint.txt").read_text().strip()


def test_its_backup_is_restored(release, tmp_path):
    with server_in(tmp_path) as server:
        server.run("restore", release / "backup.zip")
        assert_whole(server, release)


def test_its_archive_is_imported(release, tmp_path):
    with server_in(tmp_path) as server:
        server.fill(campaign=False)
        server.run("archive", "import", release / "archive.zip")
        labels = {f"commissioning.{model}" for model in CARRIED} & tables_in(release / "backup.zip").keys()
        assert_whole(server, release, labels, but=("organisation", "approved_by"))
