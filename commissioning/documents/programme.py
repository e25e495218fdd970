"""The test programme and the list of preparations. Both are signed before any run is made."""

from collections.abc import Iterator

from calculations.balance.setup import METHODS
from calculations.quantities import addresses
from calculations.text import Text
from calculations.trust.instruments import assigned
from commissioning.documents import run_tables, signing
from commissioning.documents.subject import Subject
from commissioning.typesetting import model as m
from commissioning.typesetting.characters import in_sentence

TITLE = Text("Test programme", "Программа режимно-наладочных испытаний")
TASKS_TITLE = Text("Preparation task list", "План-задание на подготовительные работы")
AIM = Text(
    "The tests are to find the most economical safe excess air over the working range of loads, to measure the "
    "heat losses, efficiency and emissions there, and to draw up the regime card.",
    "Цель испытаний — найти наиболее экономичный и безопасный избыток воздуха в рабочем диапазоне нагрузок, "
    "определить потери тепла, КПД и выбросы и составить режимную карту.",
)
_SAFETY = (
    Text(
        "The customer's staff run the boiler and make every change of regime, at the request of the test leader.",
        "Котлом управляет персонал заказчика; он же изменяет режим по указанию руководителя испытаний.",
    ),
    Text(
        "Automatic control of combustion is off during a run. Safety devices and interlocks stay in service.",
        "На время опыта автоматическое регулирование горения отключают. Защиты и блокировки остаются в работе.",
    ),
    Text(
        "Air is reduced in small steps while CO is watched. If the flame is unstable or a limit of the boiler's "
        "instructions is reached, the run is stopped.",
        "Воздух убавляют малыми ступенями, следя за CO. При неустойчивом горении или выходе параметров за пределы, "
        "установленные инструкцией по эксплуатации, опыт прекращают.",
    ),
)
_CUSTOMER, _CONTRACTOR = Text("Customer", "Заказчик"), Text("Contractor", "Исполнитель")
_TASKS = (
    Text(
        "Provide the boiler's passport, its last regime card and the fuel's certificate",
        "Предоставить паспорт котла, прежнюю режимную карту и паспорт качества топлива",
    ),
    Text("Clean the heating surfaces, inside and out", "Очистить поверхности нагрева с газовой и водяной сторон"),
    Text(
        "Inspect the casing, doors and flues, and seal the leaks",
        "Осмотреть обмуровку, лазы и газоходы, устранить неплотности",
    ),
    Text(
        "Check that dampers and guide vanes travel fully and show their position",
        "Проверить полный ход и указатели положения шиберов и направляющих аппаратов",
    ),
    Text("Test the safety devices and interlocks", "Проверить автоматику безопасности и предохранительные клапаны"),
    Text(
        "Check that the boiler's own instruments work and hold a valid verification",
        "Проверить исправность и сроки поверки штатных приборов",
    ),
)
_BY_FUEL = {
    "gas": Text("Inspect the burners and the gas pressure regulator", "Осмотреть горелки и регулятор давления газа"),
    "liquid": Text(
        "Clean and match the nozzles; check the oil heating", "Очистить форсунки, проверить подогрев топлива"
    ),
    "solid": Text(
        "Inspect the grate; arrange to weigh and sample fuel, slag and fly ash",
        "Осмотреть решётку; подготовить взвешивание и отбор проб топлива, шлака и уноса",
    ),
}


def plan(s: Subject) -> Iterator[m.Block]:
    """The runs, and the rules that they keep, from the campaign's criteria."""
    p, dash = s.trust.criteria.programme, None
    yield m.Paragraph(
        Text(
            "Loads: at least {n}, from {low} to {high} % of nominal. The efficiency is found by the indirect balance "
            "({method}) to within ±{within} points.",
            "Число нагрузок — не менее {n}, в диапазоне от {low} до {high} % номинальной. КПД определяют "
            "по обратному балансу ({method}) с погрешностью не более ±{within} %.",
        ).format(
            n=p.loads,
            low=float(p.lowest_load_pct),
            high=float(p.highest_load_pct),
            method=in_sentence(METHODS[s.b.setup.method]),
            within=float(p.efficiency_within_pct),
        )
    )
    each = Text("{n} at each load", "{n} на каждой нагрузке")
    stages: list[list[m.Words]] = [
        [Text("As found", "«Фотография»"), Text("The boiler before tuning", "Работа котла до наладки"), dash, dash],
        [Text("Trial", "Прикидочный"), Text("Sampling point, air leaks", "Точка отбора, присосы воздуха"), "1", dash],
        [
            Text("Tuning", "Наладочные"),
            Text("The best excess air", "Оптимальный избыток воздуха"),
            each.format(n=p.tuning_runs),
            m.Number(p.tuning_min),
        ],
        [
            Text("Balance", "Балансовые"),
            Text("Losses, efficiency and emissions for the card", "Потери, КПД и выбросы для режимной карты"),
            each.format(n=p.balance_runs),
            m.Number(p.balance_min),
        ],
    ]
    columns = [
        m.Column(Text("Runs", "Опыты"), "left"),
        m.Column(Text("What they find", "Что определяют"), "left"),
        m.Column(Text("Number", "Число опытов")),
        m.Column(Text("Length, min", "Длительность, мин")),
    ]
    yield m.Table(Text("Stages of the tests", "Этапы испытаний"), columns, stages)
    rules = ("programme_pauses", "programme_steadiness", "programme_type_test")
    yield m.Paragraph(Text.join([item.rule for item in s.trust.checklist.items if item.code in rules], " "))


def _measurements(s: Subject) -> m.Table:
    instruments, rows = s.trust.campaign.instruments, list[list[m.Words]]()
    for n, row in enumerate(s.b.rows, start=1):
        instrument = assigned(instruments, row.address) if row.quantity else None
        rows.append([str(n), row.name, row.unit_label(s.units) or None, instrument.name if instrument else ""])
    columns = [run_tables.NUMBER, run_tables.PARAMETER, run_tables.UNIT, m.Column(Text("Instrument", "Прибор"), "left")]
    return m.Table(Text("What is measured", "Измеряемые величины"), columns, rows)


def document(s: Subject) -> m.Document:
    blocks = [
        *s.head(TITLE),
        m.Heading(Text("Aim", "Цель работы")),
        m.Paragraph(AIM),
        m.Heading(Text("Runs", "Объём и порядок испытаний")),
        *plan(s),
        m.Heading(Text("Measurements", "Измерения")),
        _measurements(s),
        m.Heading(Text("Safety", "Меры безопасности")),
        m.Items(_SAFETY, numbered=True),
        signing.signatures(s.sheet),
    ]
    return s.document(TITLE, blocks, draft=False)


def task_list(s: Subject) -> m.Document:
    p, used = s.trust.criteria.programme, {addresses.split(row.address)[1] for row in s.b.rows if row.quantity}
    points = [name for point, name in addresses.POINTS.items() if point in used]
    ports = Text(
        "Fit ports for gas sampling and temperature {where}", "Врезать штуцеры для отбора газов и термометров {where}"
    )
    loads = Text(
        "Arrange steady loads from {low} to {high} % of nominal, and fuel for them",
        "Обеспечить устойчивые нагрузки от {low} до {high} % номинальной и топливо для них",
    )
    theirs = [
        *_TASKS,
        _BY_FUEL[s.b.setup.fuel.kind],
        ports.format(where=Text.join(points or [Text("at the outlet", "в газоходе уходящих газов")])),
        loads.format(low=float(p.lowest_load_pct), high=float(p.highest_load_pct)),
    ]
    ours = [
        Text("Bring and fit verified test instruments", "Доставить и установить поверенные переносные приборы"),
        Text("Brief the staff on the programme", "Ознакомить персонал с программой испытаний"),
    ]
    tasks = [*((task, _CUSTOMER) for task in theirs), *((task, _CONTRACTOR) for task in ours)]
    columns = [
        run_tables.NUMBER,
        m.Column(Text("Task", "Наименование работы"), "left"),
        m.Column(Text("By whom", "Кто выполняет")),
        m.Column(Text("Deadline", "Срок выполнения")),
        m.Column(Text("Signed off", "Отметка о выполнении")),
    ]
    table = m.Table("", columns, [[str(n), *task, "", ""] for n, task in enumerate(tasks, start=1)])
    return s.document(TASKS_TITLE, [*s.head(TASKS_TITLE), table, signing.signatures(s.sheet)], draft=False)
