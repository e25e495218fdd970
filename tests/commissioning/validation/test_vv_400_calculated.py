import pytest

from commissioning.validation import vv_400_thermal, vv_400_wall


@pytest.mark.parametrize(("case", "count"), [(vv_400_thermal, 6), (vv_400_wall, 2)])
def test_published_figures_are_met(case, count):
    checks = case.checks()
    assert len(checks) == count
    assert [check for check in checks if not check.ok] == []
