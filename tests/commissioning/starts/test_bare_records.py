"""Studies of records that know little: the start is calculated, or the refusal names what is to be entered."""

import pytest

from calculations import kinds
from calculations.fuels.fuel import Fuel
from calculations.notices import InputError
from commissioning.models import Boiler, Site
from commissioning.starts import hydraulics, offers, plant
from tests.modelling import start

STARTS = hydraulics.STARTS | plant.STARTS


def asked_for(boiler):
    """By kind, the first step of the field that its start lacks."""
    asked = {}
    for kind in STARTS:
        owner = boiler.site if kind in offers.offered(boiler.site) else boiler
        try:
            kinds.get(kind).case_type.parse(start(owner, kind))
        except InputError as error:
            asked[kind] = error.problems[0][0].split(".")[0]
    return asked


@pytest.mark.parametrize("rating", [{"nominal_steam_t_h": 4}, {"nominal_kw": 700}])
def test_a_steam_boiler_with_one_rating_and_no_tests(organisation, rating):
    site = Site.objects.create(organisation=organisation, name="Новая")
    assert asked_for(Boiler.objects.create(site=site, name="1", passport={"kind": "steam"} | rating)) == {
        "water-circuit": "links[0]",
        "orifice": "first",
        "load-dispatch": "boilers[0]",
        "burner-selection": "chamber",
    }


def test_a_boiler_tested_on_coal(de_25):
    de_25.setup["fuel"] = Fuel.parse({"library": "kuznetsk-d"}).model_dump(mode="json")
    de_25.save()
    assert set(asked_for(de_25.boiler)) == {"water-circuit", "orifice"}
