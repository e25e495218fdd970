"""Pictures as PNG, which every word processor shows alike."""

from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

import typst

from commissioning.typesetting.fonts import fonts
from commissioning.typesetting.logo import Logo
from commissioning.typesetting.pages import Picture

_PPI = 200


def pngs(pictures: Sequence[Picture]) -> list[bytes]:
    """The drawings are the pages of one typst document."""
    drawings = [(picture.source, picture) for picture in pictures if isinstance(picture.source, str)]
    with TemporaryDirectory() as name:
        main, pages = Path(name) / "pictures.typ", []
        for n, (svg, picture) in enumerate(drawings):
            main.with_name(f"{n}.svg").write_text(svg, encoding="utf-8")
            size = f"width: {picture.width}pt, height: {picture.height}pt"
            pages.append(f'#page({size}, margin: 0pt, image("{n}.svg", {size}, fit: "stretch"))')
        main.write_text("\n".join(pages), encoding="utf-8")
        compiler = typst.Compiler(main, root=name, font_paths=fonts(), ignore_system_fonts=True)
        made = compiler.compile(format="png", ppi=_PPI) if pages else []
    drawn = iter([made] if isinstance(made, bytes) else made or [])
    return [picture.source.png if isinstance(picture.source, Logo) else next(drawn) for picture in pictures]
