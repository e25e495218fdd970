"""The fonts that documents are set in. None is the system's."""

from functools import cache
from importlib.metadata import distribution
from pathlib import Path

import typst


@cache
def fonts() -> typst.Fonts:
    """Libertinus Serif comes inside typst; matplotlib's DejaVu fills its few gaps, such as ₽."""
    # Found without importing matplotlib, which takes half a second.
    folder = Path(str(distribution("matplotlib").locate_file("matplotlib/mpl-data/fonts/ttf")))
    return typst.Fonts(include_system_fonts=False, font_paths=[folder])
