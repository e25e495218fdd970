"""The report's boiler, fuel and instruments."""

from collections.abc import Iterator

from calculations.fuels.components import components_of
from calculations.text import Text
from commissioning.documents import run_tables
from commissioning.documents.studies import InputPresenter
from commissioning.documents.subject import Subject
from commissioning.presentation.results import Figure, Presenter
from commissioning.services import cards
from commissioning.services.card_sheets import DATE
from commissioning.typesetting import model as m

_COLUMNS = [run_tables.PARAMETER, run_tables.UNIT, run_tables.VALUE]


def _rows(figures: list[Figure]) -> list[list[m.Words]]:
    return [[figure.name, figure.unit, run_tables.figure(figure.values[0])] for figure in figures]


def boiler_and_fuel(s: Subject) -> Iterator[m.Block]:
    boiler, setup = s.campaign.boiler, s.b.setup
    named = {
        Text("Boiler", "Котёл"): s.sheet.boiler,
        Text("Registration number", "Регистрационный номер"): boiler.registration_number,
        Text("Burners or grate", "Горелки или решётка"): boiler.burners,
        Text("Boiler house", "Котельная"): s.sheet.site,
        Text("Address", "Адрес"): s.sheet.address,
        Text("Customer", "Заказчик"): s.sheet.customer,
    }
    rows: list[list[m.Words]] = [[name, "", value] for name, value in named.items() if value]
    rows += _rows(InputPresenter(s.units).section(setup.boiler or boiler.case).figures)
    yield m.Paragraph(
        [
            Text("The boiler is described in table ", "Сведения о котле приведены в таблице "),
            m.Ref("boiler"),
            Text(" and the fuel in table ", ", о топливе — в таблице "),
            m.Ref("fuel"),
            Text(
                ". Fuel: {fuel}; net heating value {lhv}.", ". Топливо: {fuel}; низшая теплота сгорания {lhv}."
            ).format(fuel=s.sheet.fuel, lhv=cards.heating_value(s.b, s.units)),
        ]
    )
    yield m.Table(Text("The boiler", "Характеристика котла"), _COLUMNS, rows, key="boiler")
    names, gas = components_of(setup.fuel.kind), setup.fuel.kind == "gas"
    by_volume, as_received = (
        Text("Composition by volume", "Состав по объёму"),
        Text("As received", "Состав рабочей массы"),
    )
    fuel: list[list[m.Words] | m.Group] = [m.Group(by_volume if gas else as_received)]
    shares = setup.fuel.composition_pct
    fuel += [[name, "%", m.Number(shares[key])] for key, name in names.items() if shares.get(key)]
    fuel.append(m.Group(Text("Per m³ at 0 °C", "На 1 м³ при 0 °C") if gas else Text("Per kg", "На 1 кг")))
    fuel += _rows(Presenter(s.units, setup.fuel.kind).section(s.b.balance.fuel).figures)
    yield m.Table(Text("The fuel", "Характеристика топлива"), _COLUMNS, fuel, key="fuel")


def instruments(s: Subject) -> Iterator[m.Block]:
    if not s.trust.instruments:
        yield m.Paragraph(
            Text(
                "No instruments are recorded for these tests, so their verification is not confirmed. "
                "The uncertainties assume the errors of usual instruments.",
                "Средства измерений для этих испытаний не указаны, их поверка не подтверждена. "
                "Неопределённость оценена по погрешностям типовых приборов.",
            )
        )
        return
    rows: list[list[m.Words]] = []
    for use in s.trust.instruments:
        tool, until = use.instrument, use.instrument.verified_until
        serial = Text(", No. {n}", ", зав. № {n}").format(n=tool.serial_number) if tool.serial_number else ""
        verified: list[m.Inline] = [DATE.format(day=until) if until else Text("not given", "не указано")]
        verified += [f"\n{tool.certificate}"] if tool.certificate else []
        verified += [m.Strong(Text("\nexpired", "\nсрок истёк"))] if use.standing == "expired" else []
        rows.append(
            [
                [tool.name, serial],
                use.quantities,
                run_tables.figure(str(use.range)) if use.range else None,
                use.error,
                verified,
            ]
        )
    columns = [
        m.Column(Text("Instrument", "Прибор"), "left"),
        m.Column(Text("Measures", "Измеряемая величина"), "left"),
        m.Column(Text("Range", "Диапазон")),
        m.Column(Text("Limit of error", "Предел погрешности")),
        m.Column(Text("Verified until", "Поверен до")),
    ]
    yield m.Paragraph(
        [Text("The instruments are listed in table ", "Приборы перечислены в таблице "), m.Ref("tools"), "."]
    )
    yield m.Table(Text("Instruments", "Средства измерений"), columns, rows, wide="split", key="tools")
