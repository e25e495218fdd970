import pytest
from hypothesis import given
from hypothesis import strategies as st

from calculations.quantities import QUANTITIES
from calculations.quantities.numbers import format_number, parse_number, parse_range
from calculations.quantities.units import UNITS, convert, quoted
from calculations.text import use_language


@pytest.mark.parametrize(
    ("text", "value"),
    [("3,5", 3.5), ("1 120,00", 1120), ("1\u00a0120.5", 1120.5), ("−5", -5), (",5", 0.5), ("1e3", 1000)]
    + [(text, None) for text in ("", "nan", "inf", "1e999", "1,120.5", "1 2", "2,5-5", "1_000")],
)
def test_parse_number(text, value):
    assert parse_number(text) == value


@pytest.mark.parametrize(
    ("text", "ends"), [("2,5-5,0", (2.5, 5)), ("30…20", (20, 30)), ("-30 – -20", (-30, -20)), ("5", None)]
)
def test_parse_range(text, ends):
    assert parse_range(text) == ends


def test_halves_round_up_and_zero_has_no_sign():
    assert [format_number(value, 1) for value in (0.25, 2.65, -0.04)] == ["0.3", "2.7", "0.0"]


@given(st.floats(-1e9, 1e9), st.sampled_from(["ru", "en"]))
def test_what_is_printed_reads_back(value, language):
    with use_language(language):
        assert parse_number(format_number(value)) == pytest.approx(value, rel=1e-9)


def test_technical_units_by_their_definitions():
    assert convert(1.0, "gcal_h", "kw") == pytest.approx(1e6 * 4.1868 / 3600)
    assert convert(10.0, "kgf_cm2", "mpa") == pytest.approx(0.980665)
    assert convert(212.0, "f", "k") == pytest.approx(373.15)


def test_every_quantity_can_be_shown_in_both_systems():
    for quantity in QUANTITIES.values():
        assert {quantity.display_unit(system).dimension for system in ("si", "technical")} == {
            UNITS[quantity.unit].dimension
        }


def test_every_pressure_reading_says_gauge_or_absolute():
    for key, quantity in QUANTITIES.items():
        if key.startswith("p_") and quantity.group in ("steam", "water", "fuel", "setting", "air"):
            assert "(изб.)" in quantity.name.ru or "(абс.)" in quantity.name.ru


def test_a_message_quotes_a_figure_in_both_unit_systems():
    """1 Gcal/h is 1163 kW, and 1 mm of water 9.80665 Pa, by definition."""
    assert quoted(2326, "kw", "gcal_h").en == "2326 kW (2 Gcal/h)"
    assert quoted(24.517, "pa", "mm_h2o").ru == "24,5 Па (2,5 мм вод. ст.)"
