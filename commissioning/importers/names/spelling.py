"""One spelling for names typed with look-alike letters, subscripts, any case and any joints."""

import re
import unicodedata

_LOOK_ALIKES = str.maketrans("аеёкмнорстухві", "aeekmhopctyxbi") | str.maketrans(
    {"ä": "a", "ö": "o", "ü": "u", "ο": "o", "−": "-", "–": "-", "—": "-", "\u200b": "", "\ufeff": "", "\u00ad": ""}
)
_FORMULA_FIRST = re.compile(r"(?<![A-Z])(NOx|CO2?|SO2|O2|NO(?!x))(?=[a-z]{2}|[A-Z][a-z])")
_HUMP = re.compile(r"(?<=[a-zа-я]{2})(?=[A-ZА-Я])|(?<=[A-Z])(?=[A-Z][a-z]{2})|(?<=\d)(?=[A-ZА-Я][a-zа-я])")
# A code page without subscripts saves O₂ as "O?".
_FORMULAS = [
    (re.compile(r"\b(c|s|n|r|)[o0][ _]?[2?](?![\d.,]\d|\d)"), r"\1o2"),
    (re.compile(r"\bh\?"), "h2"),
    (re.compile(r"\bch\?"), "ch4"),
    (re.compile(r"\bno x\b"), "nox"),
]
_WORD = re.compile(r"(?:[csnr]?o2|h2o|h2|ch4|q[1-6])(?!\d)|[^\W\d_]+|\d+|[№#Δδ]")


def fold(text: str) -> str:
    """Lower case, with Cyrillic letters that look Latin made Latin. Patterns are folded the same way."""
    plain = unicodedata.normalize("NFKC", text.replace("º", "°").replace("˚", "°").replace("№", "#"))
    return plain.casefold().translate(_LOOK_ALIKES)


def pattern(source: str) -> re.Pattern[str]:
    return re.compile(source.translate(_LOOK_ALIKES))


def words(text: str) -> list[str]:
    text = _FORMULA_FIRST.sub(r"\1 ", text.replace("Ø", " "))
    # Leading zeros of a tag number ("TT_02") are no oxygen.
    plain = fold(_HUMP.sub(" ", re.sub(r"(?<=[\w.:-])[ _.-]?02\b", " 2", text) if "C02" not in text else text))
    plain = re.sub(r"(?<=[^\W\d]{3})(?=\d)", " ", plain.replace("_", " ")) if "02" not in plain else plain
    for formula, spelling in _FORMULAS:
        plain = formula.sub(spelling, plain)
    return _WORD.findall(plain)


def phrase(text: str) -> str:
    return " ".join(words(text))
