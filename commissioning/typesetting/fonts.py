"""The fonts that documents are set in. None is the system's."""

from functools import cache
from pathlib import Path

import matplotlib
import typst


@cache
def fonts() -> typst.Fonts:
    """Libertinus Serif comes inside typst; matplotlib's DejaVu fills its few gaps, such as ₽."""
    return typst.Fonts(include_system_fonts=False, font_paths=[Path(matplotlib.get_data_path()) / "fonts" / "ttf"])
