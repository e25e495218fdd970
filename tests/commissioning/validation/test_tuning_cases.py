import pytest

from commissioning.validation import instruments, kvgm_50


@pytest.mark.parametrize("check", [*kvgm_50.checks(), *instruments.checks()], ids=lambda check: check.quantity)
def test_the_published_figure_is_met(check):
    assert check.ok
