"""Where each node and stream stands on the flow diagrams."""

from itertools import pairwise

from calculations.drawings import Caption, Drawing
from calculations.plant.house.modes import Mode, Solved
from calculations.plant.house.pen import Pen, flow
from calculations.plant.steam import boiling_t
from calculations.text import Text

_OWN = Text("Own needs", "Собственные нужды")
_OWN_NODES = {
    "building": Text("building", "здание"),
    "oil_heater": Text("oil", "мазут"),
    "air_heater": Text("air", "воздух"),
}
_VENT, _DRAIN = Text("vent", "выпар"), Text("drain", "в дренаж")


def diagram(solved: Solved, mode: Mode) -> Drawing:
    pen = Pen(solved, mode)
    if plant := solved.case.plant:
        _steam_mains(pen, plant.p_drum_mpa_g, plant.p_reduced_mpa_abs)
        _feed_water(pen, boiling_t(plant.p_deaerator_mpa_abs))
        _blowdown_and_raw_water(pen)
        _steam_network(pen)
        note = Text(
            "Lines of the heaters' condensate and of the injection are not drawn. The table of streams has them all.",
            "Линии конденсата подогревателей и впрыска не показаны. Все потоки есть в таблице.",
        )
        return pen.drawing(800, note)
    _water_circuit(pen)
    _water_makeup(pen)
    note = Text(
        "Own needs include the heaters of raw and make-up water.",
        "В собственные нужды входят подогреватели исходной и подпиточной воды.",
    )
    return pen.drawing(560, note)


def _steam_mains(pen: Pen, p_drum_mpa_g: float, p_reduced_mpa_abs: float) -> None:
    f = pen.f
    pen.boilers((110, 55), (170, 96), Caption(text=Text("gauge", "изб."), quantity="p_drum_mpa_g", value=p_drum_mpa_g))
    pen.pipe("boilers", "header", (195, 55), (305, 55), at=(248, 40))
    pen.box("header", (400, 55), (190, 56), flow(f.flow("header", "losses"), Text("losses", "потери")), "steam")
    pen.pipe("header", "process", (495, 55), (840, 55), at=(665, 40))
    pen.pipe("header", "reducer", (400, 83), (400, 130), at=(445, 105))
    pen.box(
        "reducer", (400, 155), (190, 50), flow(f.flow("deaerator", "reducer"), Text("injection", "впрыск")), "steam"
    )
    pen.pipe("reducer", "reduced", (400, 180), (400, 240), at=(445, 208))
    pressure = Caption(text=Text("abs.", "абс."), quantity="p_reduced_mpa_abs", value=p_reduced_mpa_abs)
    pen.box("reduced", (590, 262), (800, 44), [pressure], "steam")
    pen.pipe("reduced", "process", (915, 240), (915, 90), at=(955, 165))
    pen.box("process", (915, 55), (150, 70), flow(f.flow(None, "process")), "plain")
    own = {node: t_h for node in _OWN_NODES if (t_h := f.flow("reduced", node))}
    if own:
        captions = [caption for node, t_h in own.items() for caption in flow(t_h, _OWN_NODES[node])]
        pen.box(next(iter(own)), (690, 145), (170, 80), captions, "plain", _OWN)
        pen.line((690, 240), (690, 185), captions=flow(sum(own.values())), at=(732, 215), tone="steam")


def _feed_water(pen: Pen, t_deaerator_c: float) -> None:
    f = pen.f
    pen.pipe("deaerator", "boilers", (175, 395), (90, 395), (90, 103), at=(90, 200))
    pen.pipe("deaerator", "feed_heater", (175, 395), (90, 395), (90, 302), at=(90, 352))
    pen.box("feed_heater", (90, 262), (130, 80), flow(f.flow("reduced", "feed_heater"), Text("steam", "пар")))
    pen.pipe("reduced", "feed_heater", (190, 262), (155, 262))
    pen.pipe("feed_heater", "boilers", (90, 222), (90, 103), at=(90, 165))
    captions = [Caption(quantity="t_c", value=t_deaerator_c), *flow(f.flow("deaerator", "vent"), _VENT)]
    pen.box("deaerator", (240, 395), (130, 100), captions)
    pen.box("addition_heater", (405, 395), (130, 100), pen.water("addition_heater", "deaerator"))
    pen.pipe("addition_heater", "deaerator", (340, 395), (305, 395))
    for node, x in (("deaerator", 240), ("addition_heater", 405), ("raw_heater", 570), ("network_heaters", 915)):
        pen.pipe("reduced", node, (x, 284), (x, 345), at=(x + 42, 312))
    captions = flow(f.flow("process", "condensate_tank"), Text("process", "с производства"))
    pen.box("condensate_tank", (385, 545), (190, 56), captions)
    pen.pipe("condensate_tank", "deaerator", (290, 545), (275, 545), (275, 445), at=(316, 480))


def _blowdown_and_raw_water(pen: Pen) -> None:
    f, down = pen.f, ((25, 80), (10, 80), (10, 660))
    pen.pipe("boilers", "separator", *down, (140, 660), at=(70, 640))
    pen.box("separator", (205, 660), (130, 56), [])
    pen.pipe("separator", "deaerator", (205, 632), (205, 445), at=(165, 545))
    pen.pipe("separator", "blowdown_cooler", (270, 660), (505, 660), at=(385, 640))
    pen.pipe("boilers", "blowdown_cooler", *down, (505, 660), at=(260, 640))
    pen.pipe("boilers", "drain", *down, (10, 760), (200, 760), at=(250, 760), words=_DRAIN)
    pen.pipe("separator", "drain", (205, 688), (205, 738), at=(205, 768), words=_DRAIN)
    pen.box("blowdown_cooler", (570, 660), (130, 56), [])
    pen.pipe("blowdown_cooler", "drain", (520, 688), (520, 760), (440, 760), at=(395, 760), words=_DRAIN)
    pen.box("source", (625, 765), (130, 58), pen.water("source", None), "plain")
    pen.pipe("source", "blowdown_cooler", (600, 736), (600, 688))
    pen.pipe("source", "raw_heater", (600, 736), (600, 445))
    pen.pipe("blowdown_cooler", "raw_heater", (570, 632), (570, 445), at=(570, 545))
    captions = [*pen.water("raw_heater", "treatment"), *flow(f.flow("treatment", "drain"), Text("own use", "с. н."))]
    pen.box(
        "treatment", (570, 395), (130, 100), captions, title=Text("Raw water heater, filters", "Подогреватель и ХВО")
    )
    pen.pipe("treatment", "addition_heater", (505, 395), (470, 395))


def _steam_network(pen: Pen) -> None:
    f = pen.f
    pen.pipe("treatment", "makeup_cooler", (635, 395), (673, 395))
    captions = [
        *flow(f.flow("treatment", "makeup_cooler"), Text("from filters", "от ХВО")),
        *flow(f.flow("makeup_deaerator", "vent"), _VENT),
    ]
    title = Text("Make-up heater and deaerator", "Подогрев и деаэрация подпитки")
    pen.box("makeup_deaerator", (738, 395), (130, 100), captions, title=title)
    if heating := f.flow("reduced", "makeup_heater") + f.flow("reduced", "makeup_deaerator"):
        pen.line((738, 284), (738, 345), captions=flow(heating), at=(780, 312), tone="steam")
    pen.pipe("makeup_deaerator", "makeup_cooler", (738, 445), (738, 517), at=(738, 478))
    pen.box("makeup_cooler", (720, 545), (110, 56), [])
    pen.pipe("makeup_cooler", "return", (775, 545), (870, 545), at=(820, 565))
    pen.box("network_heaters", (915, 395), (150, 100), [])
    pen.pipe("network_heaters", "network", (960, 445), (960, 690), at=(958, 560))
    pen.pipe("network", "return", (870, 690), (870, 545), at=(870, 630))
    pen.pipe("return", "network_heaters", (870, 545), (870, 445), at=(870, 495))
    pen.network((915, 730), (150, 80))


def _water_circuit(pen: Pen) -> None:
    f, top, bottom = pen.f, 50, 320
    pen.boilers((95, 185), (170, 90))
    pen.pipe("boilers", "outlet", (95, 140), (95, top), (290, top), at=(190, top - 22))
    pen.pipe("inlet", "boilers", (290, bottom), (95, bottom), (95, 230), at=(190, bottom - 22))
    pen.pipe("outlet", "inlet", (290, top), (290, bottom), at=(290, 185), words=Text("Recirculation", "Рециркуляция"))
    pen.pipe("outlet", "supply", (290, top), (670, top), at=(575, top - 22))
    pen.pipe("return", "inlet", (670, bottom), (290, bottom), at=(575, bottom - 22))
    pen.pipe("return", "supply", (670, bottom), (670, top), at=(670, 185), words=Text("Bypass", "Перепуск"))
    own = [stream for stream in f.between("outlet", None) if stream.target not in ("inlet", "supply")]
    if own:
        captions = [Caption(quantity="own_needs_kw", value=pen.mode.own_needs_kw), *flow(sum(s.t_h for s in own))]
        pen.box(own[0].target, (470, 185), (160, 70), captions, "plain", _OWN)
        pen.line((470, top), (470, 150), captions=[])
        pen.line((470, 220), (470, bottom), captions=[])
    pen.pipe("supply", "network", (670, top), (910, top), (910, 140), at=(790, top - 22))
    pen.network((910, 185), (160, 90))
    pen.pipe("network", "return", (910, 230), (910, bottom), (790, bottom), at=(910, 275))
    if f.flow("return", None):
        pen.line((790, bottom), (670, bottom), captions=pen.water("return", None), at=(732, bottom - 22))


def _water_makeup(pen: Pen) -> None:
    f, y, size = pen.f, 490, (112, 84)
    pen.box("source", (62, y), size, [], "plain")
    pen.box("raw_heater", (244, y), size, [])
    pen.box("treatment", (426, y), size, flow(f.flow("treatment", "drain"), Text("own", "с. н.")))
    pen.box("makeup_heater", (608, y), size, [])
    title = Text("Vacuum deaerator", "Вакуумный деаэратор")
    pen.box("makeup_deaerator", (800, y), (132, 84), flow(f.flow("makeup_deaerator", "vent"), _VENT), title=title)
    chain = ("source", "raw_heater", "treatment", "makeup_heater", "makeup_deaerator")
    for index, (source, target) in enumerate(pairwise(chain)):
        x = 118 + 182 * index
        pen.pipe(source, target, (x, y), (x + 70, y), at=(x + 35, y - 62))
    pen.pipe("makeup_deaerator", "return", (790, 448), (790, 320), at=(790, 385), words=Text("Make-up", "Подпитка"))
