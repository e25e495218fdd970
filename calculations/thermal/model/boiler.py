"""A boiler model: a furnace and a chain of surfaces."""

from collections.abc import Mapping
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from calculations.balance.setup import BOILER_KINDS, Boiler
from calculations.balance.surroundings import nominal_q5
from calculations.notices import InputError
from calculations.schema import Case, Label
from calculations.text import Text
from calculations.thermal.model.furnace import FURNACE, Furnace
from calculations.thermal.model.surface import SURFACE_KINDS, Surface
from calculations.thermal.templates import TEMPLATES

# What a model has in common with a passport.
RATING = ("nominal_kw", "nominal_steam_t_h", "q5_nominal_pct", "fly_ash_share_pct")
MOST_SURFACES = 12


class Factors(Case):
    """What calibration fits. 1 is the design value; less means fouling, or gas that slips past."""

    furnace_factor: float = 1
    bank_factor: float = 1
    tail_factor: float = 1


def _template_boiler(key: str, _form: Mapping[str, str]) -> dict[str, Any]:
    return dict(BoilerModel.parse({"template": key})) if key in TEMPLATES else {}


class BoilerModel(Case):
    """`template` fills every field that is left blank. `surfaces` are in the order of the gas path."""

    only_for = {"nominal_steam_t_h": ("kind", "steam"), "fly_ash_share_pct": ("fuel.kind", "solid")}
    presets = {"template": _template_boiler}
    folded = ("factors",)

    template: Annotated[
        str | None, Label("Start from a template", "Шаблон котла", {key: t.name for key, t in TEMPLATES.items()})
    ] = None
    kind: Annotated[Literal["hot_water", "steam"], Label("Kind of boiler", "Вид котла", BOILER_KINDS)]
    nominal_kw: float | None = None
    nominal_steam_t_h: float | None = None
    q5_nominal_pct: float | None = None
    fly_ash_share_pct: float | None = None
    furnace: Annotated[Furnace, Label(FURNACE.en, FURNACE.ru)]
    surfaces: Annotated[
        list[Surface],
        Label("Surfaces along the gas path", "Поверхности нагрева по ходу газов"),
        Field(min_length=1, max_length=MOST_SURFACES),
    ]
    factors: Annotated[Factors, Label("Calibration factors", "Поправки по испытаниям")] = Factors()
    passport_checked: Annotated[
        bool, Label("Dimensions are checked against the passport", "Размеры сверены с паспортом")
    ] = False

    @model_validator(mode="before")
    @classmethod
    def _from_template(cls, data: Any) -> Any:
        key = data.get("template") if isinstance(data, dict) else None
        if not isinstance(key, str):
            return data
        if key not in TEMPLATES:
            message = Text("No such template. There are: {keys}.", "Такого шаблона нет. Есть: {keys}.")
            raise InputError("template", message.format(keys=", ".join(TEMPLATES)))
        whole = TEMPLATES[key].boiler | {name: value for name, value in data.items() if value not in (None, [])}
        # A steam boiler's template may stand behind that boiler converted to hot water.
        return whole if whole["kind"] == "steam" else whole | {"nominal_steam_t_h": data.get("nominal_steam_t_h")}

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        rating = "nominal_steam_t_h" if self.kind == "steam" else "nominal_kw"
        if getattr(self, rating) is None:
            raise InputError(rating, Text("Give the nominal output.", "Укажите номинальную производительность."))
        if not nominal_q5(self.rating()) >= 0:
            message = Text(
                "The table has no q₅ for a boiler of this size; give it.",
                "Для котла такой мощности нет табличного q₅; задайте его.",
            )
            raise InputError("q5_nominal_pct", message)
        for index, surface in enumerate(self.surfaces):
            if surface.kind == "superheater" and self.kind != "steam":
                message = Text(
                    "Only a steam boiler has a superheater.", "Пароперегреватель есть только у парового котла."
                )
                raise InputError(f"surfaces[{index}].kind", message)
            if surface.kind == "bank" and self.kind == "steam" and surface.water_bypass_pct:
                message = Text("A boiling bank has no water bypass.", "У кипятильного пучка нет обвода по воде.")
                raise InputError(f"surfaces[{index}].water_bypass_pct", message)
        return self

    @property
    def parts(self) -> list[Furnace | Surface]:
        return [self.furnace, *self.surfaces]

    def rating(self, fly_ash_share_pct: float | None = None) -> Boiler:
        """The boiler as the heat balance knows it."""
        return Boiler(
            kind=self.kind,
            nominal_kw=self.nominal_kw,
            nominal_steam_t_h=self.nominal_steam_t_h,
            q5_nominal_pct=self.q5_nominal_pct,
            fly_ash_share_pct=fly_ash_share_pct,
        )

    def titles(self) -> list[Text]:
        """The furnace's, then each surface's: the user's name, or the kind with a number where it repeats."""
        kinds, titles = [surface.kind for surface in self.surfaces], [FURNACE]
        for index, surface in enumerate(self.surfaces):
            title = SURFACE_KINDS[surface.kind]
            if kinds.count(surface.kind) > 1:
                title = Text.join([title, Text.same(str(kinds[: index + 1].count(surface.kind)))], " ")
            titles.append(Text.same(surface.name) if surface.name.strip() else title)
        return titles

    def sampling_points(self) -> dict[str, int]:
        """For each sampling point that this boiler has, the part before it: 0 is the furnace, 1 the first surface."""
        points = {"furnace": 0, "boiler": 0}
        for part, surface in enumerate(self.surfaces, start=1):
            points["economiser" if surface.is_economiser else "air_heater" if surface.is_tail else "boiler"] = part
        return points


def part_field(part: int) -> str:
    return f"boiler.surfaces[{part - 1}]" if part else "boiler.furnace"
