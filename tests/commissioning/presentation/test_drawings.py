from defusedxml.ElementTree import fromstring

from calculations.drawings import Arrow, Box, Caption, Drawing
from calculations.text import Text, use_language
from commissioning.presentation.drawings import svg


def test_values_follow_the_readers_units_and_names_stay_text():
    box = Box(x=100, y=30, width=190, height=50, title=Text.same("<b>\x07&"))
    arrow = Arrow(points=[(0, 80), (90, 80)], captions=[Caption(quantity="output_kw", value=1163)])
    drawing = Drawing(key="a", title=Text.same("a"), width=200, height=100, boxes=[box], arrows=[arrow])
    with use_language("ru"):
        assert list(fromstring(svg(drawing, "technical")).itertext()) == ["<b> &", "1,00 Гкал/ч"]
