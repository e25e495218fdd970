import pytest

from calculations.balance.runs import at_outlet, balance_runs
from calculations.trust.reconciliation import reconcile
from commissioning.examples import constructed


def test_it_is_the_same_every_time():
    assert constructed.runs() == constructed.runs()


def test_its_balances_close_without_a_warning():
    _, readings = at_outlet([run.readings for run in [*constructed.runs(), *constructed.earlier_runs()]])
    for run in balance_runs(constructed.SETUP, readings, sheets=False).runs:
        assert run.warnings == []
        assert run.direct_efficiency_pct == pytest.approx(run.efficiency_pct, abs=2.5)
    assert reconcile(constructed.campaign()).verdict == "consistent"
