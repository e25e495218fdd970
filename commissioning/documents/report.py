"""The technical report."""

from collections.abc import Iterator

from calculations.text import Text
from commissioning.documents import (
    act,
    card,
    emissions,
    equipment,
    method,
    programme,
    signing,
    studies,
    summary,
    trust,
    tuning,
)
from commissioning.documents.subject import Subject
from commissioning.services import approvals, card_sheets, charts, savings
from commissioning.typesetting import model as m

TITLE = Text("Technical report", "Технический отчёт")


def document(s: Subject) -> m.Document:
    blocks = [_title_page(s), m.Contents(), *_preliminaries(s), *_results(s), *_studies(s), *_ending(s)]
    return s.document(TITLE, blocks, draft=s.draft or s.conclusions.stale)


def _title_page(s: Subject) -> m.TitlePage:
    subject = Text("on the commissioning tests", "о режимно-наладочных испытаниях")
    return m.TitlePage(
        signing.letterhead(s.sheet, s.letterhead.logo),
        m.Title(str(TITLE).upper(), [subject, *card.about(s.sheet)]),
        signing.approvals(s.sheet),
        [signing.engineer(s.sheet)],
        f"{s.letterhead.city} {s.campaign.date.year}".strip(),
    )


def _preliminaries(s: Subject) -> Iterator[m.Block]:
    yield m.Heading(Text("Introduction", "Введение"), numbered=False)
    opening = Text(
        "This report is on the campaign “{name}”, carried out by {ours}. ",
        "В отчёте приведены результаты работы «{name}». Исполнитель — {ours}. ",
    ).format(name=s.campaign.name, ours=s.sheet.organisation)
    yield m.Paragraph([opening, programme.AIM])
    if s.campaign.card_notes:
        yield m.Paragraph(s.campaign.card_notes)
    yield m.Heading(Text("Equipment and fuel", "Оборудование и топливо"))
    yield from equipment.boiler_and_fuel(s)
    yield m.Heading(Text("Test programme", "Программа испытаний"))
    yield from programme.plan(s)
    yield trust.fulfilment(s)
    yield m.Heading(Text("Instruments", "Средства измерений"))
    yield from equipment.instruments(s)
    yield m.Heading(Text("Method", "Методика обработки результатов"))
    yield summary.basis(s)
    if run := method.worked_run(s):
        yield from method.formulas(s, run)
        worked = Text("One run is worked out in full in appendix ", "Полный расчёт одного опыта дан в приложении ")
        yield m.Paragraph([worked, m.Ref("working"), "."])


def _results(s: Subject) -> Iterator[m.Block]:
    yield m.Heading(Text("Results", "Результаты испытаний"))
    yield m.Heading(Text("Summary sheet", "Сводная ведомость"), 2)
    yield m.Paragraph(
        Text(
            "The readings of each run and the results worked out from them follow, by kind of run.",
            "Ниже по видам опытов приведены результаты измерений и рассчитанные по ним величины.",
        )
    )
    yield from summary.sheets(s)
    yield from tuning.best_excess_air(s)
    yield from tuning.against_as_found(s)
    if drawn := charts.campaign_charts(s.b):
        yield m.Heading(Text("Charts against load", "Графики по нагрузке"), 2)
        yield m.Paragraph(drawn[0].note)
        title = Text("{what} against load", "{what} в зависимости от нагрузки")
        yield from (m.Figure(c.model_copy(update={"note": None}), title.format(what=c.title)) for c in drawn)
    yield m.Heading(Text("Emissions", "Выбросы"))
    yield from emissions.chapter(s)
    yield m.Heading(Text("Uncertainty and open warnings", "Достоверность результатов и замечания"))
    yield m.Heading(Text("Uncertainty", "Неопределённость"), 2)
    yield from trust.uncertainty(s)
    yield m.Heading(Text("Do the measurements agree?", "Сверка измерений"), 2)
    yield from trust.reconciliation(s)
    yield m.Heading(Text("Open warnings", "Неустранённые замечания"), 2)
    yield from trust.open_warnings(s)


def _studies(s: Subject) -> Iterator[m.Block]:
    priced = [study for study in s.studies if study.kind in savings.KINDS]
    others = [study for study in s.studies if study not in priced]
    yield m.Heading(Text("Savings", "Экономическая эффективность"))
    if not priced:
        yield m.Paragraph(Text("Savings were not worked out.", "Экономия топлива в этой работе не рассчитывалась."))
    for study in [*priced, *others]:
        if others and study is others[0]:
            yield m.Heading(Text("Further calculations", "Дополнительные расчёты"))
        yield m.Heading(study.title, 2)
        yield from studies.study(study, s.units)


def _ending(s: Subject) -> Iterator[m.Block]:
    yield m.Heading(Text("Conclusions", "Выводы и рекомендации"), new_page=True)
    yield from act.findings(s)
    yield m.Signatures([signing.engineer(s.sheet)])
    title, own = Text("Regime card. {fuel}", "Режимная карта. {fuel}"), s.standing.current
    if s.b.card_runs:
        later = own.superseded_by if own else None
        since = (
            Text(" (since replaced by card No. {n})", " (заменена картой № {n})").format(n=later.number)
            if later
            else ""
        )
        yield m.Appendix(f"{title.format(fuel=s.sheet.fuel)}{since}")
        yield card.page(s.standing.sheet(s.units), own.logo if own else s.letterhead.logo)
    same_fuel = [found.pk for found in approvals.replaced_by(s.campaign)]
    for other in approvals.in_force(s.campaign.boiler).exclude(pk__in=same_fuel).defer("pdf", "docx"):
        yield m.Appendix(title.format(fuel=other.fuel))
        yield card.page(card_sheets.frozen(other, s.units), other.logo)
    if run := method.worked_run(s):
        yield m.Appendix(Text("A worked example", "Пример расчёта"), key="working")
        yield method.working(s, run)
