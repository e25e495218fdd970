"""A document as bytes."""

from importlib import import_module

from commissioning.typesetting.model import Document


def render(document: Document, form: str) -> bytes:
    """`form` is pdf or docx. The renderers load on first use: they are a fifth of the program's start."""
    content: bytes = import_module(f"commissioning.typesetting.{'pdf' if form == 'pdf' else 'word'}").render(document)
    return content
