"""No page or list asks the database more often because there are more records."""

import json

from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from commissioning.examples import campaigns as examples
from commissioning.models import User, changes
from commissioning.services import accounts, campaigns, readings
from tests import routes


def queries(action, *arguments):
    with CaptureQueriesContext(connection) as captured:
        assert action(*arguments).status_code < 500
    return len(captured)


def add_runs(campaign):
    last = campaign.runs.last()
    for _ in range(3):
        run = campaigns.add_run(campaign)
        readings.write(campaign, [readings.Entry(run, r.row.address, r.text, r.unit) for r in last.readings.all()])
    readings.add_row(campaign, label="Damper")


def test_no_route_asks_more_often_for_more_records(owner, organisation, pages, api):
    def count():
        found = [(name, api if name.startswith("api:") else pages, url) for name, url, _ in routes.urls(records)]
        return {name: queries(client.get, url) for name, client, url in found if name not in routes.OPEN}

    with changes.made_by(lambda: owner):
        campaign = examples.load(organisation, "de-25")
        records = routes.one_of_each(owner, campaign)
        accounts.create_organisation(owner, "A second one, so that forms ask which")
        few = count()
        add_runs(campaign)
        for n in range(3):
            site = organisation.sites.create(name=f"Site {n}")
            for boiler in (campaign.boiler, site.boilers.create(name="1", passport=campaign.boiler.passport)):
                add_to = campaigns.create_campaign(boiler, campaign.case, name="More")
                campaigns.add_run(add_to)
        colleague = User.objects.create_user("colleague")
        other = accounts.create_organisation(colleague, "Another branch")
        routes.one_of_each(colleague, examples.load(other, "dkvr-6.5"))
        other.memberships.create(user=owner, role="admin")
    assert {name: (few[name], now) for name, now in count().items() if now > few[name]} == {}


def test_saving_a_cell_takes_the_same_queries_in_a_larger_campaign(pages, de_25):
    def save(text):
        body = json.dumps({"cells": [{"run": str(run.pk), "address": "t_air_c", "text": text, "unit": "c"}]})
        return pages.post(reverse("readings-save", args=[de_25.pk]), body, "application/json")

    run = de_25.runs.first()
    assert save("20").status_code == 200
    few = queries(save, "21")
    add_runs(de_25)
    assert queries(save, "22") == few <= 20
