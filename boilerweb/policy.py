"""The content security policy: nothing from another host, no inline script, and no inline style but those listed."""

import base64
import hashlib


def _hash(text: str) -> str:
    return f"'sha256-{base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()}'"


# If a library changes one of these, the browser tests fail and Chromium's message gives the new hash.
_STYLE_ELEMENTS = (
    _hash(""),  # plotly.js adds its rules to an empty element
    "'sha256-ji27qzEtxXZW+7dun6UwjHXJ18e6WAin1VvNtkzIE/o='",  # the map styles bundled in plotly.js
    "'sha256-MMpT0iDxyjALd9PdfepImGX3DBfJPXZ4IlDWdPAgtn0='",  # the margins of the Swagger UI page
)
# What plotly.js sets on colour bars, and on <b>, <i>, <sub> and <sup> in labels.
_STYLE_ATTRIBUTES = ("", "font-weight:bold", "font-style:italic", "font-size:70%")

POLICY = "; ".join(
    [
        "default-src 'self'",
        " ".join(["style-src 'self'", *_STYLE_ELEMENTS]),
        " ".join(["style-src-attr 'unsafe-hashes'", *map(_hash, _STYLE_ATTRIBUTES)]),
        "img-src 'self' data: blob:",
        "object-src 'none'",
        "base-uri 'none'",
        "form-action 'self'",
        "frame-ancestors 'none'",
    ]
)
