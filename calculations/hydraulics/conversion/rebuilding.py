"""The converted boiler as a thermal model and as a water circuit."""

from collections.abc import Sequence
from typing import Any

from calculations.hydraulics.conversion.baffles import Cut
from calculations.hydraulics.conversion.case import Coils, ConversionCase, TubeGroup
from calculations.hydraulics.draught.case import DraughtCase, Paths
from calculations.hydraulics.draught.elements import Element
from calculations.hydraulics.draught.paths import Nominal
from calculations.hydraulics.water import regime
from calculations.hydraulics.water.case import CircuitCase
from calculations.hydraulics.water.links import SURFACES, Link
from calculations.hydraulics.water.network import State
from calculations.hydraulics.water.sizing import Throttle
from calculations.notices import InputError
from calculations.text import Text
from calculations.thermal.model.point import Plant, ThermalCase

_OPERATION = {"alpha_furnace", "o2_pct", "t_air_c", "t_fuel_c", "q3_pct", "q4_pct"}
_WATER = {"output_kw", "t_water_in_c", "t_water_out_c", "water_t_h", "p_water_out_mpa_g"}
BYPASS = Text("Orifice in the economiser's bypass", "Шайба на обводе экономайзера")


def pass_title(number: int) -> Text:
    return Text("Pass {n}", "Ход {n}").format(n=number)


def kept_parts(case: ThermalCase) -> list[int]:
    """A superheater is taken out."""
    return [part for part, item in enumerate(case.boiler.parts) if item.kind != "superheater"]


def hot_water_model(case: ConversionCase, q5_pct: float) -> ThermalCase:
    """Rated at the wanted output, and fired as before."""
    boiler, service = case.boiler.model_dump(), case.service
    screens_first = case.groups[0].surface == "screen"
    bypass = 100 - case.economiser.wanted_share_pct if case.economiser else 0
    surfaces = [case.boiler.surfaces[part - 1] for part in kept_parts(case)[1:]]
    boiler |= {
        "template": None,
        "kind": "hot_water",
        "nominal_kw": service.output_kw,
        "nominal_steam_t_h": None,
        "q5_nominal_pct": q5_pct,
        "furnace": boiler["furnace"] | {"water_order": 2 if screens_first else 4},
        "surfaces": [
            surface.model_dump()
            | ({"water_order": 1, "water_bypass_pct": bypass} if surface.is_economiser else {"water_order": 3})
            for surface in surfaces
        ],
    }
    point = case.point.model_dump(include=_OPERATION) | service.model_dump(include=_WATER)
    return ThermalCase.parse(case.model_dump(include=set(Plant.model_fields)) | {"boiler": boiler, "point": point})


def same_paths(case: ConversionCase | DraughtCase, nominal: Nominal) -> tuple[Paths, Nominal]:
    """Renumbered for the parts that are kept. Known resistances still refer to the steam boiler's nominal flows."""
    kept, paths = kept_parts(case), case.paths
    flue = [
        e
        if e.after_surface is None
        else e.model_copy(update={"after_surface": sum(p <= e.after_surface for p in kept) - 1})
        for e in paths.flue
    ]
    turns = [
        turn.model_copy(update={"surface_number": kept.index(turn.surface_number)})
        for turn in paths.bank_turns
        if turn.surface_number in kept
    ]
    return paths.model_copy(update={"flue": flue, "bank_turns": turns}), Nominal(
        nominal.air, [nominal.gas[p] for p in kept]
    )


def paths_after(case: ConversionCase | DraughtCase) -> Paths:
    """A steam boiler's paths for its hot-water model: each known resistance names the flow that it refers to."""
    paths, nominal = same_paths(case, Nominal.of(case))

    def pinned(element: Element, flow_m3_h: float) -> Element:
        floating = element.rated_loss_pa and not element.rated_gas_m3_h
        return element.model_copy(update={"rated_gas_m3_h": round(flow_m3_h, 1)}) if floating else element

    ducts = {
        "air": [pinned(e, nominal.air) for e in paths.air],
        "flue": [pinned(e, nominal.gas[-1 if e.after_surface is None else e.after_surface]) for e in paths.flue],
        "discharge": [pinned(e, nominal.gas[-1]) for e in paths.discharge],
    }
    return paths.model_copy(update=ducts)


def group_titles(case: ConversionCase) -> list[Text]:
    kinds = [group.surface for group in case.groups]
    titles = []
    for n, group in enumerate(case.groups):
        number = [Text.same(str(kinds[: n + 1].count(group.surface)))] * (kinds.count(group.surface) > 1)
        titles.append(Text.same(group.name.strip()) or Text.join([SURFACES[group.surface], *number], " "))
    return titles


def pass_of(cut: Cut, group: TubeGroup, height_m: float) -> Link:
    sizes = group.model_dump(include={"surface", "bore_mm", "link_length_m", "local_zeta"})
    area = group.heating_area_m2 and group.heating_area_m2 * cut.rows / group.row_count
    more: dict[str, Any] = {"tube_count": cut.rows * group.row_tubes, "pass_height_m": height_m}
    return Link.model_construct(**sizes, **more, direction=cut.direction, heating_area_m2=area)


def _economiser(coils: Coils, flow_t_h: float) -> list[Link]:
    """Its bypass's flow is forced, until the orifice is known."""
    sizes = coils.model_dump(include={"tube_count", "bore_mm", "link_length_m", "local_zeta"})
    rest = flow_t_h * (1 - coils.wanted_share_pct / 100)
    return [
        Link(surface="economiser", direction="level", end="B", **sizes),
        Link.model_construct(kind="pump", start="A", end="B", set_flow_t_h=rest),
    ]


def _orifice(coils: Coils, forced: Link, state: State) -> Link:
    throttle = Throttle(coils.bypass_bore_mm, float(state.flows[1]), state.network.inlet_density)
    bore = throttle.bore_mm(max(float(state.drops[0]), 0))
    if not 1 <= bore <= 0.99 * coils.bypass_bore_mm:
        message = Text(
            "No orifice in a bypass of this size gives this share. Change the share or the bypass.",
            "Шайба в обводе такого диаметра не даст этой доли. Измените долю или диаметр обвода.",
        )
        raise InputError("economiser.bypass_bore_mm", message)
    return Link(kind="orifice", start=forced.start, end=forced.end, bore_mm=coils.bypass_bore_mm, orifice_bore_mm=bore)


def water_side(
    case: ConversionCase, cuts: Sequence[Cut], model: ThermalCase, flow_t_h: float
) -> tuple[CircuitCase, State]:
    links, titles = (
        [pass_of(cut, case.groups[cut.group], case.pass_height_m) for cut in cuts],
        [pass_title(n + 1) for n in range(len(cuts))],
    )
    given: dict[str, Any] = case.service.model_dump(include={"roughness_mm", "t_mains_return_c"})
    circuit = CircuitCase.model_construct(
        heat_source="thermal", thermal=model, limits=case.limits, links=links, **given
    )
    if case.economiser:
        coils, forced = _economiser(case.economiser, flow_t_h)
        titles = [SURFACES["economiser"], BYPASS, *titles]
        circuit = circuit.model_copy(update={"links": [coils, forced, *links], "inlet": forced.start})
        orifice = _orifice(case.economiser, forced, regime.run(circuit, titles).state)
        circuit = circuit.model_copy(update={"links": [coils, orifice, *links]})
    return circuit, regime.run(circuit, titles).state
