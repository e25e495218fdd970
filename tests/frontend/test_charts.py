"""Charts of things that are counted carry their names, and heads the trade's unit."""

from xml.etree import ElementTree

from calculations import kinds
from calculations.charts import Axis
from calculations.text import Text
from commissioning.typesetting.plots.drawing import draw
from frontend.figures.charts import figure


def example_of(name):
    kind = kinds.get(name)
    return kind.run(kind.example)


def test_passes_are_named_on_the_page_and_on_paper():
    result = example_of("water-circuit")
    chart, names = result.charts[0], [str(row.title) for row in result.passes]
    axis = figure(chart, "si")["plot"]["layout"]["xaxis"]
    assert axis["tickvals"] == chart.series[0].x
    assert [text.replace("<br>", " ") for text in axis["ticktext"]] == names
    assert " ".join(names) in " ".join(ElementTree.fromstring(draw(chart, "si")[0]).itertext())


def test_a_users_name_stays_text_and_many_names_are_thinned():
    x = Axis(categories=[Text.same(f"<b>{n}") for n in range(1, 61)])
    axis = figure(example_of("thermal").charts[0].model_copy(update={"x": x}), "si")["plot"]["layout"]["xaxis"]
    assert (axis["tickvals"][:2], axis["ticktext"][:2]) == ([1, 4], ["&lt;b&gt;1", "&lt;b&gt;4"])


def test_a_head_is_in_metres_of_water_in_technical_units():
    head = Axis(quantity="curve_head_m")
    assert (head.caption("technical"), head.caption("si")) == ("Head, m H₂O", "Head, m")
    assert head.shown([50], "technical") == [50]
