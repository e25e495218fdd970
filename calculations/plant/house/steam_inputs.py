"""The steam side of a thermal scheme's case. The defaults are customary figures that the user may change."""

from collections.abc import Iterator
from typing import Annotated, Self

from pydantic import model_validator

from calculations.notices import refuse
from calculations.plant import steam
from calculations.plant.house.inputs import between, must_stay_below
from calculations.schema import Case, Label
from calculations.text import Text


class SteamPlant(Case):
    p_drum_mpa_g: Annotated[float, Label("Steam pressure (gauge)", "Давление пара (изб.)")]
    t_steam_c: Annotated[
        float | None, Label("Superheated steam (blank: saturated)", "Перегретый пар (пусто — насыщенный)")
    ] = None
    process_steam_t_h: Annotated[float, Label("Process steam, live", "Свежий пар на производство")] = 0
    process_reduced_t_h: float = 0
    process_mean_pct: Annotated[
        float, Label("Process load, season mean, %", "Нагрузка производства в среднем за зиму, %"), between(0, 100)
    ] = 100
    process_summer_pct: Annotated[
        float, Label("Process load, summer mean, %", "Нагрузка производства в среднем за лето, %"), between(0, 100)
    ] = 100
    condensate_return_pct: Annotated[
        float, Label("Process condensate returned", "Возврат конденсата с производства")
    ] = 60
    t_condensate_c: Annotated[float, Label("Its temperature", "Температура этого конденсата")] = 50
    t_heater_condensate_c: Annotated[
        float, Label("Condensate after the heaters, °C", "Конденсат после подогревателей, °C"), between(50, 100)
    ] = 80
    p_reduced_mpa_abs: float = 0.6
    p_deaerator_mpa_abs: float = 0.12
    t_to_deaerator_c: Annotated[
        float, Label("Make-up into its deaerator, °C", "Подпиточная вода перед деаэратором, °C"), between(50, 160)
    ] = 94
    t_boiler_makeup_c: Annotated[
        float,
        Label("Boiler make-up into the deaerator, °C", "Добавочная вода перед деаэратором, °C"),
        between(20, 160),
    ] = 80
    t_feed_c: Annotated[
        float | None, Label("Feed after its heater (blank: none)", "Питательная вода после подогревателя (пусто — нет)")
    ] = None
    blowdown_pct: float = 3
    t_drain_c: float = 50
    steam_loss_pct: Annotated[
        float, Label("Steam lost in the house, %", "Потери пара в котельной, %"), between(0, 15)
    ] = 2
    injection: Annotated[bool, Label("Reduced steam is cooled by injection", "РОУ с впрыском (иначе РУ)")] = True
    separator: Annotated[bool, Label("Blowdown flash separator", "Сепаратор непрерывной продувки")] = True
    cooler: Annotated[bool, Label("Blowdown cooler", "Охладитель продувки")] = True

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        refuse(self._problems())
        return self

    def _problems(self) -> Iterator[tuple[str, Text]]:
        drum, deaerator = steam.absolute(self.p_drum_mpa_g), self.p_deaerator_mpa_abs
        if self.p_reduced_mpa_abs > drum:
            yield "p_reduced_mpa_abs", must_stay_below(Text("the boilers' pressure", "давление в котлах"))
        if deaerator >= self.p_reduced_mpa_abs:
            yield "p_deaerator_mpa_abs", must_stay_below(Text("the reduced pressure", "давление редуцированного пара"))
        if self.t_steam_c is not None and self.t_steam_c < steam.boiling_t(drum) - 2:
            yield "t_steam_c", steam.boils_at(drum)
        for name in ("t_to_deaerator_c", "t_boiler_makeup_c"):
            if getattr(self, name) >= steam.boiling_t(deaerator):
                yield (
                    name,
                    must_stay_below(
                        Text("{t:.1f} °C in the deaerator", "{t:.1f} °C в деаэраторе").format(
                            t=steam.boiling_t(deaerator)
                        )
                    ),
                )
        low, high = steam.boiling_t(deaerator), steam.boiling_t(self.p_reduced_mpa_abs)
        if self.t_feed_c is not None and not low < self.t_feed_c < high:
            message = Text(
                "The heater can give between {low:.1f} and {high:.1f} °C.",
                "Подогреватель может дать от {low:.1f} до {high:.1f} °C.",
            )
            yield "t_feed_c", message.format(low=low, high=high)
