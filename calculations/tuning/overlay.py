"""Sets of runs over one another: as found against tuned, this year against earlier years."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Annotated

import numpy as np

from calculations.arrays import Array
from calculations.charts import Axis, Chart
from calculations.notices import Notice
from calculations.quantities import QUANTITIES
from calculations.schema import Label, Result
from calculations.text import Text
from calculations.trust.campaign import Campaign, RunKind
from calculations.trust.loads import LoadGroup, by_load
from calculations.trust.propagation import UNSHARED, Propagation
from calculations.trust.uncertainty import ERROR_BARS, against_load

_SHOWN = ("efficiency_pct", "alpha", "t_flue_c", "q2_pct", "co_alpha1_mg_m3", "nox_alpha1_mg_m3")
# A load this far beyond the tested range is compared with the range's end.
_REACH_PCT = 2.5
_ETA = "efficiency_pct"


@dataclass(frozen=True)
class Layer:
    name: Text
    campaign: Campaign
    kind: RunKind = "balance"

    def groups(self) -> list[LoadGroup]:
        return by_load(self.campaign, [i for i in self.campaign.of_kind(self.kind) if self.campaign.rows[i].has(_ETA)])


class Change(Result):
    """From a load of an earlier layer, whose efficiency this is, to the last layer at the same load."""

    name: Annotated[Text, Label("Compared with", "База сравнения")]
    load_pct: float
    efficiency_pct: float
    overlay_gain_pct: float
    overlay_spread_pct: float
    overlay_fuel_saved_pct: float
    significant: Annotated[bool, Label("Beyond the uncertainty", "Изменение значимо")]


class Overlay(Result):
    changes: Annotated[list[Change], Label("Changes", "Изменения")] = []
    charts: list[Chart] = []
    warnings: list[Notice] = []


def before_and_after(campaign: Campaign) -> Overlay:
    if not (campaign.of_kind("as_found") and campaign.of_kind("balance")):
        return Overlay()
    before, after = Text("As found", "До наладки"), Text("Tuned", "После наладки")
    return overlay([Layer(before, campaign, "as_found"), Layer(after, campaign)])


def overlay(layers: Sequence[Layer]) -> Overlay:
    """The last layer is compared with each of the others. Layers of one Campaign share their instruments' errors."""
    errors = {id(layer.campaign): Propagation(layer.campaign) for layer in layers}
    charts = []
    for key in _SHOWN:
        series = [
            against_load(errors[id(layer.campaign)], key, layer.campaign.of_kind(layer.kind), layer.name, family)
            for family, layer in enumerate(layers)
        ]
        if series := [found for found in series if found.x]:
            title, x, y = QUANTITIES[key].name, Axis(quantity="load_pct"), Axis(quantity=key)
            charts.append(Chart(key=f"overlay-{key}", title=title, x=x, y=y, series=series, note=ERROR_BARS))
    changes, notices = [], list(_unlike(layers))
    for layer in layers[:-1]:
        for group in layer.groups():
            if change := _change(layer, group, layers[-1], errors):
                changes.append(change)
            else:
                message = Text(
                    "{name}: {load:.0f} % lies outside the loads of “{last}” and is not compared.",
                    "{name}: нагрузка {load:.0f} % вне диапазона «{last}» и не сравнивается.",
                ).format(name=layer.name, load=group.load_pct, last=layers[-1].name)
                notices.append(Notice(code="overlay_load_outside", message=message, severity="info"))
    return Overlay(changes=changes, charts=charts, warnings=notices)


def _weights(layer: Layer, groups: list[LoadGroup], load_pct: float) -> Array:
    """Each run's share in the layer's value at this load, by straight lines between its loads."""
    weights = np.zeros(len(layer.campaign.runs))
    for group, unit in zip(groups, np.eye(len(groups)), strict=True):
        weights[group.runs] = np.interp(load_pct, [g.load_pct for g in groups], unit) / len(group.runs)
    return weights


def _change(layer: Layer, group: LoadGroup, last: Layer, errors: dict[int, Propagation]) -> Change | None:
    tested, load = last.groups(), group.load_pct
    if not tested or not tested[0].load_pct - _REACH_PCT <= load <= tested[-1].load_pct + _REACH_PCT:
        return None
    old, new = _weights(layer, [group], load), _weights(last, tested, load)
    before, after = (float(np.nansum(w * of.campaign.column(_ETA))) for w, of in ((old, layer), (new, last)))
    of_old, of_new = errors[id(layer.campaign)], errors[id(last.campaign)]
    if of_old is of_new:
        spread = of_new.of_sum(_ETA, new - old, unshared=UNSHARED)
    else:
        spread = math.hypot(of_old.of_sum(_ETA, old), of_new.of_sum(_ETA, new))
    return Change(
        name=layer.name,
        load_pct=load,
        efficiency_pct=before,
        overlay_gain_pct=after - before,
        overlay_spread_pct=spread,
        overlay_fuel_saved_pct=100 * (after - before) / after,
        significant=abs(after - before) > spread,
    )


def _unlike(layers: Sequence[Layer]) -> Iterator[Notice]:
    campaigns = [layer.campaign for layer in layers]
    if len({(c.setup.method, c.setup.fuel.kind, c.outlet, c.setup.boiler) for c in campaigns}) > 1:
        message = Text(
            "The campaigns differ in method, kind of fuel, sampling point or boiler data; "
            "part of the change is due to that.",
            "Испытания различаются методом, видом топлива, точкой отбора или данными котла; "
            "отчасти разница вызвана этим.",
        )
        yield Notice(code="overlay_unlike", message=message)
