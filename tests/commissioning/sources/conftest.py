import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from calculations.balance.setup import Setup
from commissioning.models import Boiler, Site
from commissioning.services import campaigns


@pytest.fixture
def new_campaign(organisation):
    passport = {"kind": "hot_water", "nominal_kw": 1163, "q5_nominal_pct": 0.5}
    site = Site.objects.create(organisation=organisation, name="Котельная")
    boiler = Boiler.objects.create(site=site, name="Котёл", passport=passport)
    return lambda: campaigns.create_campaign(boiler, Setup.parse({"fuel": {"library": "methane"}}), name="Опыты")


@pytest.fixture
def campaign(new_campaign):
    return new_campaign()


@pytest.fixture
def send(api):
    def sent(campaign, data, name="file.csv", choices=None, **fields):
        file = SimpleUploadedFile(name, data.encode() if isinstance(data, str) else data)
        body = {"file": file, "choices": json.dumps(choices or {}), **fields}
        return api.post(f"/api/v1/campaigns/{campaign.pk}/import/", body, format="multipart")

    return sent
