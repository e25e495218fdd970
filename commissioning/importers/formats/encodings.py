"""Which encoding a text file is in: its mark, then strict UTF-8, then the code page that gives the likeliest words."""

import codecs
import re

from calculations.text import Text
from commissioning.importers.choices import ENCODINGS
from commissioning.importers.dataset import Question
from commissioning.importers.findings import Findings
from commissioning.importers.names.spelling import fold
from commissioning.importers.names.vocabulary import notions_of_word

Content = bytes | bytearray
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_CODE_PAGES = ("cp1251", "cp1252", "cp866", "koi8-r")
_BY_FREQUENCY = "оеаинтсрвлкмдпуяыьгзбчйхжшюцщэфъё"
_SAMPLE = 2**16
_UNSURE = Text(
    "The encoding is uncertain; {name} was taken. If names look garbled, choose the encoding.",
    "Кодировка определена неуверенно; принята {name}. Если названия искажены, укажите кодировку.",
)


def detect_encoding(data: Content, findings: Findings) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[:_SAMPLE:2].count(0), data[1:_SAMPLE:2].count(0)
    if abs(even - odd) > min(len(data), _SAMPLE) / 16:
        return "utf-16-be" if even > odd else "utf-16-le"
    broken = _first_not_utf8(data)
    if broken is None:
        return "utf-8"
    sample = data[max(0, broken - 4096) : broken + _SAMPLE]
    as_utf8 = re.sub(r"[\x00-\x7f]", "", sample.decode(errors="replace"))
    if as_utf8.count("\ufffd") * 5 < len(as_utf8):
        return "utf-8"
    scores = {page: _score(sample.decode(page, errors="replace")) for page in _CODE_PAGES}
    best = max(scores, key=scores.__getitem__)
    if scores[best] <= 0:
        findings.ask("encoding_unsure", Question("encoding", _UNSURE.format(name=ENCODINGS[best]), ENCODINGS))
    return best


def _first_not_utf8(data: Content) -> int | None:
    decoder = codecs.getincrementaldecoder("utf-8")()
    for start in range(0, len(data), 2**20):
        try:
            decoder.decode(data[start : start + 2**20])
        except UnicodeDecodeError as error:
            return start + error.start
    return None


def _score(text: str) -> float:
    score = 2.0 * len(re.findall(r"°[CFСK]|[mм][²³]|№|\d\u00a0\d", text))
    score -= 3 * len(re.findall(r"[^\x00-\x7fА-яЁёÀ-ÿ°º²³µ№«»–—…·\u00a0]", text))
    for word in [w for w in dict.fromkeys(re.findall(r"[^\W\d_]+", text)) if not w.isascii()][:300]:
        cyrillic = [letter for letter in word.lower() if letter in _BY_FREQUENCY]
        if cyrillic:
            score += sum(1 - _BY_FREQUENCY.index(letter) / 22 for letter in cyrillic)
            score -= 1.5 * (len(cyrillic) < len(word)) + 2 * bool(re.search(r"[а-я][А-Я]{2}", word))
        else:
            score += 1 if sum(not letter.isascii() for letter in word) * 2 <= len(word) else -len(word)
        score += 3 * (len(word) > 2 and notions_of_word(fold(word[:40])) is not None)
    return score
