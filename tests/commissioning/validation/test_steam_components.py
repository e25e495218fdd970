from commissioning.validation import steam_components


def test_every_published_figure_is_met():
    checks = steam_components.checks()
    assert len(checks) == 20
    assert [check for check in checks if not check.ok] == []
