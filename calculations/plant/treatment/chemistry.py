"""Treated, feed and boiler water under one scheme, and its figures against the limits."""

from typing import Annotated

from calculations.plant import steam
from calculations.plant.treatment.case import SCHEMES, SchemeName, TreatmentCase
from calculations.quantities import QUANTITIES
from calculations.quantities.units import UNITS
from calculations.schema import Label, Result
from calculations.sheet import Sheet
from calculations.text import Text

LEAST_RELATIVE_ALKALINITY_PCT = 3.0
# Equivalent masses, mg/meq.
_NAOH, _SODA, _CO2, _AMMONIA = 40, 53, 22, 17
_NITRATE_G_PER_EQ = 16


class Water(Result):
    """A steam plant's figures are None for hot water, and where no blowdown can keep the boiler water in its limit."""

    scheme: Annotated[SchemeName, Label("Scheme", "Схема", SCHEMES)]
    treated_residue_mg_kg: float
    treated_alkalinity_meq_kg: float
    treated_share_pct: float | None = None
    feed_residue_mg_kg: float | None = None
    feed_alkalinity_meq_kg: float | None = None
    feed_hardness_meq_kg: float | None = None
    blowdown_pct: float | None = None
    blowdown_of_feed_pct: float | None = None
    blowdown_of_makeup_pct: float | None = None
    boiler_alkalinity_meq_kg: float | None = None
    relative_alkalinity_pct: float | None = None
    steam_co2_mg_kg: float | None = None
    steam_ammonia_mg_kg: float | None = None
    nitrate_g_m3: float | None = None
    caustic_g_m3: float | None = None


class Verdict(Result):
    key: str
    name: Annotated[Text, Label("Figure", "Показатель")]
    value: float
    limit: float
    found: Annotated[Text, Label("Calculated", "По расчёту")]
    allowed: Annotated[Text, Label("Limit", "Норма")]
    holds: Annotated[bool, Label("Within the limit", "В норме")]


def alkalinity_removed(case: TreatmentCase, scheme: SchemeName) -> float:
    """H and NH₄ filters destroy the alkalinity that goes with the hardness they take."""
    spare = case.raw.alkalinity_meq_kg - case.softener.alkalinity_meq_kg
    return max(0.0, min(spare, case.raw.hardness_meq_kg)) if scheme in ("h_na", "na_nh4") else 0.0


def treated_hardness(case: TreatmentCase, scheme: SchemeName) -> float:
    first = min(case.raw.hardness_meq_kg, case.softener.after_first)
    return first if scheme == "na" else min(first, case.softener.after_second)


def water_of(case: TreatmentCase, scheme: SchemeName, sheet: Sheet) -> Water:
    raw, factor, removed = case.raw, case.softener.residue_factor, alkalinity_removed(case, scheme)
    ax = raw.alkalinity_meq_kg - removed
    sx = max(factor * raw.residue_mg_kg - _SODA * removed, _SODA * ax, 1.0)
    sheet.quantity("treated_alkalinity_meq_kg", "A − ΔA", ax, raw.alkalinity_meq_kg, removed, numbers="{} − {}")
    terms = (factor, raw.residue_mg_kg, removed, ax)
    formula, numbers = "max(k·S − 53·ΔA; 53·Ax)", "max({}·{} − 53·{}; 53·{})"
    sheet.quantity("treated_residue_mg_kg", formula, sx, *terms, numbers=numbers)
    figures = {"treated_residue_mg_kg": sx, "treated_alkalinity_meq_kg": ax}
    if not case.steam:
        figures["feed_hardness_meq_kg"] = treated_hardness(case, scheme)
    elif (a := _treated_share(case, sx, sheet)) is not None:
        figures |= _feed(case, a, (sx, ax, treated_hardness(case, scheme)), sheet) | _steam(case, a, sx, ax, sheet)
        if scheme == "na_nh4":
            figures["steam_ammonia_mg_kg"] = ammonia = _AMMONIA * a * removed
            sheet.quantity("steam_ammonia_mg_kg", "17·a·ΔA", ammonia, a, removed, numbers="17·{}·{}")
    return Water(scheme=scheme, **figures)


def _treated_share(case: TreatmentCase, sx: float, sheet: Sheet) -> float | None:
    """Treated water also replaces the blowdown, so the two are found together from the balance of salts."""
    sb, sc = case.residue_limit, case.condensate.residue_mg_kg
    if case.treated_share_pct is not None:
        a = case.treated_share_pct / 100
        return a if a * sx + (1 - a) * sc < sb else None
    if sx >= sb or sc >= sb:
        return None
    r = (case.condensate_return_pct or 0) / 100
    a = ((1 - r) * sb + r * sc) / (sb - r * (sx - sc))
    formula, numbers = "100·((1 − r)·Sb + r·Sc)/(Sb − r·(Sx − Sc))", "100·((1 − {})·{} + {}·{})/({} − {}·({} − {}))"
    sheet.quantity("treated_share_pct", formula, 100 * a, r, sb, r, sc, sb, r, sx, sc, numbers=numbers)
    return a


def _feed(case: TreatmentCase, a: float, treated: tuple[float, float, float], sheet: Sheet) -> dict[str, float]:
    figures = {"treated_share_pct": 100 * a}
    for key, letter, value in zip(
        ("residue_mg_kg", "alkalinity_meq_kg", "hardness_meq_kg"), "SAH", treated, strict=True
    ):
        returned = getattr(case.condensate, key)
        figures[f"feed_{key}"] = mixed = a * value + (1 - a) * returned
        formula = f"a·{letter}x + (1 − a)·{letter}c"
        sheet.quantity(f"feed_{key}", formula, mixed, a, value, a, returned, numbers="{}·{} + (1 − {})·{}")
    sb, feed, alkalinity = case.residue_limit, figures["feed_residue_mg_kg"], figures["feed_alkalinity_meq_kg"]
    p = steam.blowdown_of_steam(feed, sb)
    of_feed = 100 * steam.blowdown_of_feed(p)
    sheet.quantity("blowdown_pct", "100/(Sb/Sfw − 1)", 100 * p, sb, feed, numbers="100/({}/{} − 1)")
    sheet.quantity("blowdown_of_feed_pct", "100·Sfw/Sb", of_feed, feed, sb, numbers="100·{}/{}")
    sheet.quantity("blowdown_of_makeup_pct", "Pfw/a", of_feed / a, of_feed, a, numbers="{}/{}")
    in_boiler = alkalinity * sb / feed
    sheet.quantity("boiler_alkalinity_meq_kg", "Afw·Sb/Sfw", in_boiler, alkalinity, sb, feed, numbers="{}·{}/{}")
    return figures | {
        "blowdown_pct": 100 * p,
        "blowdown_of_feed_pct": of_feed,
        "blowdown_of_makeup_pct": of_feed / a,
        "boiler_alkalinity_meq_kg": in_boiler,
    }


def _steam(case: TreatmentCase, a: float, sx: float, ax: float, sheet: Sheet) -> dict[str, float]:
    relative, split = 100 * _NAOH * ax / sx, 1.1 if case.bubbling else 1.7
    figures = {"relative_alkalinity_pct": relative, "steam_co2_mg_kg": _CO2 * ax * a * split}
    sheet.quantity("relative_alkalinity_pct", "40·Ax·100/Sx", relative, ax, sx, numbers="40·{}·100/{}")
    sheet.quantity("steam_co2_mg_kg", "22·Ax·a·σ", figures["steam_co2_mg_kg"], ax, a, split, numbers="22·{}·{}·{}")
    if relative > case.limits.relative_alkalinity_pct:
        figures["nitrate_g_m3"] = _NITRATE_G_PER_EQ * ax
        sheet.quantity("nitrate_g_m3", "16·Ax", figures["nitrate_g_m3"], ax, numbers="16·{}")
    elif relative < LEAST_RELATIVE_ALKALINITY_PCT:
        least = LEAST_RELATIVE_ALKALINITY_PCT / 100
        figures["caustic_g_m3"] = dose = (least * sx - _NAOH * ax) / (1 - least)
        sheet.quantity("caustic_g_m3", "(0.03·Sx − 40·Ax)/0.97", dose, sx, ax, numbers="(0.03·{} − 40·{})/0.97")
    return figures


def amount(key: str, value: float) -> Text:
    """For quantities whose unit is the same in both systems."""
    quantity = QUANTITIES[key]
    return Text.same(f"{{value:.{quantity.decimals}f}} {{unit}}").format(
        value=float(value), unit=UNITS[quantity.unit].label
    )


def at_most(key: str, limit: float) -> Text:
    words = Text("at most {limit:g} {unit}", "не более {limit:g} {unit}")
    return words.format(limit=float(limit), unit=UNITS[QUANTITIES[key].unit].label)


def verdicts(case: TreatmentCase, water: Water) -> list[Verdict]:
    """Too little alkalinity fails no scheme: it is mended with NaOH."""
    keys = ("blowdown_pct", "blowdown_of_makeup_pct", "relative_alkalinity_pct", "steam_co2_mg_kg")
    limits = {key: getattr(case.limits, key) for key in keys} | {"feed_hardness_meq_kg": case.hardness_limit}
    return [
        Verdict(
            key=key,
            name=QUANTITIES[key].name,
            value=value,
            limit=limit,
            found=amount(key, value),
            allowed=at_most(key, limit),
            holds=value <= limit * (1 + 1e-9),
        )
        for key, limit in limits.items()
        if (value := getattr(water, key)) is not None
    ]
