from commissioning.validation import de_6_5_hydraulics


def test_every_published_figure_is_met():
    checks = de_6_5_hydraulics.checks()
    assert len(checks) == 21
    assert [check for check in checks if not check.ok] == []
