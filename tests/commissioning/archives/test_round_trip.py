"""Separate installations: SQLite, and PostgreSQL where DATABASE_URL is set."""

from commissioning.archives.contents import CARRIED
from tests.releases.installation import Installation, server_in

OF_THE_INSTALLATION = ("organisation", "approved_by")


def carried(installation):
    tables = installation.tables()
    return {
        (model, key): {name: value for name, value in record.items() if name not in OF_THE_INSTALLATION}
        for model in CARRIED
        for key, record in tables[f"commissioning.{model}"].items()
    }


def test_laptop_to_server_and_back_is_identical(tmp_path):
    laptop, there, back = Installation(tmp_path / "laptop"), tmp_path / "there.zip", tmp_path / "back.zip"
    key = laptop.fill()
    original = carried(laptop)
    laptop.run("archive", "export", key, there)
    with server_in(tmp_path / "server") as server:
        server.fill(campaign=False)
        assert "New in the archive" in server.run("archive", "import", there, "--preview")
        server.run("archive", "import", there)
        assert carried(server) == original
        server.run("archive", "export", key, back)
    assert laptop.run("archive", "import", back) == f"Imported: {key}\n"
    assert carried(laptop) == original
