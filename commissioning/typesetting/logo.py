"""An organisation's logo, checked once and kept as a small PNG."""

from dataclasses import dataclass
from io import BytesIO
from typing import Self

from PIL import Image, ImageOps

from calculations.notices import InputError
from calculations.text import Text

_MOST_PIXELS = 25_000_000
_KEPT_PIXELS = (800, 400)
_UNREADABLE = Text(
    "The logo must be a PNG or JPEG picture of up to 25 megapixels.",
    "Логотип должен быть изображением PNG или JPEG не больше 25 мегапикселей.",
)


@dataclass(frozen=True)
class Logo:
    png: bytes
    aspect: float

    @classmethod
    def read(cls, data: bytes) -> Self:
        try:
            with Image.open(BytesIO(data), formats=["PNG", "JPEG"]) as opened:
                if opened.width * opened.height > _MOST_PIXELS:
                    raise InputError("logo", _UNREADABLE)
                picture = ImageOps.exif_transpose(opened).convert("RGBA")
        except (OSError, ValueError, SyntaxError, Image.DecompressionBombError) as error:
            raise InputError("logo", _UNREADABLE) from error
        picture.thumbnail(_KEPT_PIXELS)
        png = BytesIO()
        picture.save(png, "PNG", icc_profile=None)
        return cls(png.getvalue(), picture.width / picture.height)
