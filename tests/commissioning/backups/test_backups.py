"""Through the real commands. The server is on PostgreSQL where DATABASE_URL is set."""

import json
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from tests.commissioning.archives.sides import members, packed
from tests.releases.installation import Installation, server_in, tables_in

# Another connection adds a boiler house with a boiler just before the boiler houses are read.
WRITE_MIDWAY = """
from pathlib import Path
from threading import Thread
from django.db import connection
from commissioning.backups import saving
from commissioning.models import Boiler, Organisation, Site

def write():
    site = Site.objects.create(organisation=Organisation.objects.get(), name="Late")
    Boiler.objects.create(site=site, name="Late", passport={{}})

def midway(execute, sql, *rest):
    if 'FROM "commissioning_site"' in sql:
        (writer := Thread(target=write)).start()
        writer.join(20)
    return execute(sql, *rest)

with connection.execute_wrapper(midway):
    saving.back_up(Path({path!r}))
print(Site.objects.filter(name="Late").count())
"""


@pytest.fixture(scope="module")
def made(tmp_path_factory):
    source = Installation(tmp_path_factory.mktemp("source"))
    source.fill()
    source.run("backup", source.folder / "backup.zip")
    return source.folder


@pytest.fixture
def backup(made):
    return made / "backup.zip"


@pytest.fixture
def laptop(made, tmp_path):
    return Installation(shutil.copytree(made, tmp_path / "laptop"))


@pytest.fixture
def server(tmp_path):
    with server_in(tmp_path / "server") as installation:
        yield installation


def test_to_the_server_and_back_keeping_what_is_replaced(backup, server, laptop):
    server.fill(campaign=False)
    replaced = server.tables()
    assert tables_in(Path(server.run("restore", backup).split("kept in ")[1].strip())) == replaced
    assert server.tables() == tables_in(backup)
    laptop.run("restore", server.folder / "look.zip")
    assert laptop.tables() == tables_in(backup)
    server.python("from django.contrib.contenttypes.models import ContentType as C; C.objects.create(model='next key')")


def test_a_backup_is_of_one_moment_and_keeps_nobody_waiting(backup, server, tmp_path):
    server.run("restore", backup)
    assert server.python(WRITE_MIDWAY.format(path=str(tmp_path / "live.zip"))) == "1"
    assert tables_in(tmp_path / "live.zip") == tables_in(backup)


def test_a_bad_file_leaves_everything_as_it_was(backup, server, tmp_path):
    server.fill(campaign=False)
    before, files = server.tables(), members(backup.read_bytes())
    manifest, runs = json.loads(files["manifest.json"]), "tables/commissioning.run.jsonl"
    orphans = files[runs].replace(json.loads(files[runs].splitlines()[0])["campaign"].encode(), b"1" * 32)
    later = manifest | {"migrations": [*manifest["migrations"], ["commissioning", "9999_later"]]}
    for words, content in {
        "is not a boilerweb backup": backup.read_bytes()[:-100],
        "damaged": packed(files | {runs: b""}),
        "refused the backup": packed(files | {runs: orphans}),
        "9999_later": packed(files | {"manifest.json": json.dumps(later)}),
    }.items():
        (tmp_path / "bad.zip").write_bytes(content)
        assert words in server.run("restore", tmp_path / "bad.zip", code=2)
    assert server.tables() == before


def test_a_damaged_database_is_kept_and_replaced(backup, laptop):
    (laptop.folder / "boilerweb.sqlite3").write_bytes(b"rubbish" * 1000)
    kept = Path(laptop.run("restore", backup).split("kept in ")[1].strip())
    assert kept.read_bytes() == b"rubbish" * 1000
    assert laptop.tables() == tables_in(backup)


def test_a_backup_overwrites_no_other_file(laptop):
    assert "another kind" in laptop.run("backup", laptop.folder / "boilerweb.sqlite3", code=2)
    assert "no database" in Installation(laptop.folder / "empty").run("backup", laptop.folder / "b.zip", code=2)


def test_migrating_backs_up_first_and_an_older_backup_is_brought_up_to_date(laptop, server, backup):
    assert not (laptop.folder / "backups").exists()
    said = laptop.run("manage", "migrate", "sessions", "zero")
    assert "backed up" in said
    assert "резервная копия" in said
    laptop.run("manage", "migrate")
    laptop.run("manage", "migrate")
    whole, older = sorted((laptop.folder / "backups").iterdir())
    assert tables_in(whole) == tables_in(backup)
    assert "sessions.session" not in tables_in(older)
    with closing(sqlite3.connect(laptop.folder / "boilerweb.sqlite3")) as database:
        assert database.execute("SELECT count(*) FROM django_session").fetchone() == (0,)
    server.run("restore", older)
    assert server.tables() == tables_in(backup)
