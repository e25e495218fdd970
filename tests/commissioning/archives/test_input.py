"""An archive is user input."""

import json
import zlib
from hashlib import sha256
from uuid import uuid4

import pytest
from django.apps import apps

from calculations.notices import InputError
from commissioning.archives import contents, file
from commissioning.archives.reading import Archive
from commissioning.history import bin
from commissioning.models import Binned, Campaign
from commissioning.services import campaigns
from tests.commissioning.archives.sides import altered, members, packed, records_in
from tests.records import everything

BAD = [
    ("run", {"kind": "guess"}),
    ("run", {"name": "x" * 101}),
    ("run", {"note": "a\0b"}),
    ("run", {"name": "\ud800"}),
    ("run", {"position": 2**40}),
    ("run", {"position": -1}),
    ("run", {"started_at": "2026-01-02T00:00:00", "ended_at": "2026-01-01T00:00:00"}),
    ("run", {"campaign": "11111111-1111-1111-1111-111111111111"}),
    ("row", {"address": "efficiency_pct"}),
    ("row", {"unit": "parsec"}),
    ("reading", {"value": 1e9}),
    ("reading", {"value": float("nan")}),
    ("reading", {"text": "1e12", "value": 1e12}),
    ("reading", {"unit": "parsec"}),
    ("comment", {"organisation": "11111111-1111-1111-1111-111111111111"}),
    ("instrument", {"data": {"name": "x"}}),
    ("campaigncriteria", {"data": {"limits": 3}}),
    ("study", {"kind": "nothing"}),
    ("study", {"case": {"alpha": -1}}),
    ("source", {"digest": "0" * 64}),
    ("source", {"choices": {"encoding": "rot13"}}),
    ("source", {"offset_s": 1e30}),
    ("regimecard", {"valid_until": "2099-01-01"}),
    ("regimecard", {"snapshot": {}}),
    ("regimecard", {"pdf": "0" * 64}),
]


def test_every_model_is_declared_in_or_out():
    names = {model._meta.model_name for model in apps.get_app_config("commissioning").get_models()}
    assert sorted([*contents.CARRIED, *contents.LEFT_OUT]) == sorted(names)


def test_the_sample_has_every_kind_of_record(full):
    assert {record["model"] for record in records_in(full.export())} == set(contents.CARRIED)


def test_a_bad_record_is_named_and_never_taken_for_a_deletion(full):
    content = full.export()
    for model, fields in BAD:
        found = full.preview(altered(content, model, **fields))
        assert (len(found.problems), found.differences) == (1, []), (model, fields)


def test_a_bad_record_does_not_block_the_others(laptop, firm):
    content = laptop.export()
    [problem] = firm.take(altered(content, "run", kind="guess")).problems
    assert (str(problem.kind), str(problem.name), firm.campaign.runs.count()) == ("Run", "1", 3)
    assert problem.message.ru == "Вид. Недопустимое значение."
    assert laptop.states(firm.export()) == [("added_here", "run")]
    firm.take(content)
    assert firm.cell() == laptop.cell()


def test_no_value_in_any_field_breaks_the_import(full):
    """Spoilt copies of one record of each kind are added to a good archive."""
    content = full.export()
    records = records_in(content)
    spoilt = [
        record | {"id": str(uuid4()), "fields": record["fields"] | {name: value}}
        for record in {record["model"]: record for record in records}.values()
        for name in record["fields"]
        for value in ([[]], {"a": 1})
        if record["model"] not in (*contents.FRAME, "piece") and name not in ("result", "rows_before")
    ]
    archive = Archive(packed(members(content) | {"records.json": json.dumps([*records, *spoilt, 1, {}])}))
    assert len(archive.problems) == len(spoilt) + 2
    assert archive.entries.keys() == Archive(content).entries.keys()


def test_a_bad_campaign_is_refused_whole(laptop, firm):
    with pytest.raises(InputError, match=r"Nothing can be imported.*fuel"):
        firm.take(altered(laptop.export(), "campaign", setup={"fuel": {"library": "moonshine"}}))


def test_a_file_that_is_no_archive_is_refused(laptop):
    content = laptop.export()
    files = members(content)
    broken = [files | {name: data} for name in files for data in ("{", "[" * 100_000, "3")]
    for bad in (b"", b"PK", content[:-30], packed({"a.txt": "a"}), *map(packed, broken)):
        with pytest.raises(InputError, match="damaged, or is not a boilerweb campaign archive"):
            laptop.preview(bad)


def test_a_newer_format_is_refused_by_name(laptop):
    manifest = json.dumps({"format": "boilerweb-campaign", "version": 2, "program": "9.1"})
    with pytest.raises(InputError, match=r"format version 2 and was written by boilerweb 9\.1"):
        laptop.preview(packed({"manifest.json": manifest}))


def test_sizes_are_limited(full, monkeypatch):
    content = full.export()
    files = members(content)
    with pytest.raises(InputError, match="64 MB of records"):
        full.preview(packed(files | {"records.json": b" " * (65 * file.MB)}))
    swollen = zlib.compress(bytes(3 * file.MB))
    more = {f"files/{sha256(swollen).hexdigest()}": swollen}
    lying = altered(packed(files | more), "piece", data=sha256(swollen).hexdigest())
    assert "not whole" in str(full.preview(lying).problems[0].message)
    for limit in ("MOST_BYTES", "MOST_RECORDS", "MOST_UNPACKED_BYTES"):
        with monkeypatch.context() as patch, pytest.raises(InputError, match="too large"):
            patch.setattr(file, limit, 10)
            full.preview(content)


def test_another_organisations_keys_are_neither_written_to_nor_mentioned(full, firm):
    content, before = altered(full.export(), "campaign", name="Чужое"), everything()
    seen = firm.preview(content)
    firm.take(content)
    after = everything()
    assert all(record in after[model] for model, records in before.items() for record in records)
    assert (firm.campaign.name, firm.campaign.runs.count()) == ("Чужое", 5)
    firm.organisation.sites.all().delete()
    firm.organisation.cards.all().delete()
    firm.organisation.instruments.all().delete()
    full.organisation.delete()
    assert firm.preview(content) == seen


def test_keys_in_another_organisations_bin_stay_theirs(laptop, firm):
    content, key = laptop.export(), laptop.campaign.pk
    binned = bin.delete(laptop.user, laptop.campaign.boiler.site)
    firm.take(content)
    bin.restore(Binned.objects.get(pk=binned.pk))
    assert laptop.campaign.pk == key != firm.campaign.pk


def test_a_record_of_another_campaign_is_not_moved(laptop):
    content, campaign = laptop.export(), laptop.campaign
    other = campaigns.add_run(campaigns.create_campaign(campaign.boiler, campaign.case, name="Другие"), "Чужой")
    records = records_in(content)
    records.append(next(r for r in records if r["model"] == "run") | {"id": str(other.pk)})
    [problem] = laptop.take(packed(members(content) | {"records.json": json.dumps(records)})).problems
    assert "belongs to something else" in str(problem.message)
    assert Campaign.objects.get(name="Другие").runs.get().name == "Чужой"
