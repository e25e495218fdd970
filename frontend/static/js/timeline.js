// The plot of the logs, thinned again by the server after each zoom, with bands of time laid over it.
import { CONFIG, loadPlotly } from "./plots.js";

const LABEL_PX = 22;
const NARROW_PX = 30;
const holder = document.querySelector("#timeline");
const lines = holder.querySelector(".lines");
const bands = holder.querySelector(".bands");
const remarks = document.querySelector("#timeline-remarks");
let whole;
let latest = 0;

// Logs keep the site's wall clock. Counting it as UTC keeps the browser's own zone out of it.
export function toMs(text) {
  const [day, time = ""] = text.split(/[T ]/);
  return Date.parse(`${day}T${time}${"00:00:00".slice(time.length)}Z`);
}

export const toText = (ms) => new Date(Math.round(ms / 1000) * 1000).toISOString().slice(0, 19);
export const inView = () => lines.layout.xaxis.range.map(toMs);

export async function ask(url, fields, options) {
  const response = await fetch(`${url}?${new URLSearchParams(fields)}`, options).catch(() => null);
  return (await response?.json().catch(() => null)) ?? { error: holder.dataset.offline };
}

export function place(band) {
  const [from, to] = inView();
  const share = (text) => Math.min(Math.max((toMs(text) - from) / (to - from), -0.1), 1.1);
  const [left, right] = [band.dataset.start, band.dataset.end].map(share);
  band.hidden = !(right >= left);
  Object.assign(band.style, { left: `${left * 100}%`, width: `${(right - left) * 100}%` });
  band.classList.toggle("narrow-band", (right - left) * bands.clientWidth < NARROW_PX);
}

const placeAll = () => [...bands.children].forEach(place);

export function zoomTo(range) {
  return window.Plotly.relayout(lines, { "xaxis.range": range ?? [...whole] });
}

// A band that can be dragged. onMove hears each step, onDrop the last.
export function addBand(onMove, onDrop) {
  const band = Object.assign(document.createElement("div"), { className: "band" });
  band.innerHTML = '<div class="label" data-moves="start end"></div><div class="edge" data-moves="start"></div><div class="edge" data-moves="end"></div>';
  band.addEventListener("pointerdown", (down) => {
    const grip = down.target;
    const moved = grip.dataset.moves.split(" ");
    const before = { start: toMs(band.dataset.start), end: toMs(band.dataset.end) };
    const [from, to] = inView();
    down.preventDefault();
    grip.setPointerCapture(down.pointerId);
    grip.onpointermove = ({ clientX }) => {
      const now = { ...before };
      for (const end of moved) now[end] += ((clientX - down.clientX) / bands.clientWidth) * (to - from);
      if (now.start < now.end) onMove(toText(now.start), toText(now.end));
    };
    grip.onlostpointercapture = () => {
      grip.onpointermove = null;
      onDrop();
    };
  });
  bands.append(band);
  return band;
}

async function refine() {
  placeAll();
  const turn = ++latest;
  const [from, to] = inView();
  // A little beyond the view, so that lines run on to its edges.
  const spare = Math.max((to - from) / 20, 1000);
  const figure = await ask(holder.dataset.url, { start: toText(from - spare), end: toText(to + spare) });
  if (turn !== latest) return;
  if (figure.error) return remarks.replaceChildren(figure.error);
  const hidden = new Set(lines.data.filter((trace) => trace.visible === "legendonly").map((trace) => trace.meta));
  for (const trace of figure.data) if (hidden.has(trace.meta)) trace.visible = "legendonly";
  await show(figure, [...lines.layout.xaxis.range]);
}

async function show({ data, layout, remarks: html }, range) {
  layout.xaxis.range = range;
  remarks.innerHTML = html;
  await window.Plotly.react(lines, data, layout, { ...CONFIG, doubleClick: false, showTips: false, modeBarButtonsToRemove: [...CONFIG.modeBarButtonsToRemove, "resetScale2d"] });
  const { t, r, b, l } = layout.margin;
  bands.style.inset = `${t - LABEL_PX}px ${r}px ${b}px ${l}px`;
  holder.dataset.points = Math.max(...data.map((trace) => trace.x.length));
  placeAll();
}

// Resolves to whether there is a plot.
export async function draw() {
  const [figure] = await Promise.all([ask(holder.dataset.url, {}), loadPlotly(holder.dataset.library)]);
  if (figure.error) {
    remarks.replaceChildren(figure.error);
    return false;
  }
  const [first, last] = figure.span.map(toMs);
  const spare = Math.max((last - first) / 100, 1000);
  whole = [toText(first - spare), toText(last + spare)];
  await show(figure, [...whole]);
  lines.on("plotly_relayout", (change) => Object.keys(change).some((key) => key.startsWith("xaxis")) && refine());
  lines.on("plotly_doubleclick", () => zoomTo());
  document.querySelector("#whole").addEventListener("click", () => zoomTo());
  return true;
}
