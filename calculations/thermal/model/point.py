"""What the boiler burns and how it is run."""

from collections.abc import Iterator, Mapping
from typing import Annotated, Any, ClassVar, Self

from numpy.typing import ArrayLike
from pydantic import Field, model_validator

from calculations.balance.excess_air import o2_problem
from calculations.balance.setup import Setup
from calculations.balance.solids import GRATE_FLY_ASH_SHARE_PCT
from calculations.fuels.fuel import VOLUME_REFERENCES, Fuel, VolumeReference
from calculations.notices import InputError, refuse
from calculations.properties import water
from calculations.quantities.units import ATMOSPHERE_KPA
from calculations.schema import Case, Label
from calculations.text import Text
from calculations.thermal import passport, templates
from calculations.thermal.model.boiler import BoilerModel

LOADS = ("load_pct", "output_kw", "steam_t_h", "gas_m3_h", "fuel_kg_h")
EXCESS_AIR = ("alpha_furnace", "o2_pct")
WATER_FLOW = ("water_t_h", "t_water_out_c")
# Exactly one of each group is given.
ALTERNATIVES = (LOADS, EXCESS_AIR, WATER_FLOW)
_NEEDS = {"steam": ("p_drum_mpa_g", "t_feed_c"), "hot_water": ("t_water_in_c", "p_water_out_mpa_g")}
_FOREIGN = {"steam": (*_NEEDS["hot_water"], *WATER_FLOW), "hot_water": (*_NEEDS["steam"], "steam_t_h", "blowdown_pct")}
PULVERISED_FLY_ASH_SHARE_PCT = 95.0


class OperatingPoint(Case):
    """One figure for the load and one for the excess air (`o2_pct` is at the boiler's outlet).

    A steam boiler needs its drum pressure and feed temperature. A hot-water boiler needs its pressure, its inlet
    temperature, and either the water flow or the outlet temperature.
    """

    only_for = {
        **dict.fromkeys(_FOREIGN["hot_water"], ("boiler.kind", "steam")),
        **dict.fromkeys(_FOREIGN["steam"], ("boiler.kind", "hot_water")),
        **dict.fromkeys(["fuel_kg_h", "q4_pct"], ("fuel.kind", "liquid", "solid")),
        "t_fuel_c": ("fuel.kind", "liquid"),
        "gas_m3_h": ("fuel.kind", "gas"),
    }

    load_pct: Annotated[float | None, Field(ge=1)] = None
    output_kw: float | None = None
    steam_t_h: float | None = None
    gas_m3_h: float | None = None
    fuel_kg_h: float | None = None
    alpha_furnace: float | None = None
    o2_pct: float | None = None
    t_air_c: float = 20
    t_fuel_c: float | None = None
    q3_pct: Annotated[float, Field(ge=0, le=15)] = 0
    q4_pct: float = 0
    p_drum_mpa_g: float | None = None
    t_feed_c: float | None = None
    blowdown_pct: float | None = None
    p_water_out_mpa_g: float | None = None
    t_water_in_c: float | None = None
    t_water_out_c: float | None = None
    water_t_h: float | None = None

    def inputs(self) -> dict[str, float]:
        return self.model_dump(exclude_none=True)

    def at_loads(self, load_pct: ArrayLike) -> dict[str, ArrayLike]:
        """The solver's inputs with the load replaced."""
        return {key: value for key, value in self.inputs().items() if key not in LOADS} | {"load_pct": load_pct}

    def problems(self, boiler_kind: str, fuel_kind: str) -> Iterator[tuple[str, Text]]:
        given = self.inputs()
        foreign = [*_FOREIGN[boiler_kind], "fuel_kg_h" if fuel_kind == "gas" else "gas_m3_h"]
        unused = Text("This does not apply to this boiler and fuel; clear it.", "К этому котлу и топливу не относится.")
        yield from ((name, unused) for name in foreign if given.get(name))
        needed = Text("This boiler needs this figure.", "Для такого котла нужна эта величина.")
        yield from ((name, needed) for name in _NEEDS[boiler_kind] if name not in given)
        for group in ALTERNATIVES:
            usable = [name for name in group if name not in foreign]
            chosen = [name for name in usable if name in given]
            if usable and len(chosen) != 1:
                message = Text("Give exactly one of: {names}.", "Задайте ровно одну из величин: {names}.")
                names = Text.join((self.label(name) or Text.same(name) for name in usable), "; ")
                yield (chosen or usable)[-1 if chosen else 0], message.format(names=names)
        if problem := o2_problem(self.o2_pct or 0):
            yield "o2_pct", problem
        yield from self._water_problems(given, *_NEEDS[boiler_kind])

    def _water_problems(self, given: dict[str, float], *needs: str) -> Iterator[tuple[str, Text]]:
        pressure = next((given[name] for name in needs if name.startswith("p_") and name in given), None)
        if pressure is not None:
            boiling = float(water.saturation_temperature(pressure + ATMOSPHERE_KPA / 1000))
            message = Text(
                "At this pressure water boils at {t:.1f} °C.", "При этом давлении вода кипит при {t:.1f} °C."
            )
            names = ("t_feed_c", "t_water_in_c", "t_water_out_c")
            yield from ((name, message.format(t=boiling)) for name in names if given.get(name, 0) >= boiling)
        if self.t_water_out_c is not None and self.t_water_out_c <= (self.t_water_in_c or 0):
            message = Text(
                "The water must leave warmer than it enters.", "Вода на выходе должна быть теплее, чем на входе."
            )
            yield "t_water_out_c", message


class Plant(Case):
    """A boiler model with its fuel. Gas flows refer to `gas_volume_reference_c`, or else to the heating value's."""

    only_for = {"gas_volume_reference_c": ("fuel.kind", "gas"), "atomising_steam_kg_kg": ("fuel.kind", "liquid")}
    folded: ClassVar[tuple[str, ...]] = ("fuel", "gas_volume_reference_c", "air_moisture_g_kg", "atomising_steam_kg_kg")

    boiler: Annotated[BoilerModel, Label("Boiler", "Котёл")]
    fuel: Annotated[Fuel, Label("Fuel", "Топливо")]
    gas_volume_reference_c: Annotated[
        VolumeReference | None, Label("Gas flow is in m³ at", "Расход газа дан в м³ при", VOLUME_REFERENCES)
    ] = None
    air_moisture_g_kg: float = 10
    atomising_steam_kg_kg: float = 0

    @classmethod
    def marks(cls, data: Mapping[str, Any]) -> dict[str, Text]:
        try:
            boiler = BoilerModel.parse(data.get("boiler"))
        except InputError:
            return {}
        return dict.fromkeys(passport.fields_to_check(boiler), passport.CHECK_AGAINST_THE_PASSPORT)

    @property
    def fly_ash_share_pct(self) -> float | None:
        if self.fuel.kind != "solid" or self.boiler.fly_ash_share_pct is not None:
            return self.boiler.fly_ash_share_pct
        return GRATE_FLY_ASH_SHARE_PCT if self.boiler.furnace.kind == "grate" else PULVERISED_FLY_ASH_SHARE_PCT

    @property
    def setup(self) -> Setup:
        """With it, the heat balance of a solved point's readings gives that point's losses."""
        return Setup(
            fuel=self.fuel,
            boiler=self.boiler.rating(self.fly_ash_share_pct),
            gas_volume_reference_c=self.gas_volume_reference_c,
            air_moisture_g_kg=self.air_moisture_g_kg,
            atomising_steam_kg_kg=self.atomising_steam_kg_kg,
        )


def _template_point(key: str, form: Mapping[str, str]) -> dict[str, Any]:
    """The user's fuel stays, unless only one of it and the template's is solid."""
    if key not in templates.TEMPLATES:
        return {}
    usual = ThermalCase.parse(templates.example(key))
    suits = (form.get("fuel.kind") == "solid") == (usual.fuel.kind == "solid")
    return {"point": usual.point} | ({} if suits else {"fuel": usual.fuel})


class ThermalCase(Plant):
    presets = {"boiler.template": _template_point}

    point: Annotated[OperatingPoint, Label("Operating point", "Режим")]

    @model_validator(mode="after")
    def _point_suits_the_boiler(self) -> Self:
        refuse((f"point.{name}", message) for name, message in self.point.problems(self.boiler.kind, self.fuel.kind))
        return self


class StudyCase(ThermalCase):
    """A question about a boiler that is already described, so its form leads with the question."""

    folded = ("boiler", *Plant.folded)
