"""A converted boiler has a hot-water model, and its steam campaigns keep theirs."""

import pytest

from calculations.notices import InputError
from commissioning.modelling import conversions
from commissioning.modelling.boilers import model_of
from tests.modelling import keep


def test_the_passport_and_the_model_follow_the_conversion(de_25, owner):
    steam, conversion = (keep(de_25.boiler, kind) for kind in ("thermal", "conversion"))
    model = conversions.adopt(conversion, owner)
    de_25.boiler.refresh_from_db()
    assert (model_of(de_25.boiler), model_of(de_25)) == (model, steam)
    assert (de_25.boiler.case.kind, de_25.boiler.case.nominal_steam_t_h) == ("hot_water", None)
    assert de_25.boiler.case.nominal_kw == conversion.case["service"]["output_kw"]
    assert model.case["boiler"]["nominal_steam_t_h"] is None
    result = model.entry.run(model.case)
    assert result.efficiency_pct == pytest.approx(conversion.result["comparison"][1]["efficiency_pct"], abs=0.01)
    assert "check_against_passport" in [notice.code for notice in result.warnings]
    with pytest.raises(InputError):
        conversions.adopt(conversion, owner)


def test_the_api_adopts_a_conversion_once(de_25, api):
    url = f"/api/v1/studies/{keep(de_25.boiler, 'conversion').pk}/adopt/"
    assert api.post(url).json()["case"]["boiler"]["kind"] == "hot_water"
    assert api.post(url).status_code == 400
