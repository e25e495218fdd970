"""A program written against a release keeps working, and its saved calculations still open."""

from pathlib import Path

import pytest

from calculations import kinds
from commissioning.presentation.results import Presenter
from tests.releases import surface

KEPT = {path.parent.name: surface.read(path) for path in sorted(Path(__file__).parent.glob("*/surface.json.gz"))}


@pytest.fixture(scope="module")
def routes():
    return surface.routes()


@pytest.mark.parametrize("release", KEPT)
def test_no_route_or_key_is_gone_and_none_is_newly_required(release, routes):
    for route, then in KEPT[release]["routes"].items():
        now, known = routes[route], {"", "request", *then["keys"]}
        assert set(then["keys"]) - set(now["keys"]) == set(), route
        # A new, optional object may require keys of its own.
        assert {key for key in now["required"] if key.rpartition(".")[0] in known} <= set(then["required"]), route


@pytest.mark.parametrize(
    ("release", "name"), [(release, name) for release in KEPT for name in KEPT[release]["studies"]]
)
def test_a_saved_calculation_opens(release, name):
    kind, then = kinds.get(name), KEPT[release]["studies"][name]
    kind.case_type.parse(then["example"])
    case, result = kind.case_type.parse(then["case"]), kind.result_type.model_validate(then["result"])
    assert Presenter.of(case, "technical").section(result).warnings == sorted(
        result.warnings, key=lambda warning: warning.severity == "info"
    )


@pytest.mark.parametrize("release", KEPT)
def test_quantities_keep_their_keys_and_units(release):
    assert KEPT[release]["units"].items() <= surface.units().items()
