"""The test programme's rules, as a checklist of what is done and what is still to do."""

from collections.abc import Iterator, Sequence
from datetime import date
from itertools import pairwise
from typing import Annotated, Literal

from pydantic import Field

from calculations.notices import Notice
from calculations.quantities import addresses
from calculations.schema import Case, Label, Result
from calculations.text import Text
from calculations.trust import verification
from calculations.trust.campaign import Campaign, RunKind, minutes_between
from calculations.trust.loads import SAME_LOAD_WITHIN_PCT, by_load, loads_of
from calculations.trust.propagation import Propagation

State = Literal["done", "to_do", "unknown"]
STATES: dict[State, Text] = {
    "done": Text("Done", "Выполнено"),
    "to_do": Text("To do", "Не выполнено"),
    "unknown": Text("Cannot tell", "Нет данных"),
}
_BIG_LOAD_STEP_PCT, _AIR_STEP, _TYPE_TEST_EXCESS_K = 25, 0.02, 50
# 1.5 % of a gas concentration or of a draught is finer than an analyser reads, so only these are judged.
_STEADY_GROUPS = {"load", "steam", "water", "fuel"}
_UNSTEADY_BY_NATURE = {"t_gas_c", "blowdown_pct", "steam_moisture_pct"}
_Count = Annotated[int, Field(ge=0, le=50)]
_Minutes = Annotated[float, Field(ge=0, le=1440)]
_Percent = Annotated[float, Field(gt=0, le=150)]
_UNMET = Text("A rule of the programme is not met.", "Не выполнено требование программы.")
_NONE: Sequence[Text] = ()


class Programme(Case):
    """The defaults are those of a category II test."""

    loads: Annotated[_Count, Label("Number of loads", "Число нагрузок")] = 4
    lowest_load_pct: Annotated[_Percent, Label("Lowest load, %", "Наименьшая нагрузка, %")] = 40
    highest_load_pct: Annotated[_Percent, Label("Highest load, %", "Наибольшая нагрузка, %")] = 100
    tuning_runs: Annotated[_Count, Label("Tuning runs per load", "Наладочных опытов на нагрузку")] = 3
    balance_runs: Annotated[_Count, Label("Balance runs per load", "Балансовых опытов на нагрузку")] = 1
    tuning_min: Annotated[_Minutes, Label("Length of a tuning run, min", "Длительность наладочного опыта, мин")] = 90
    balance_min: Annotated[_Minutes, Label("Length of a balance run, min", "Длительность балансового опыта, мин")] = 180
    load_pause_min: Annotated[_Minutes, Label("Pause after a change of load, min", "Выдержка по нагрузке, мин")] = 180
    air_pause_min: Annotated[_Minutes, Label("Pause after a change of air, min", "Выдержка по воздуху, мин")] = 30
    stray_pct: Annotated[_Percent, Label("Allowed stray from the mean, %", "Допустимое отклонение от среднего, %")] = (
        1.5
    )
    efficiency_within_pct: Annotated[_Percent, Label("Accuracy of the efficiency, ± %", "Точность КПД, ± %")] = 2
    type_test: Annotated[bool, Label("Type test of a hot-water boiler", "Типовые испытания водогрейного котла")] = False


class Item(Result):
    code: str
    rule: Annotated[Text, Label("Rule", "Требование")]
    state: Annotated[State, Label("State", "Состояние", STATES)]
    details: Annotated[list[Text], Label("What is left", "Что осталось")]


class Checklist(Result):
    items: Annotated[list[Item], Label("Test programme", "Программа испытаний")]
    warnings: list[Notice]


def checklist(campaign: Campaign, programme: Programme | None = None, *, today: date | None = None) -> Checklist:
    p = programme or Programme()
    items = [
        *_coverage(campaign, p),
        *_durations(campaign, p),
        _pauses(campaign, p),
        _steadiness(campaign, p),
        _accuracy(campaign, p),
        _verified(campaign, today or date.today()),
        *([_type_test(campaign)] if p.type_test else []),
    ]
    left = [item for item in items if item.state == "to_do"]
    notices = [Notice(code=i.code, message=Text.join([_UNMET, i.rule, *i.details], " "), severity="info") for i in left]
    return Checklist(items=items, warnings=notices)


def _item(code: str, rule: Text, faults: Sequence[Text], unknown: Sequence[Text] = _NONE) -> Item:
    state: State = "to_do" if faults else "unknown" if unknown else "done"
    return Item(code=f"programme_{code}", rule=rule, state=state, details=[*faults, *unknown])


def _unjudged(campaign: Campaign, runs: Sequence[int], lacking: Sequence[int], what: Text) -> list[Text]:
    if not runs:
        return [Text("There are no such runs yet.", "Таких опытов пока нет.")]
    return [Text.same("{what}: {runs}.").format(what=what, runs=campaign.names(lacking))] if lacking else []


_NO_TIMES = Text("No start or end time", "Нет времени начала или конца")


def _coverage(campaign: Campaign, p: Programme) -> Iterator[Item]:
    rule = Text("A record of the boiler as found.", "«Фотография» работы котла.")
    add = Text("Add a run before any setting is changed.", "Проведите опыт до изменения настроек.")
    yield _item("as_found", rule, [] if campaign.of_kind("as_found") else [add])
    rule = Text("A trial run, for the sampling point and leaks.", "Прикидочный опыт: точка отбора и присосы.")
    add = Text("Add a trial run.", "Проведите прикидочный опыт.")
    yield _item("trial", rule, [] if campaign.of_kind("trial") else [add])

    runs = campaign.of_kind("tuning", "balance")
    groups = by_load(campaign, runs)
    low, high, loads = float(p.lowest_load_pct), float(p.highest_load_pct), [group.load_pct for group in groups]
    ends = [low] * (not loads or loads[0] > low + SAME_LOAD_WITHIN_PCT)
    ends += [high] * (not loads or loads[-1] < high - SAME_LOAD_WITHIN_PCT)
    faults = [Text("Test at {load:.0f} %.", "Испытайте котёл на {load:.0f} %.").format(load=end) for end in ends]
    if len(loads) < p.loads:
        faults.append(Text("Loads tested: {n}.", "Испытано нагрузок: {n}.").format(n=len(loads)))
    unplaced = sorted(set(runs) - {index for group in groups for index in group.runs})
    rule = Text("At least {n} loads, from {low} to {high} %.", "Нагрузок не меньше {n}, от {low} до {high} %.")
    unknown = _unjudged(campaign, runs, unplaced, Text("Load unknown", "Нагрузка неизвестна"))
    yield _item("loads", rule.format(n=p.loads, low=low, high=high), faults, unknown)

    more = Text("At {load:.0f} %: {n} more.", "На {load:.0f} %: ещё {n}.")
    for kind, least, rule in (
        ("tuning", p.tuning_runs, Text("Tuning runs at each load: {n}.", "Наладочных опытов на нагрузку: {n}.")),
        ("balance", p.balance_runs, Text("Balance runs at each load: {n}.", "Балансовых опытов на нагрузку: {n}.")),
    ):
        short = {g.load_pct: least - len(set(g.runs) & set(campaign.of_kind(kind))) for g in groups}
        faults = [more.format(load=load, n=n) for load, n in short.items() if n > 0]
        yield _item(f"{kind}_runs", rule.format(n=least), faults, unknown)


def _durations(campaign: Campaign, p: Programme) -> Iterator[Item]:
    rules: dict[RunKind, tuple[float, Text]] = {
        "tuning": (p.tuning_min, Text("A tuning run lasts {n} min.", "Наладочный опыт длится не меньше {n} мин.")),
        "balance": (p.balance_min, Text("A balance run lasts {n} min.", "Балансовый опыт длится не меньше {n} мин.")),
    }
    short = Text("Run {name}: {minutes:.0f} min.", "Опыт {name}: {minutes:.0f} мин.")
    for kind, (least, rule) in rules.items():
        lengths = {index: campaign.runs[index].minutes for index in campaign.of_kind(kind)}
        faults = [
            short.format(name=campaign.names([index]), minutes=minutes)
            for index, minutes in lengths.items()
            if minutes is not None and round(minutes) < least
        ]
        unknown = _unjudged(campaign, list(lengths), [i for i, m in lengths.items() if m is None], _NO_TIMES)
        yield _item(f"{kind}_length", rule.format(n=float(least)), faults, unknown)


def _pauses(campaign: Campaign, p: Programme) -> Item:
    runs, loads, alpha = campaign.runs, loads_of(campaign), campaign.column("alpha")
    starts = {i: run.start.replace(tzinfo=None) for i, run in enumerate(runs) if run.start and run.end}
    short = Text("Before run {name}: {had:.0f} min of {need:.0f}.", "Перед опытом {name}: {had:.0f} мин из {need:.0f}.")
    overlap = Text("Run {name} starts before the last one ends.", "Опыт {name} начат до окончания предыдущего.")
    faults, judged = [], campaign.of_kind("tuning", "balance")
    for before, after in pairwise(sorted(starts, key=lambda index: starts[index])):
        step, had = abs(loads[after] - loads[before]), minutes_between(runs[before].end, runs[after].start) or 0.0
        changed = step > SAME_LOAD_WITHIN_PCT or abs(alpha[after] - alpha[before]) > _AIR_STEP
        need = p.load_pause_min if step > _BIG_LOAD_STEP_PCT else p.air_pause_min * changed
        if after in judged and round(had) < need:
            faults.append((overlap if had < 0 else short).format(name=runs[after].name, had=had, need=float(need)))
    rule = Text(
        "A pause of {load} min follows a load change above {step} %, and {air} min a change of air.",
        "Выдержка после изменения нагрузки более чем на {step} % — {load} мин, после изменения воздуха — {air} мин.",
    ).format(load=float(p.load_pause_min), air=float(p.air_pause_min), step=_BIG_LOAD_STEP_PCT)
    return _item("pauses", rule, faults, _unjudged(campaign, judged, [i for i in judged if i not in starts], _NO_TIMES))


def _steadiness(campaign: Campaign, p: Programme) -> Item:
    """A log's stray is taken as two standard deviations."""
    strays = Text("Run {name}: {what}, ±{stray:.1f} %.", "Опыт {name}: {what}, ±{stray:.1f} %.")
    judged, faults, unlogged = campaign.of_kind("tuning", "balance"), [], []
    for index in judged:
        run = campaign.runs[index]
        found = {
            address: 200 * run.deviations[address] / abs(mean)
            for address, mean in run.readings.items()
            if mean and address in run.deviations and address not in _UNSTEADY_BY_NATURE
            if addresses.quantity_at(address).group in _STEADY_GROUPS or address.startswith("t_flue_c")
        }
        unlogged += [] if found else [index]
        faults += [
            strays.format(name=run.name, what=addresses.name_of(address), stray=stray)
            for address, stray in found.items()
            if stray > p.stray_pct
        ]
    rule = Text(
        "Flows, pressures and temperatures stay within {n} % of their means.",
        "Расходы, давления и температуры отклоняются от средних не больше чем на {n} %.",
    ).format(n=float(p.stray_pct))
    unknown = _unjudged(campaign, judged, unlogged, Text("No log of readings", "Нет архива показаний"))
    return _item("steadiness", rule, faults, unknown)


def _accuracy(campaign: Campaign, p: Programme) -> Item:
    runs, spread = campaign.of_kind("balance"), Propagation(campaign).expanded("efficiency_pct")
    wide = Text("Run {name}: ±{spread:.1f} %.", "Опыт {name}: ±{spread:.1f} %.")
    faults = [
        wide.format(name=campaign.names([i]), spread=spread[i]) for i in runs if spread[i] > p.efficiency_within_pct
    ]
    lacking = [index for index in runs if not campaign.rows[index].has("efficiency_pct")]
    rule = Text("Balance runs give the efficiency to ±{n} points.", "КПД в балансовых опытах определён до ±{n} %.")
    unknown = _unjudged(campaign, runs, lacking, Text("No efficiency", "КПД не рассчитан"))
    return _item("accuracy", rule.format(n=float(p.efficiency_within_pct)), faults, unknown)


def _verified(campaign: Campaign, today: date) -> Item:
    notices = list(verification.notices(campaign, today))
    unknown = [notice.message for notice in notices if notice.code == "verification_unknown"]
    main = ("o2_pct", "t_flue_c", "t_air_c", campaign.setup.fuel_flow_key)
    bare = [addresses.name_of(key) for key in main if key in campaign.inputs and not campaign.assigned(key)]
    if bare or not campaign.instruments:
        names = Text.join(bare or map(addresses.name_of, main))
        unknown.append(
            Text("No instrument is assigned: {names}.", "Не назначены приборы: {names}.").format(names=names)
        )
    rule = Text("The instruments hold a valid verification.", "Приборы имеют действующую поверку.")
    return _item("verification", rule, [n.message for n in notices if n.code == "verification_expired"], unknown)


def _type_test(campaign: Campaign) -> Item:
    runs = campaign.of_kind("balance")
    excess = (campaign.column("t_water_in_c") + campaign.column("t_water_out_c")) / 2 - campaign.column("t_air_c")
    cool = Text("Run {name}: {excess:.0f} K.", "Опыт {name}: {excess:.0f} К.")
    faults = [cool.format(name=campaign.names([i]), excess=excess[i]) for i in runs if excess[i] < _TYPE_TEST_EXCESS_K]
    lacking = [i for i in runs if not campaign.rows[i].has("t_water_in_c", "t_water_out_c", "t_air_c")]
    rule = Text("The water is on average {n} K above the room.", "Средняя температура воды выше комнатной на {n} К.")
    unknown = _unjudged(campaign, runs, lacking, Text("No temperatures", "Нет температур"))
    return _item("type_test", rule.format(n=_TYPE_TEST_EXCESS_K), faults, unknown)
