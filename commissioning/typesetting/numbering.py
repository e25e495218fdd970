"""The numbers of headings, appendices, tables, figures and formulas, and text with its references filled in."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import count, product

from calculations.text import Text
from commissioning.typesetting import model as m
from commissioning.typesetting.characters import number, printable, tied
from commissioning.typesetting.pages import Run

# GOST 7.32 leaves out the letters that can be misread.
_LETTERS = Text("ABCDEFGHJKLMNPQRSTUVWXYZ", "АБВГДЕЖИКЛМНПРСТУФХЦШЩЭЮЯ")


def _flat(blocks: Sequence[m.Block]) -> Iterator[m.Block]:
    for block in blocks:
        yield from block.blocks if isinstance(block, m.OnePage) else [block]


def numbers(blocks: Sequence[m.Block]) -> tuple[list[str], dict[str, str]]:
    """Every block's number in reading order ("" if it has none), and the numbers by key."""
    letters = ("".join(word) for length in count(1) for word in product(str(_LETTERS), repeat=length))
    found, by_key = [], {}
    appendix: list[str] = []
    levels: list[int] = []
    counts: Counter[type] = Counter()
    for block in _flat(blocks):
        label = ""
        if isinstance(block, m.Appendix):
            appendix, levels, counts = [next(letters)], [], Counter()
            label = appendix[0]
        elif isinstance(block, m.Heading) and block.numbered:
            *above, last = [*levels, 0, 0, 0][: block.level]
            levels = [*(max(level, 1) for level in above), last + 1]
            label = ".".join([*appendix, *map(str, levels)])
        elif isinstance(block, m.Figure | m.Scheme | m.Formula) or (isinstance(block, m.Table) and block.title):
            series = m.Figure if isinstance(block, m.Scheme) else type(block)
            counts[series] += 1
            label = ".".join([*appendix, str(counts[series])])
        found.append(label)
        if label and (key := getattr(block, "key", "")):
            if key in by_key:
                raise ValueError(f"The key {key!r} is used twice")
            by_key[key] = label
    return found, by_key


def runs(words: m.Words, by_key: dict[str, str]) -> list[Run]:
    if words is None:
        return [Run("—")]
    parts = words if isinstance(words, Sequence) and not isinstance(words, str) else [words]
    return [run for part in parts if (run := _run(part, by_key)).text]


def _run(part: m.Inline, by_key: dict[str, str]) -> Run:
    match part:
        case str() | Text():
            return Run(tied(part))
        case m.Number():
            return Run(number(part.value, part.decimals, grouped=part.grouped))
        case m.Strong() | m.Sub():
            return Run(printable(part.text), "sub" if isinstance(part, m.Sub) else "strong")
        case m.Ref():
            return Run(by_key[part.key])
    raise TypeError(f"Cannot print {part!r}; a figure goes in a Number")
