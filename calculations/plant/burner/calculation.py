"""The `burner-selection` calculation."""

from collections.abc import Iterator
from typing import Annotated

import numpy as np

from calculations.charts import Axis, Chart, Series
from calculations.kind import Kind
from calculations.notices import Notice
from calculations.plant.burner.case import BurnerCase
from calculations.plant.burner.fit import Fit, fit_of
from calculations.plant.burner.furnaces import FURNACES
from calculations.plant.burner.needs import Needs, needs_of
from calculations.plant.firing import EXAMPLE_FUEL
from calculations.schema import Label
from calculations.sheet import Sheet, Step
from calculations.text import Text


class Selection(Needs):
    leading = ("burner_power_kw", "burner_turndown", "burner_back_pressure_pa", "flame_length_m")

    burners: Annotated[list[Fit], Label("Burners", "Горелки")]
    charts: list[Chart]
    warnings: list[Notice]
    sheet: list[Step]


def selection(case: BurnerCase) -> Selection:
    sheet = Sheet()
    needs = needs_of(case, sheet)
    fits = [fit_of(case, needs, burner) for burner in case.burners]
    fields = any(burner.field for burner in case.burners)
    return Selection(
        **dict(needs),
        burners=fits,
        charts=[_field_chart(case, needs)] if fields else [],
        warnings=list(_notices(case, needs, fits)),
        sheet=sheet.steps,
    )


def _notices(case: BurnerCase, needs: Needs, fits: list[Fit]) -> Iterator[Notice]:
    for index, fit in enumerate(fits):
        if any(finding.key.startswith("flame") and finding.outcome == "fails" for finding in fit.findings):
            message = Text(
                "{name}: the flame comes too near the walls and may burn them out. Take a burner with a smaller flame.",
                "{name}: факел подходит к стенам топки, возможен прогар. Нужна горелка с меньшим факелом.",
            )
            yield Notice(code="flame_does_not_fit", message=message.format(name=fit.name), field=f"burners[{index}]")
    if (limit := case.chamber.volume_release_limit_kw_m3) and needs.volume_release_kw_m3 > limit:
        message = Text(
            "At nominal load the furnace's heat release is above its limit, whatever the burner.",
            "При номинальной нагрузке теплонапряжение топки выше допустимого с любой горелкой.",
        )
        yield Notice(code="furnace_overloaded", message=message, field="chamber.volume_release_limit_kw_m3")
    if case.chamber.shape in FURNACES:
        length, width, height = case.chamber.sizes
        message = Text(
            "The furnace is the catalogue's: {length} m long, {width} m wide and {height} m high. Check the drawings.",
            "Размеры топки взяты из справочника: длина {length} м, ширина {width} м, высота {height} м. "
            "Сверьте их с чертежами.",
        ).format(length=length, width=width, height=height)
        yield Notice(code="furnace_from_catalogue", message=message, severity="info", field="chamber.shape")


def _field_chart(case: BurnerCase, needs: Needs) -> Chart:
    shares = np.linspace(case.least_load_pct / 100, 1, 12)
    draught = case.burner_stack_draught_pa if case.draught == "pressurised" else 0
    pressures = (needs.burner_back_pressure_pa + draught) * shares**2 - draught
    series = [
        Series(
            name=Text("The boiler", "Котёл"),
            x=(shares * needs.burner_power_kw).tolist(),
            y=pressures.tolist(),
            style="dashed",
        ),
        Series(
            name=Text("Nominal load", "Номинальная нагрузка"),
            x=[needs.burner_power_kw],
            y=[needs.burner_back_pressure_pa],
        ),
    ]
    for family, burner in enumerate(case.burners, start=1):
        if burner.field:
            x, y = burner.edge(needs.derating(burner))
            series.append(Series(name=Text.same(burner.name), x=x, y=list(y), style="line", family=family))
    return Chart(
        key="working-field",
        title=Text("Working fields in the site's air", "Рабочие поля горелок при местной плотности воздуха"),
        x=Axis(quantity="burner_power_kw", title=Text("Burner power", "Мощность горелки")),
        y=Axis(quantity="burner_back_pressure_pa"),
        series=series,
    )


KIND = Kind(
    name="burner-selection",
    title=Text("Choice of a burner", "Подбор горелки"),
    summary=Text(
        "The power, turndown and back-pressure that a boiler needs, and whether a burner's flame fits its furnace.",
        "Требуемые мощность, диапазон регулирования и противодавление; помещается ли факел горелки в топке.",
    ),
    case_type=BurnerCase,
    result_type=Selection,
    function=selection,
    # Constructed burners.
    example={
        "kind": "steam",
        "nominal_steam_t_h": 6.5,
        "p_drum_mpa_g": 1.2748645,
        "t_feed_c": 102,
        "efficiency_pct": 91.2,
        "burner_boiler_loss_pa": 1100,
        "burner_flue_loss_pa": 300,
        "burner_stack_draught_pa": 100,
        "chamber": {"shape": "ДЕ-6,5-14ГМ"},
        "burners": [
            {
                "name": name,
                "burner_least_kw": 900,
                "burner_most_kw": most,
                "flame_length_m": length,
                "flame_diameter_m": diameter,
                "field": [
                    {"burner_power_kw": power, "burner_back_pressure_pa": pressure}
                    for power, pressure in zip((900, 3500, most), field, strict=True)
                ],
            }
            for name, most, length, diameter, field in (
                ("A-5500", 5500, 2.3, 1.4, [2400, 2400, 1200]),
                ("B-6000", 6000, 3.8, 1.0, [2800, 2700, 1000]),
            )
        ],
        "fuel": EXAMPLE_FUEL,
    },
)
