"""One description of a scheme of boxes and arrows, drawn as SVG on pages and in documents.

Coordinates are pixels from the top left. Text is 13 px, about 7 px a letter and 16 px a line; up to
1000 px of width stays legible on A4.
"""

from typing import Literal

from pydantic import BaseModel

from calculations.text import Text

Tone = Literal["plain", "gas", "air", "water", "steam", "good", "warning", "bad"]


class Caption(BaseModel, frozen=True):
    """Words, a quantity's value in its stored unit, or both. The reader sees the value in their own units."""

    text: Text | None = None
    quantity: str | None = None
    value: float | None = None


class Box(BaseModel, frozen=True):
    """`x` and `y` are its centre. The title wraps to the width."""

    x: float
    y: float
    width: float
    height: float
    title: Text
    captions: list[Caption] = []
    tone: Tone = "plain"


class Arrow(BaseModel, frozen=True):
    """A line through `points` with its head at the last. Captions are centred on `captions_at`, or on its middle."""

    points: list[tuple[float, float]]
    captions: list[Caption] = []
    captions_at: tuple[float, float] | None = None
    tone: Tone = "plain"
    dashed: bool = False


class Drawing(BaseModel, frozen=True):
    key: str
    title: Text
    width: float
    height: float
    boxes: list[Box]
    arrows: list[Arrow]
    note: Text | None = None
