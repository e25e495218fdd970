"""What a calibration's figures mean for whoever relies on them."""

from collections.abc import Iterator, Sequence

from calculations.notices import Notice
from calculations.quantities import QUANTITIES
from calculations.text import Text
from calculations.thermal.calibration.figures import FittedFactor, Residual

POOR_FIT_K = 12.0
_FOULED_BELOW, _TOO_GOOD_ABOVE = 0.75, 1.3
_NARROW_PCT = 15

_AT_BOUND = Text(
    "{name}: {value:.2f} is the limit of this factor. The model's dimensions or the readings are wrong.",
    "{name}: {value:.2f} — предел этой поправки. Неверны размеры модели или замеры.",
)
_FOULED = Text(
    "{name}: {value:.2f}. Look for soot, scale or broken baffles, once the dimensions are checked.",
    "{name}: {value:.2f}. Если размеры верны, ищите сажу, накипь или разрушенные перегородки.",
)
_TOO_GOOD = Text(
    "{name}: {value:.2f}, well above design. Check the dimensions and the thermometer.",
    "{name}: {value:.2f} — намного выше расчётной. Проверьте размеры и термометр.",
)
_ENTANGLED = Text(
    "These readings do not tell the factors apart: predictions hold, but not which surface is fouled. "
    "Measure the gas temperature between the surfaces.",
    "Эти замеры не разделяют поправки: прогноз верен, но судить, какая поверхность загрязнена, нельзя. "
    "Измерьте температуру газов между поверхностями.",
)
_POOR = Text(
    "The model misses a run that it has not seen by {error:.0f} K. Do not put its predictions on a card.",
    "На исключённом опыте модель ошибается на {error:.0f} К. Не вносите её прогноз в режимную карту.",
)
_NARROW = Text(
    "There are under three runs, or their loads are close. The leave-one-out error says little about other loads.",
    "Опытов меньше трёх или их нагрузки близки. Ошибка при исключении опыта мало говорит о других нагрузках.",
)


def _about_factor(factor: FittedFactor) -> Iterator[Notice]:
    known, value = QUANTITIES[factor.key], factor.fitted_factor
    values = {"name": known.name, "value": value}
    if not 1.01 * known.low < value < 0.99 * known.high:
        yield Notice(code="factor_at_bound", message=_AT_BOUND.format(**values), severity="serious")
    elif value < _FOULED_BELOW and factor.fitted_factor_high < 1:
        yield Notice(code="surface_fouled", message=_FOULED.format(**values))
    elif value > _TOO_GOOD_ABOVE and factor.fitted_factor_low > 1:
        yield Notice(code="factor_above_design", message=_TOO_GOOD.format(**values))


def notices(factors: Sequence[FittedFactor], residuals: Sequence[Residual], error_k: float) -> list[Notice]:
    found = [notice for factor in factors for notice in _about_factor(factor)]
    if error_k > POOR_FIT_K:
        found.insert(0, Notice(code="poor_fit", message=_POOR.format(error=error_k), severity="serious"))
    if not all(factor.determined for factor in factors if factor.key != "furnace_factor"):
        found.append(Notice(code="factors_entangled", message=_ENTANGLED, severity="info"))
    loads = [residual.load_pct for residual in residuals if residual.is_stack]
    if len(loads) < 3 or max(loads) - min(loads) < _NARROW_PCT:
        found.append(Notice(code="few_loads", message=_NARROW))
    return found
