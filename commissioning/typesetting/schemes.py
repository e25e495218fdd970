"""An SVG scheme as a picture that typst and Word show alike."""

from pathlib import Path
from tempfile import TemporaryDirectory

import typst

from commissioning.typesetting.fonts import fonts
from commissioning.typesetting.logo import Logo
from commissioning.typesetting.model import Scheme

_WIDEST, _TALLEST = 465, 600
_POINTS_PER_PIXEL = 0.7
_PPI = 250


def size(scheme: Scheme) -> tuple[float, float]:
    """In points."""
    scale = min(_POINTS_PER_PIXEL, _WIDEST / scheme.width, _TALLEST / scheme.height)
    return scheme.width * scale, scheme.height * scale


def render(scheme: Scheme) -> Logo:
    width, height = size(scheme)
    with TemporaryDirectory() as name:
        main = Path(name) / "scheme.typ"
        main.with_suffix(".svg").write_text(scheme.svg, encoding="utf-8")
        page = f'#set page(width: {width}pt, height: {height}pt, margin: 0pt)\n#set text(font: "DejaVu Sans")\n'
        main.write_text(f'{page}#image("scheme.svg", width: 100%, height: 100%)', encoding="utf-8")
        png = typst.Compiler(main, root=name, font_paths=fonts(), ignore_system_fonts=True).compile(
            format="png", ppi=_PPI
        )
    assert isinstance(png, bytes)
    return Logo(png, width / height)
