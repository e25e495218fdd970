"""A given burner against the boiler's needs. What the maker's sheet does not say is not guessed."""

from collections.abc import Iterator
from typing import Annotated, Literal

import numpy as np

from calculations.plant.burner.case import Burner, BurnerCase
from calculations.plant.burner.needs import Needs
from calculations.schema import Label, Result
from calculations.text import Text

Outcome = Literal["fits", "tight", "unchecked", "fails"]
OUTCOMES: dict[Outcome, Text] = {
    "fits": Text("suits", "подходит"),
    "tight": Text("suits, without the margin", "подходит, но без запаса"),
    "unchecked": Text("figures are missing", "не хватает данных"),
    "fails": Text("does not suit", "не подходит"),
}
_KW, _MBAR, _KPA = (
    Text("{v:.0f} kW", "{v:.0f} кВт"),
    Text("{v:.1f} mbar", "{v:.1f} мбар"),
    Text("{v:.2f} kPa", "{v:.2f} кПа"),
)
_METRES = Text("{v:.2f} m", "{v:.2f} м")
_CHECKS = {
    "power": (Text("Power", "Мощность"), _KW),
    "turndown": (Text("Lowest power", "Наименьшая мощность"), _KW),
    "back_pressure": (Text("Back-pressure", "Противодавление"), _MBAR),
    "flame_length": (Text("Flame length", "Длина факела"), _METRES),
    "flame_diameter": (Text("Flame diameter", "Диаметр факела"), _METRES),
    "gas_pressure": (Text("Gas pressure", "Давление газа"), _KPA),
}


class Finding(Result):
    key: str
    name: Annotated[Text, Label("Check", "Проверка")]
    boiler: Annotated[Text, Label("The boiler asks", "Требуется для котла")]
    burner: Annotated[Text, Label("The burner has", "У горелки")]
    reserve_pct: float | None
    outcome: Annotated[Outcome, Label("Outcome", "Вывод", OUTCOMES)]


class Fit(Result):
    name: Annotated[str, Label("Burner", "Горелка")]
    outcome: Annotated[Outcome, Label("Outcome", "Вывод", OUTCOMES)]
    reason: Annotated[Text | None, Label("Because of", "Из-за чего")]
    findings: Annotated[list[Finding], Label("Checks", "Проверки")]


def _finding(key: str, asked: float | None, has: float | None, *, at_least: bool, margin_pct: float = 0) -> Finding:
    name, unit = _CHECKS[key]

    def shown(value: float | None) -> Text:
        return Text.same("—") if value is None else unit.format(v=float(value))

    reserve: float | None = None
    outcome: Outcome = "unchecked"
    if asked is not None and has is not None:
        spare = has - asked if at_least else asked - has
        reserve = 100 * spare / asked if asked > 0 else None
        outcome = (
            "fails" if spare < -1e-9 else "tight" if reserve is not None and reserve < margin_pct - 1e-9 else "fits"
        )
    bound = Text("at least {v}", "не менее {v}") if at_least else Text("at most {v}", "не более {v}")
    boiler = shown(None) if asked is None else bound.format(v=shown(asked))
    return Finding(key=key, name=name, boiler=boiler, burner=shown(has), reserve_pct=reserve, outcome=outcome)


def _field_pa(burner: Burner, power: float, density: float) -> float | None:
    """Beyond the burner's power it has no pressure; between that and the field's last point, none is known."""
    powers, pressures = burner.edge(density)
    if not powers:
        return None
    if power > powers[-1]:
        return 0.0 if power > density * burner.burner_most_kw else None
    return float(np.interp(power, powers, pressures))


def _findings(case: BurnerCase, needs: Needs, burner: Burner) -> Iterator[Finding]:
    density, margin = needs.derating(burner), case.reserve_pct
    yield _finding("power", needs.burner_power_kw, density * burner.burner_most_kw, at_least=True, margin_pct=margin)
    yield _finding("turndown", needs.burner_least_kw, burner.burner_least_kw, at_least=False)
    if (back := needs.burner_back_pressure_pa) > 0:
        field = _field_pa(burner, needs.burner_power_kw, density)
        yield _finding("back_pressure", back / 100, field and field / 100, at_least=True, margin_pct=margin)
    yield _finding("flame_length", needs.flame_length_m, burner.flame_length_m, at_least=False)
    yield _finding("flame_diameter", needs.flame_diameter_m, burner.flame_diameter_m, at_least=False)
    supply, lost = case.p_gas_supply_kpa_g, burner.p_gas_burner_kpa_g
    if case.fuel.kind == "gas" and (supply is not None or lost is not None):
        available = None if supply is None else supply - max(back, 0) / 1000
        yield _finding("gas_pressure", available, lost, at_least=False)


def fit_of(case: BurnerCase, needs: Needs, burner: Burner) -> Fit:
    findings = list(_findings(case, needs, burner))
    worst = max((finding.outcome for finding in findings), key=list(OUTCOMES).index)
    reason = None if worst == "fits" else Text.join((f.name for f in findings if f.outcome == worst), "; ")
    return Fit(name=burner.name, outcome=worst, reason=reason, findings=findings)
