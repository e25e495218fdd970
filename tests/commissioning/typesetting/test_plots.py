"""Charts are read back as a reader would: a mark's place against the figures on the axes."""

import re
from itertools import combinations
from xml.etree import ElementTree

import numpy as np
import pypdfium2
import pytest
from matplotlib.ticker import MaxNLocator
from pytest import approx

from calculations.charts import Axis, Band, Chart, Contours, Region, Series
from calculations.text import Text
from commissioning.typesetting import model as m
from commissioning.typesetting import pdf
from commissioning.typesetting.plots import layers
from commissioning.typesetting.plots.drawing import draw
from commissioning.typesetting.plots.scales import Scale

NAME = Text.same("<x>&#")


def chart(**changes):
    series = [Series(name=NAME, x=[1163, 2326], y=[90.1, 90.6], family=1)]
    axes = {"x": Axis(quantity="output_kw"), "y": Axis(quantity="efficiency_pct")}
    return Chart(**{"key": "k", "title": Text.same("T"), "series": series, **axes} | changes)


def page_of(drawn):
    return pypdfium2.PdfDocument(pdf.render(m.Document("", [m.Figure(drawn)])))[0].get_textpage()


def printed(drawn):
    return page_of(drawn).get_text_range()


def read_off(drawn, units="technical", colour="#1f4e96"):
    """The strokes of one colour, as rows of x and y by the figures that stand at the ticks."""
    plot = ElementTree.fromstring(draw(drawn, units)[0])[0]
    ticks = {"middle": [], "end": []}
    for group in plot.findall("{*}g[@transform]"):
        text, at = group[-1], [float(n) for n in re.findall(r"-?[\d.]+", group.get("transform"))]
        if re.fullmatch(r"[\d.]+", text.text) and text.get("font-size") == "10.0":
            ticks[text.get("text-anchor")].append((at[text.get("text-anchor") == "end"], float(text.text)))
    x, (places, figures) = np.polyfit(*np.array(ticks["middle"]).T, 1), np.array(ticks["end"]).T
    y = np.polyfit(places, np.log(figures) if drawn.y.log else figures, 1)
    strokes = "".join(path.get("d") for path in plot.findall(f"{{*}}path[@stroke='{colour}']")).split("M")[1:]
    points = [np.array(re.findall(r"-?[\d.]+", stroke), dtype=float).reshape(-1, 2).T for stroke in strokes]
    return [np.c_[np.polyval(x, a), np.exp(np.polyval(y, b)) if drawn.y.log else np.polyval(y, b)] for a, b in points]


@pytest.mark.parametrize(("units", "x"), [("technical", [1, 2]), ("si", [1.163, 2.326])])
def test_points_stand_at_their_values_in_the_unit_system(units, x):
    centres = np.array([marker.mean(0) for marker in read_off(chart(), units)])
    assert centres == approx(np.c_[x, [90.1, 90.6]], abs=1e-3)


def test_error_bars_take_no_offset():
    series = [Series(name=NAME, x=[1, 2], y=[100, 120], error=[2, None], family=1)]
    bar, *_ = read_off(chart(y=Axis(quantity="t_flue_c", unit="k"), series=series), "si")
    assert bar[:, 1] == approx([371.15, 375.15], abs=0.01)


def test_a_log_axis_has_plain_numbers_and_a_line_skips_what_it_cannot_show():
    series = [Series(name=NAME, x=[1, 2, 3, 4], y=[7, 0, 5, 8000], style="line", family=1)]
    drawn = chart(y=Axis(quantity="co_ppm", log=True), series=series)
    assert [stroke[:, 1].tolist() for stroke in read_off(drawn)] == [approx([7], 1e-3), approx([5, 8000], 1e-3)]
    assert {"10", "100", "1000"} <= set(printed(drawn).split())


def test_isolines_of_a_plane_lie_on_it():
    plane = Contours(axis=Axis(title=NAME), x=[1, 2, 3], y=[90, 92], values=[[91, 92, 93], [93, 94, 95]])
    lines = read_off(chart(x=Axis(title=NAME), series=[], contours=plane), colour="#4d4d4d")
    assert len(lines) >= 7
    for x, y in (line.T for line in lines):
        assert x + y == approx(round(2 * (x + y)[0]) / 2, abs=1e-3)


@pytest.mark.parametrize("ends", [(0.93, 1.71), (-520_000, 2_400_000), (-0.013, 0.0), (87.2, 94.9), (1000.2, 1000.9)])
def test_ticks_are_those_of_matplotlib(ends):
    theirs = [tick for tick in MaxNLocator(7, steps=[1, 2, 5, 10]).tick_values(*ends) if ends[0] <= tick <= ends[1]]
    assert list(Scale(*ends, False).ticks()) == approx(theirs)


def test_counted_things_have_whole_ticks():
    assert list(Scale(0.9, 3.1, False).ticks(whole=True).values()) == ["1", "2", "3"]


@pytest.mark.parametrize(("count", "upright"), [(3, False), (12, True)])
def test_categories_name_the_ticks_and_turn_when_crowded(count, upright):
    names = [Text.same(f"Экономайзер {n}") for n in range(1, count + 1)]
    series = [Series(name=NAME, x=list(range(1, count + 1)), y=[90] * count)]
    svg, *_ = draw(chart(x=Axis(categories=names), series=series), "si")
    assert [name for name in names if f">{name}<" not in svg] == []
    assert svg.count("rotate") == 1 + count * upright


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
    assert "".join(text.split()).count(NAME.en) == 6
    assert "90,4" in text
    assert "Гкал/ч" in "".join(text.split())


def test_names_of_close_points_do_not_overlap():
    names = ["Опыт-A", "Опыт-B", "Опыт-C", "Опыт-D"]
    series = [Series(name=NAME, x=[1000, 2000, 2010, 2020, 3000], y=[90, 91, 91, 91, 92], labels=["", *names])]
    page = page_of(chart(series=series))
    boxes = []
    for name in names:
        start, count = page.search(name).get_next()
        letters = np.array([page.get_charbox(n) for n in range(start, start + count)])
        boxes.append((letters[:, :2].min(0), letters[:, 2:].max(0)))
    assert not any((a[0] < b[1]).all() and (b[0] < a[1]).all() for a, b in combinations(boxes, 2))


@pytest.mark.parametrize("style", ["points", "hollow", "line", "dashed"])
def test_families_differ_without_colour(style):
    series = [Series(name=NAME, x=[1, 2], y=[1, 2], style=style, family=family) for family in range(7)]
    assert len({re.sub("#[0-9a-f]{6}", "", layers.sample(chart(series=series), s, 0, 20, 0)) for s in series}) == 7


@pytest.mark.parametrize("log", [False, True])
@pytest.mark.parametrize("y", [[], [None], [0], [5], [5, 5 + 1e-11]])
def test_thin_data_still_gives_a_chart(y, log):
    series = [Series(name=NAME, x=[1000.0] * len(y), y=y, labels=["1"] * len(y))]
    flat = Contours(axis=Axis(title=NAME), x=[1, 2], y=[1, 2], values=[[None, None], [3, 3]])
    for contours in (flat, None):
        text = printed(chart(y=Axis(quantity="co_ppm", log=log), series=series, contours=contours))
        assert "CO,ppm" in "".join(text.split())
        assert "000000" not in text
