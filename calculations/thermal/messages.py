"""The wording and the weight of each warning on a solution, by its code."""

from calculations.notices import Severity
from calculations.text import Text

MESSAGES = {
    "load_unusual": Text(
        "A load of {value:.0f} % is outside the 20-120 % that the method serves.",
        "Нагрузка {value:.0f} % вне диапазона 20–120 %, для которого предназначен метод.",
    ),
    "leakage_reduced": Text(
        "The O₂ at the outlet leaves no room for the model's air in-leakage; {value:.0f} % of it is taken.",
        "При таком O₂ на выходе заданные присосы невозможны; в расчёте принято {value:.0f} % от них.",
    ),
    "below_dew_point": Text(
        "The gas leaves below its dew point, {value:.0f} °C. Condensation is not calculated: the true gas is warmer "
        "and the efficiency higher.",
        "Газы уходят холоднее точки росы ({value:.0f} °C). Конденсация не рассчитывается: на деле газы теплее, "
        "а КПД выше.",
    ),
    "q4_not_given": Text(
        "Solid fuel always leaves some unburnt. With q₄ of 0 the efficiency is too high.",
        "У твёрдого топлива всегда есть механический недожог. При q₄ = 0 КПД завышен.",
    ),
    "fly_ash_assumed": Text(
        "The share of fly ash is not given; {value:.0f} % is taken.",
        "Доля уноса золы не задана; принято {value:.0f} %.",
    ),
    "fire_tube_extrapolated": Text(
        "The formula was fitted to water-tube furnaces; for a flame tube the exit temperature is an estimate.",
        "Формула получена для водотрубных топок; для жаровой трубы температура на выходе — оценка.",
    ),
    "furnace_out_of_range": Text(
        "The exit temperature is {value:.2f} of the adiabatic; the formula holds up to 0.9.",
        "Температура на выходе составляет {value:.2f} адиабатической; формула верна до 0,9.",
    ),
    "volume_release_high": Text(
        "Heat release is {value}, above the {limit} allowed.",
        "Теплонапряжение объёма {value} выше допустимого: {limit}.",
    ),
    "grate_release_high": Text(
        "Heat release on the grate is {value}, above the {limit} allowed.",
        "Теплонапряжение зеркала горения {value} выше допустимого: {limit}.",
    ),
    "water_boils": Text(
        "The water reaches its boiling point, {value:.0f} °C.", "Вода нагревается до кипения ({value:.0f} °C)."
    ),
    "near_boiling": Text(
        "The water leaves {value:.0f} K below boiling; keep at least 20 K.",
        "Недогрев воды до кипения {value:.0f} К; нужно не меньше 20 К.",
    ),
    "water_below_dew_point": Text(
        "Water enters at {value:.0f} °C, below the gas's dew point of {limit:.0f} °C: the tubes may corrode.",
        "Вода входит с температурой {value:.0f} °C, ниже точки росы ({limit:.0f} °C): возможна коррозия.",
    ),
    "steam_too_hot": Text(
        "Steam reaches {value:.0f} °C, more than boiler steels bear.",
        "Пар перегревается до {value:.0f} °C; котельные стали этого не выдерживают.",
    ),
    "heat_reversed": Text(
        "The gas arrives colder than the heated medium and takes heat from it.",
        "Газы приходят холоднее нагреваемой среды и отбирают у неё тепло.",
    ),
    "correlation_out_of_range": Text(
        "{what} is {value:.6g}, outside the formula's range of {low:.6g} to {limit:.6g}.",
        "{what}: {value:.6g}, вне области применимости формулы (от {low:.6g} до {limit:.6g}).",
    ),
}
SEVERITY: dict[str, Severity] = {
    **dict.fromkeys(["below_dew_point", "water_boils", "steam_too_hot"], "serious"),
    **dict.fromkeys(["fly_ash_assumed", "fire_tube_extrapolated"], "info"),
}
# The SI and the technical unit of the figures that these messages quote.
UNITS_OF = {"volume_release_high": ("kw_m3", "mcal_m3h"), "grate_release_high": ("kw_m2", "mcal_m2h")}
