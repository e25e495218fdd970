"""The parts of a document that are signed: letterhead, title, approvals, signatures and the title page."""

from collections.abc import Sequence

from commissioning.typesetting import model as m
from commissioning.typesetting.characters import printable
from commissioning.typesetting.numbering import runs
from commissioning.typesetting.pages import MM, Cell, Gap, Grid, Line, Picture, Piece, Run, Section


def letterhead(block: m.Letterhead, section: Section) -> list[Piece]:
    found: list[Piece] = []
    if block.logo:
        width = min((10 if section.scale else 18) * MM * block.logo.aspect, 60 * MM)
        found.append(Picture(block.logo, width, width / block.logo.aspect, printable(block.organisation)))
        found.append(Gap(3, keep=True))
    return [*found, Line("centred", [Run(printable(block.organisation))]), Gap(2 if section.scale else 10)]


def title(block: m.Title, by_key: dict[str, str]) -> list[Piece]:
    return [Line("title", runs(block.text, by_key)), *(Line("subtitle", runs(line, by_key)) for line in block.lines)]


def _name(person: m.Signatory) -> str:
    return printable(person.name) or "/" + "_" * 14 + "/"


def _approval(item: m.Approval) -> list[Run]:
    return [
        Run(printable(item.heading), "strong"),
        Run(printable(item.signatory.position)),
        Run(f"{'_' * 14} {_name(item.signatory)}"),
        Run(str(m.BLANK_DATE)),
    ]


def approvals(items: Sequence[m.Approval], section: Section) -> list[Piece]:
    found: list[Piece] = []
    for start in range(0, len(items), 2):
        pair = [_approval(item) for item in items[start : start + 2]]
        left, right = pair if len(pair) == 2 else ([Run("")] * 4, pair[0])
        rows = [[Cell([a]), Cell([]), Cell([b])] for a, b in zip(left, right, strict=True)]
        widths = [section.width * share for share in (0.46, 0.08, 0.46)]
        grid = Grid("form", widths, rows, valign="top", padding=1.5 if section.scale else 3, keep=[0, 1, 2])
        found += [grid, Gap(2 if section.scale else 8)]
    return found


def signatures(people: Sequence[m.Signatory], section: Section) -> list[Piece]:
    if not people:
        return []
    rows = [
        [Cell([Run(printable(person.position))]), Cell([Run("_" * 16)], "center"), Cell([Run(_name(person))])]
        for person in people
    ]
    widths = [section.width * share for share in (0.48, 0.24, 0.28)]
    padding, keep = 4 if section.scale else 7, list(range(len(rows) - 1))
    return [Gap(padding, keep=True), Grid("form", widths, rows, valign="bottom", padding=padding, keep=keep), Gap(1)]


def title_page(block: m.TitlePage, by_key: dict[str, str]) -> Section:
    page = Section(title_page=True)
    first, above, below, last = (Gap(0) for _ in range(4))
    page.pieces = [
        *letterhead(block.letterhead, page),
        first,
        *approvals(block.approvals, page),
        above,
        *title(block.title, by_key),
        below,
        *signatures(block.signatories, page),
        last,
        Line("centred", [Run(printable(block.place_and_year))]),
    ]
    # Two lines stay spare, since Word and typst break lines a little differently.
    spare = max(page.height - page.filled() - 30, 10)
    for gap, share in ((first, 0.06), (above, 0.3), (below, 0.38), (last, 0.26)):
        gap.height = spare * share
    return page
