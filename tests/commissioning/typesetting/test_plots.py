import pypdfium2
import pytest
from pytest import approx

from calculations.charts import Axis, Band, Chart, Contours, Region, Series
from calculations.text import Text, use_language
from commissioning.typesetting import plots

NAME = Text.same("_$x^{$")


def chart(**changes):
    series = [Series(name=NAME, x=[1163, 2326], y=[90.1, 90.6])]
    axes = {"x": Axis(quantity="output_kw"), "y": Axis(quantity="efficiency_pct")}
    return Chart(**{"key": "k", "title": NAME, "series": series, **axes} | changes)


def printed(drawn):
    with use_language("ru"):
        return pypdfium2.PdfDocument(plots.render(drawn, "technical", "pdf"))[0].get_textpage().get_text_range()


def test_values_follow_the_unit_system():
    assert plots.draw(chart(), "technical").axes[0].lines[0].get_xdata() == approx([1, 2])
    assert plots.draw(chart(), "si").axes[0].lines[0].get_xdata() == approx([1.163, 2.326])


def test_error_bars_take_no_offset():
    series = [Series(name=NAME, x=[1, 2], y=[100, 120], error=[2, None])]
    axes = plots.draw(chart(y=Axis(quantity="t_flue_c", unit="k"), series=series), "si").axes[0]
    assert axes.collections[0].get_segments()[0][:, 1] == approx([371.15, 375.15])


def test_every_name_is_plain_text_and_numbers_have_commas():
    values = [[1.0, 1.5, None], [1.5, 2.0, 2.2]]
    text = printed(
        chart(
            series=[Series(name=NAME, x=[1163, 2326], y=[90.1, 90.6], labels=[NAME.en, ""])],
            bands=[Band(name=NAME, start=1200, end=1300), Band(name=NAME, start=2000, end=2000)],
            regions=[Region(name=NAME, x=[1163, 1500, 1500], y=[90.6, 90.6, 90.4])] * 2,
            contours=Contours(axis=Axis(title=NAME), x=[1163, 2000, 2326], y=[90, 91], values=values),
        )
    )
    assert text.count(NAME.en) == 6
    assert "90,4" in text
    assert "Гкал/ч" in "".join(text.split())


@pytest.mark.parametrize("style", ["points", "hollow", "line", "dashed"])
def test_families_differ_without_colour(style):
    series = [Series(name=NAME, x=[1, 2], y=[1, 2], style=style, family=family) for family in range(7)]
    lines = plots.draw(chart(series=series), "si").axes[0].lines
    assert len({(line.get_marker(), str(line._unscaled_dash_pattern)) for line in lines}) == 7


def test_a_log_axis_has_plain_numbers():
    series = [Series(name=NAME, x=[1, 2, 3], y=[0, 5, 20000])]
    assert {"10", "100", "1000"} <= set(printed(chart(y=Axis(quantity="co_ppm", log=True), series=series)).split())


@pytest.mark.parametrize("log", [False, True])
@pytest.mark.parametrize("y", [[], [None], [0], [5], [5, 5 + 1e-11]])
def test_thin_data_still_gives_a_chart(y, log):
    series = [Series(name=NAME, x=[1000.0] * len(y), y=y, labels=["1"] * len(y))]
    flat = Contours(axis=Axis(title=NAME), x=[1, 2], y=[1, 2], values=[[None, None], [3, 3]])
    text = printed(chart(y=Axis(quantity="co_ppm", log=log), series=series, contours=flat))
    assert "CO, ppm" in text
    assert "000000" not in text
