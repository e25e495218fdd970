"""Warnings about one load's edge and recommendation. Each message follows the name of the load."""

from collections.abc import Iterator

from calculations.notices import Notice
from calculations.text import Text
from calculations.trust.campaign import Campaign
from calculations.trust.limits import Limits
from calculations.tuning.edge import Edge, Status
from calculations.tuning.options import TuningOptions

_ALPHA_RESOLUTION, _O2_AGREES_PCT = 0.01, 0.2


def edge_notices(status: Status, edge: Edge, options: TuningOptions) -> Iterator[Notice]:
    if status == "no_co":
        message = Text("without CO and excess air the edge cannot be found.", "без CO и α границу недожога не найти.")
        yield Notice(code="edge_needs_co", message=message)
    elif status == "not_reached":
        message = Text(
            "the CO edge was not reached; it lies below α = {alpha:.2f}. No setting is recommended. "
            "Add a run with less air.",
            "граница недожога не достигнута, она ниже α = {alpha:.2f}. Рекомендация не даётся. "
            "Проведите опыт с меньшим избытком воздуха.",
        )
        yield Notice(code="edge_not_reached", message=message.format(alpha=edge.lowest_clean))
    elif status == "all_dirty":
        message = Text(
            "CO is above {co:.0f} mg/m³ in every run. Try more air, and inspect the burner.",
            "CO выше {co:.0f} мг/м³ во всех опытах. Попробуйте добавить воздуха и осмотрите горелку.",
        )
        yield Notice(code="co_in_every_run", message=message.format(co=options.co_edge_mg_m3), severity="serious")
    if edge.rises_with_air:
        message = Text(
            "CO rises again above α = {alpha:.2f}: too much air chills the flame.",
            "выше α = {alpha:.2f} CO снова растёт: избыток воздуха захолаживает факел.",
        )
        yield Notice(code="co_rises_with_air", message=message.format(alpha=edge.highest_clean))
    if edge.erratic:
        message = Text(
            "CO does not fall steadily with air, so the highest edge is taken. Repeat the runs near it.",
            "CO снижается с избытком воздуха немонотонно, принята наибольшая граница. Повторите опыты вблизи неё.",
        )
        yield Notice(code="co_erratic", message=message)


def margin_notices(edge: Edge, best: float, options: TuningOptions) -> Iterator[Notice]:
    if edge.alpha is None or edge.highest_clean is None:
        return
    wanted = edge.alpha + options.alpha_margin
    if best > wanted:
        message = Text(
            "the runs around the edge are far apart, so the lowest clean one is recommended. Try α = {alpha:.2f}.",
            "опыты у границы далеки друг от друга, рекомендован ближайший без недожога. Проверьте α = {alpha:.2f}.",
        )
        yield Notice(code="edge_loosely_bracketed", message=message.format(alpha=wanted), severity="info")
    elif best < wanted:
        message = Text(
            "the stretch without CO is too narrow for the whole margin. Inspect the burner.",
            "диапазон без недожога слишком узок для полного запаса. Осмотрите горелку.",
        )
        yield Notice(code="margin_does_not_fit", message=message, severity="serious")
    elif best > edge.highest_clean:
        message = Text(
            "the recommended α lies above every run. Confirm it with a run.",
            "рекомендуемое α выше, чем во всех опытах. Подтвердите его опытом.",
        )
        yield Notice(code="recommendation_untested", message=message)


def card_notices(balance_runs: dict[str, float], best: float) -> Iterator[Notice]:
    """The card is made of the balance runs, whatever is recommended. They are given as α by name."""
    if short := [name for name, alpha in balance_runs.items() if alpha < best - _ALPHA_RESOLUTION]:
        message = Text(
            "the card's runs ({runs}) have less air than the recommended α = {alpha:.2f}. Add air and repeat them.",
            "в опытах для карты ({runs}) воздуха меньше рекомендуемого α = {alpha:.2f}. Добавьте воздуха и повторите.",
        )
        yield Notice(code="card_below_recommended", message=message.format(runs=", ".join(short), alpha=best))


def o2_notices(gap_pct: float) -> Iterator[Notice]:
    """`gap_pct` is the O2 that was read less the O2 that α implies, as when α comes from CO2."""
    if abs(gap_pct) > _O2_AGREES_PCT:
        message = Text(
            "the analyser's O₂ differs by {gap:+.1f} % from what α implies, so it will not show the recommended O₂ "
            "at the recommended α. Check the analyser, or take the excess air from O₂.",
            "O₂ по газоанализатору отличается на {gap:+.1f} % от рассчитанного по α, поэтому при рекомендуемом α "
            "он не покажет рекомендуемого O₂. Проверьте газоанализатор или считайте избыток воздуха по O₂.",
        )
        yield Notice(code="recommended_o2_differs", message=message.format(gap=gap_pct))


def limited(limits: Limits) -> tuple[str, ...]:
    return "t_flue_c", "dew_point_c", limits.emission_key("co"), limits.emission_key("nox")


def limit_notices(campaign: Campaign, limits: Limits, at_best: dict[str, float]) -> Iterator[Notice]:
    boiler = campaign.setup.boiler
    margin = at_best["t_flue_c"] - at_best["dew_point_c"]
    if margin < limits.stack_dew_margin_k and not (boiler and boiler.condensing):
        message = Text(
            "at the recommended α the flue gas is only {margin:.0f} K above its dew point. More air may be needed.",
            "при рекомендуемом α газы лишь на {margin:.0f} К выше точки росы. Может потребоваться больше воздуха.",
        )
        yield Notice(code="recommendation_near_dew_point", message=message.format(margin=margin))
    for gas, name, limit in (("co", "CO", limits.co_limit_mg_m3), ("nox", "NOx", limits.nox_limit_mg_m3)):
        if limit is not None and (value := at_best[limits.emission_key(gas)]) > limit:
            message = Text(
                "at the recommended α {gas} is {value:.0f} mg/m³, above the limit of {limit:.0f}.",
                "при рекомендуемом α {gas} — {value:.0f} мг/м³, выше предела {limit:.0f}.",
            ).format(gas=name, value=value, limit=float(limit))
            yield Notice(code=f"recommendation_over_{gas}_limit", message=message)
