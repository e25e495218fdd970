import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from calculations.tuning.edge import find_edge


def test_an_exponential_rise_is_found_exactly():
    alpha = np.array([1.2, 1.05, 1.12])
    assert find_edge(alpha, 120 * np.exp((1.09 - alpha) / 0.03), 120).alpha == pytest.approx(1.09)


def test_a_reading_of_zero_counts_as_a_tenth_of_the_threshold():
    assert find_edge(np.array([1.1, 1.2]), np.array([1200, 0]), 120).alpha == pytest.approx(1.15)


def test_the_highest_crossing_counts():
    edge = find_edge(np.array([1.05, 1.1, 1.15, 1.2]), np.array([900, 50, 200, 20]), 120)
    assert edge.erratic
    assert 1.15 < edge.alpha < 1.2


def test_co_from_too_much_air_is_no_edge():
    edge = find_edge(np.array([1.2, 1.4, 1.8]), np.array([10, 20, 300]), 120)
    assert (edge.alpha, edge.rises_with_air, edge.highest_clean) == (None, True, 1.4)


@given(st.lists(st.tuples(st.floats(1, 2), st.floats(0, 5000)), max_size=8))
def test_the_edge_always_lies_between_two_runs(runs):
    edge = find_edge(*np.array(runs).reshape(-1, 2).T, 120)
    if edge.alpha is not None:
        assert math.isfinite(edge.alpha)
        assert edge.highest_dirty - 1e-12 <= edge.alpha <= edge.lowest_clean + 1e-12
