"""Draws a flowsheet's nodes and streams with their figures, leaving out what carries no flow."""

from calculations.drawings import Arrow, Box, Caption, Drawing, Tone
from calculations.plant.house.flowsheet import NAMES
from calculations.plant.house.modes import MODES, Mode, Solved
from calculations.plant.steam import water_t
from calculations.text import Text

Point = tuple[float, float]
_NETWORK_LOSS = Text("leaks", "утечка")
_LEAST_SHOWN_T_H = 0.005
_TAPS = Text("taps", "разбор")


def flow(t_h: float, words: Text | None = None) -> list[Caption]:
    return [Caption(text=words, quantity="stream_t_h", value=t_h)] if t_h >= _LEAST_SHOWN_T_H else []


class Pen:
    def __init__(self, solved: Solved, mode: Mode) -> None:
        self.solved, self.f, self.mode, self.open = solved, solved.f, mode, solved.open_nodes()
        self.boxes: list[Box] = []
        self.arrows: list[Arrow] = []

    def has(self, node: str) -> bool:
        return bool(self.f.between(node, None) or self.f.between(None, node))

    def water(self, source: str | None, target: str | None) -> list[Caption]:
        """Flow and temperature."""
        if not (t_h := self.f.flow(source, target)):
            return []
        return [*flow(t_h), Caption(quantity="t_c", value=water_t(self.f.mixed_h(source, target)))]

    def box(
        self,
        node: str,
        at: Point,
        size: Point,
        captions: list[Caption],
        tone: Tone = "water",
        title: Text | None = None,
    ) -> None:
        if self.has(node):
            tone = "bad" if node in self.open else tone
            place = {"x": at[0], "y": at[1], "width": size[0], "height": size[1]}
            self.boxes.append(Box(**place, title=title or NAMES[node], captions=captions, tone=tone))

    def pipe(
        self, source: str, target: str, *points: Point, at: Point | None = None, words: Text | None = None
    ) -> None:
        """With `at`, the stream's figures stand there."""
        for stream in self.f.between(source, target):
            steam = stream.medium == "steam"
            figures = flow(stream.t_h) if steam else self.water(source, target)
            captions = [Caption(text=words)] * bool(words) + figures if at else []
            self.line(*points, captions=captions, at=at, tone="steam" if steam else "water")

    def line(self, *points: Point, captions: list[Caption], at: Point | None = None, tone: Tone = "water") -> None:
        self.arrows.append(Arrow(points=list(points), captions=captions, captions_at=at, tone=tone))

    def boilers(self, at: Point, size: Point, *more: Caption) -> None:
        mode, gas = self.mode, self.solved.case.fuel.kind == "gas"
        captions = [
            Caption(text=Text("{n} in work", "в работе {n}").format(n=mode.boilers_running)),
            *more,
            Caption(quantity="output_kw", value=mode.house_output_kw),
            Caption(text=Text("fuel", "топливо"), quantity="gas_m3_h" if gas else "fuel_kg_h", value=mode.house_fuel_h),
        ]
        self.box("boilers", at, size, captions, "gas" if mode.covered else "bad")

    def network(self, at: Point, size: Point) -> None:
        net = self.solved.net
        captions = [
            Caption(quantity="output_kw", value=net.load_kw),
            *flow(net.drawn, _TAPS),
            *flow(net.leak, _NETWORK_LOSS),
        ]
        self.box("network", at, size, captions, "plain")

    def drawing(self, height: float, note: Text) -> Drawing:
        title = Text("Thermal scheme. {mode}", "Тепловая схема. {mode}").format(mode=MODES[self.mode.mode])
        parts = {"key": f"scheme-{self.mode.mode}", "title": title, "note": note}
        return Drawing.model_validate(
            parts | {"width": 1000, "height": height, "boxes": self.boxes, "arrows": self.arrows}
        )
