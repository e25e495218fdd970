"""`boilerweb report`, as a process."""

import pytest

from boilerweb.commands.report import DOCUMENTS
from commissioning.documents import files
from tests.commissioning.documents.reading import rows_of, text_of
from tests.processes import boilerweb


def test_the_command_offers_every_document():
    assert tuple(files.DOCUMENTS) == DOCUMENTS


def test_an_example_needs_no_account_and_leaves_the_data_folder_alone(tmp_path):
    out, data = tmp_path / "card.PDF", tmp_path / "data"
    done = boilerweb("report", "--example", "de-25", "--document", "card", "--out", out, BOILERWEB_DATA=str(data))
    assert (done.returncode, done.stderr) == (0, "")
    assert "Режимная карта парового котла" in text_of(out.read_bytes())
    assert not data.exists()


def test_a_stored_campaign_by_its_id_and_by_a_job(server, tmp_path):
    server.create_account()
    [campaign] = server.api("campaigns/?example=de-25")["results"]
    out = tmp_path / "out.xlsx"
    assert (
        boilerweb("report", campaign["id"], "--lang", "en", "--units", "si", "--out", out, **server.env).returncode == 0
    )
    assert rows_of(out.read_bytes(), "Results")["Heat output"][0].value == "MW"
    job = server.finished(server.api(f"campaigns/{campaign['id']}/documents/", {"document": "act"}))
    assert "Акт об окончании" in text_of(server.get(f"api/v1/documents/{job['result']['document']}/file/"))


@pytest.mark.parametrize(
    ("words", "name", "field"),
    [
        (["--example", "de-25"], "a.txt", "--out"),
        (["--example", "no"], "a.pdf", "--example"),
        (["7"], "a.pdf", "campaign"),
    ],
)
def test_bad_input_names_its_field(tmp_path, words, name, field):
    done = boilerweb("report", *words, "--out", tmp_path / name)
    assert (done.returncode, done.stderr.split(":")[0]) == (2, field)
