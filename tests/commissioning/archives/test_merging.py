"""Importing again."""

import random

import pytest

from calculations.notices import InputError
from commissioning.history import bin, reverting
from commissioning.models import Binned, Change, User
from commissioning.services import accounts, campaigns, readings, studies
from commissioning.sources import acceptance, logs
from tests.commissioning.archives.sides import Side, altered
from tests.records import everything


def test_the_same_archive_again_changes_nothing(full, firm):
    content = full.export()
    firm.take(content)
    before = everything()
    assert not firm.take(content).differences
    assert everything() | {"Exchange": None} == before | {"Exchange": None}
    assert not full.states(firm.export())


def test_each_sides_changes_are_kept(laptop, office):
    laptop.type("3,3")
    campaigns.update_campaign(laptop.campaign, name="Зимние испытания")
    campaigns.add_run(laptop.campaign, "Новый")
    office.type("151", "t_flue_c")
    campaigns.update_campaign(office.campaign, card_notes="Проверено")
    content, before = laptop.export(), everything()
    assert office.states(content) == [
        *(("changed_here", "campaign"), ("changed_here", "reading")),
        *(("changed_there", "campaign"), ("changed_there", "reading"), ("new", "run")),
    ]
    assert everything() == before
    office.take(content)
    laptop.take(office.export())
    for side in (laptop, office):
        assert (side.cell(), side.cell("t_flue_c"), side.run("Новый").position) == ("3,3", "151", 5)
        assert (side.campaign.name, side.campaign.card_notes) == ("Зимние испытания", "Проверено")


@pytest.mark.parametrize(("side", "left"), [("here", "4"), ("archive", "3")])
@pytest.mark.parametrize("address", ["o2_pct", "so2_ppm"], ids=["an old cell", "a new cell in a new row"])
def test_a_conflict_waits_for_a_choice_and_is_asked_once(laptop, office, address, side, left):
    laptop.type("3", address)
    office.type("4", address)
    content, before = laptop.export(), everything()
    [found] = office.preview(content).differences
    assert (found.state, str(found.values[0].here)[:2], str(found.values[0].archive)[:2]) == ("conflict", "4 ", "3 ")
    with pytest.raises(InputError, match="Left to choose: 1"):
        office.take(content)
    assert everything() == before
    office.take(content, choices={found.id: side})
    office.take(content)
    laptop.take(office.export())
    assert office.cell(address) == laptop.cell(address) == left


def test_a_choice_does_not_cover_a_later_edit(laptop, office):
    laptop.type("3")
    office.type("4")
    [found] = office.preview(content := laptop.export()).differences
    office.type("5")
    with pytest.raises(InputError, match="has changed since"):
        office.take(content, choices={found.id: "archive"})


def test_what_is_replaced_or_removed_can_be_had_back(laptop, office):
    old, count = office.cell(), office.run("2").readings.count()
    laptop.type("3")
    laptop.type("", "t_flue_c")
    bin.delete(laptop.user, laptop.run("2"))
    content = laptop.export()
    assert office.states(content) == [
        ("changed_there", "reading"),
        ("deleted_there", "reading"),
        ("deleted_there", "run"),
    ]
    office.take(content)
    assert (office.campaign.runs.count(), office.cell("t_flue_c")) == (3, None)
    reverting.revert(office.user, Change.objects.get(organisation=office.organisation, action="changed"))
    for binned in Binned.objects.filter(organisation=office.organisation):
        bin.restore(binned)
    assert (office.cell(), office.run("2").readings.count()) == (old, count)
    assert laptop.states(office.export()) == [("changed_there", "reading"), ("new", "reading"), ("new", "run")]


@pytest.mark.parametrize("address", ["o2_pct", "so2_ppm"], ids=["changed", "added"])
def test_work_on_a_deleted_run_is_a_conflict_both_ways(laptop, office, address):
    bin.delete(laptop.user, laptop.run())
    office.type("4", address)
    assert ("conflict", "run") in office.states(laptop.export())
    assert ("conflict", "run") in laptop.states(office.export())
    laptop.take(office.export(), conflicts="archive")
    assert laptop.cell(address) == "4"
    assert laptop.run().readings.count() == office.run().readings.count()
    assert not office.states(laptop.export())


def test_a_deletion_here_stands_unless_overruled(laptop, office):
    bin.delete(office.user, office.run())
    [found] = office.take(content := laptop.export()).differences
    assert (found.state, office.campaign.runs.count()) == ("deleted_here", 3)
    office.take(content, choices={found.id: "archive"})
    assert office.cell() == laptop.cell()


def test_a_deleted_campaign_comes_back_with_its_card(full):
    content = full.export()
    bin.delete(full.user, full.campaign)
    assert not full.take(content).problems
    assert (full.campaign.runs.count(), full.campaign.cards.count()) == (5, 1)


def test_an_export_that_was_never_imported_loses_nothing(laptop, office):
    laptop.type("3")
    laptop.export()
    laptop.take(office.export())
    assert laptop.cell() == "3"


def test_an_old_archive_takes_nothing_back(laptop, office):
    old = laptop.export()
    laptop.type("3")
    campaigns.add_run(laptop.campaign)
    office.take(laptop.export())
    assert office.states(old) == [("added_here", "run"), ("changed_here", "reading")]


def test_an_archive_altered_by_hand_counts_as_an_edit(laptop, office):
    assert office.states(altered(laptop.export(), "run", note="Правка")) == [("changed_there", "run")]


def test_files_and_studies_follow(full, firm):
    firm.take(full.export())
    logs.set_offset(full.campaign.sources.get(shape="series"), 30)
    acceptance.undo(full.user, full.campaign.sources.get(shape="runs"))
    study = full.campaign.studies.get()
    studies.save(study, full.user, study.case | {"o2_pct": 5.5})
    done = firm.take(full.export())
    assert not done.problems
    assert [str(v.archive) for d in done.differences if d.record == "study" for v in d.values] == ["5.5"]
    assert firm.campaign.studies.get().result == study.result
    assert len(logs.series_of(firm.campaign.sources.get(offset_s=30)).times) == 45
    assert not firm.states(full.export())


@pytest.mark.parametrize("seed", range(3))
def test_three_installations_agree_in_the_end(laptop, office, seed):
    """Archives are lost, repeated and crossed. A cell that only one of them edits is never in conflict."""
    user, chance = User.objects.create_user("third"), random.Random(seed)
    sides = [laptop, office, Side(user, accounts.create_organisation(user, "Third"))]
    sides[2].take(office.export())
    post, last = [], {}
    for step in range(14):
        side = sides[n := chance.randrange(3)]
        last[str(n + 1)] = text = chance.choice(["", str(step)])
        side.type(text, "co_ppm", str(n + 1))
        post.append(side.export())
        chance.choice(sides).take(chance.choice(post))
    for giver, taker in [(0, 1), (2, 1), (1, 0), (1, 2)]:
        sides[taker].take(sides[giver].export())
    for side in sides:
        assert {run: side.cell("co_ppm", run) or "" for run in last} == last


def test_a_full_campaign_reports_what_does_not_fit(laptop, office, monkeypatch):
    monkeypatch.setattr("commissioning.archives.writing._MOST", {"run": 4})
    run = campaigns.add_run(laptop.campaign, "Пятый")
    readings.write(laptop.campaign, [readings.Entry(run, "o2_pct", "3")])
    laptop.type("3")
    [problem] = office.take(laptop.export()).problems
    assert (str(problem.name), office.cell()) == ("Пятый", "3")
    assert laptop.states(office.export()) == [("added_here", "run")]
    assert office.states(laptop.export()) == [("new", "run")]
