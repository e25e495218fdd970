"""A long drawing keeps all its parts when it is cut into strips."""

import pytest

from calculations import kinds
from calculations.hydraulics.conversion.scheme import drums
from commissioning.presentation.strips import in_strips


@pytest.fixture(scope="module")
def conversion():
    kind = kinds.get("conversion")
    return kind.run(kind.example)


def figured(drawing):
    return sorted((box.title.en, repr(box.captions), box.width, box.height) for box in drawing.boxes if box.captions)


def test_the_baffles_and_the_circuit_fit_a_page_and_lose_nothing(conversion):
    for drawing in (*conversion.drawings, *conversion.water.drawings):
        cut = in_strips(drawing)
        assert max(cut.width, cut.height) <= 1320
        assert [item[:2] for item in figured(cut)] == [item[:2] for item in figured(drawing)]
        assert len(cut.arrows) == len(drawing.arrows)
        assert all(0 <= x <= cut.width and 0 <= y <= cut.height for arrow in cut.arrows for x, y in arrow.points)


def test_a_drum_cut_on_paper_is_not_taken_for_a_baffle(conversion):
    passes = [row.model_copy(update={"direction": way}) for way in ["up", "down"] * 8 for row in conversion.passes[:1]]
    drawing = drums(passes)
    titles = [box.title.en for box in in_strips(drawing).boxes if not box.captions]
    ends, starts = (sum(marked(title, "→") for title in titles) for marked in (str.endswith, str.startswith))
    assert ends == starts > 0
    assert len(titles) - ends == (len(passes) - 1) + 2  # compartments: the baffles and the two drums
