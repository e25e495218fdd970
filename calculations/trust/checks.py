"""Checks of each run, with advice. They add to the balance's own warnings and do not repeat them."""

from collections.abc import Iterator
from datetime import date
from typing import Annotated

from calculations.arrays import Row
from calculations.notices import Notice
from calculations.quantities.addresses import POINTS, join
from calculations.schema import Label, Result
from calculations.text import Text
from calculations.trust import gas_path, verification
from calculations.trust.campaign import Campaign
from calculations.trust.limits import EMISSION_BASES, Limits

_SULPHUROUS_FROM_PCT = 0.5
_OVER_LIMIT = Text(
    "{gas} is {value:.0f} mg/m³ {basis}, above the limit of {limit:.0f}. {advice}",
    "{gas} — {value:.0f} мг/м³ {basis}, выше предела {limit:.0f}. {advice}",
)
_GASES = {
    "co": ("CO", Text("Add air, and check the burner's mixing.", "Добавьте воздуха и проверьте смешение в горелке.")),
    "nox": ("NOx", Text("Lower the excess air, or the load.", "Уменьшите избыток воздуха или нагрузку.")),
}


class RunChecks(Result):
    name: Annotated[str, Label("Run", "Опыт")]
    warnings: list[Notice]


class Checks(Result):
    """`warnings` here are about the instruments and the fuel; each run has its own."""

    runs: Annotated[list[RunChecks], Label("Runs", "Опыты")]
    warnings: list[Notice]


def check(campaign: Campaign, limits: Limits | None = None, *, today: date | None = None) -> Checks:
    limits = limits or Limits()
    runs = [
        RunChecks(
            name=run.name,
            warnings=[
                *gas_path.notices(campaign, row, limits),
                *_emissions(campaign, index, limits),
                *_temperatures(campaign, row, limits),
                *verification.out_of_range(campaign, index),
            ],
        )
        for index, (run, row) in enumerate(zip(campaign.runs, campaign.rows, strict=True))
    ]
    return Checks(runs=runs, warnings=[*verification.notices(campaign, today or date.today()), *_sulphur(campaign)])


def _emissions(campaign: Campaign, index: int, limits: Limits) -> Iterator[Notice]:
    """A tuning run goes over the limits on purpose, so there it is only noted."""
    r, probing = campaign.rows[index], campaign.runs[index].kind == "tuning"
    for gas, (name, advice) in _GASES.items():
        limit, value = getattr(limits, f"{gas}_limit_mg_m3"), r[limits.emission_key(gas)]
        if limit is not None and value > limit:
            read = [join(key, point) for point in ["", *reversed(POINTS)] for key in (f"{gas}_ppm", "no_ppm")]
            field = next(address for address in read if r.has(address) and (gas == "nox" or address.startswith("co")))
            basis = EMISSION_BASES[limits.emission_basis]
            yield Notice(
                code=f"{gas}_over_limit",
                message=_OVER_LIMIT.format(gas=name, value=value, basis=basis, limit=float(limit), advice=advice),
                severity="info" if probing else "warning",
                field=campaign.address(field),
            )


def _temperatures(campaign: Campaign, r: Row, limits: Limits) -> Iterator[Notice]:
    boiler = campaign.setup.boiler
    condensing = boiler is not None and boiler.condensing
    if not condensing and r["t_flue_c"] - r["dew_point_c"] < limits.stack_dew_margin_k:
        message = Text(
            "The flue gas, at {t:.0f} °C, is not {margin:.0f} K above its dew point of {dew:.0f} °C: the stack may run "
            "wet. Raise the water temperature or the lowest load, or add air.",
            "Уходящие газы ({t:.0f} °C) не имеют запаса {margin:.0f} К до точки росы {dew:.0f} °C: возможен конденсат "
            "в трубе. Поднимите температуру воды или минимальную нагрузку либо добавьте воздуха.",
        ).format(t=r["t_flue_c"], margin=float(limits.stack_dew_margin_k), dew=r["dew_point_c"])
        yield Notice(code="stack_near_dew_point", message=message, field=campaign.address("t_flue_c"))
    if boiler is not None and boiler.kind == "steam":
        return
    if not condensing and r["t_water_in_c"] < limits.least_inlet_water_c:
        message = Text(
            "The water enters at {t:.0f} °C, below {least:.0f} °C: the tubes will sweat and corrode. Recirculate more.",
            "Вода на входе {t:.0f} °C, ниже {least:.0f} °C: трубы будут корродировать. Увеличьте рециркуляцию.",
        ).format(t=r["t_water_in_c"], least=float(limits.least_inlet_water_c))
        yield Notice(code="inlet_water_cold", message=message, field="t_water_in_c")
    if (margin := r["t_saturation_c"] - r["t_water_out_c"]) < limits.least_boiling_margin_k:
        message = Text(
            "The water is only {margin:.0f} K below boiling; {least:.0f} K is needed. Raise the pressure or flow.",
            "Недогрев воды до кипения всего {margin:.0f} К, а нужно {least:.0f} К. Поднимите давление или расход.",
        ).format(margin=margin, least=float(limits.least_boiling_margin_k))
        yield Notice(code="outlet_near_boiling", message=message, field="t_water_out_c")


def _sulphur(campaign: Campaign) -> Iterator[Notice]:
    parts = campaign.setup.fuel.composition_pct
    if parts.get("S", 0) + parts.get("H2S", 0) >= _SULPHUROUS_FROM_PCT:
        message = Text(
            "The fuel holds sulphur. The checks use the water dew point; acid condenses far above it. "
            "Raise the limits for the flue gas and the inlet water to the maker's figures.",
            "Топливо содержит серу. Проверки ведутся по точке росы водяных паров, а кислотная намного выше. "
            "Поднимите пределы для уходящих газов и воды на входе по данным изготовителя.",
        )
        yield Notice(code="acid_dew_point_unchecked", message=message, severity="info")
