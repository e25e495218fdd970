// The list of windows under the timeline: proposed by the server, dragged or typed by the user, sent to become runs.
import { addBand, ask, draw, inView, place, toMs, toText, zoomTo } from "./timeline.js";

const TYPING_PAUSE_MS = 300;
const panel = document.querySelector("#windows");
const list = document.querySelector("#window-list");
const state = document.querySelector("#windows-state");
const ruleForm = document.querySelector("#rule");
const rule = () => Object.fromEntries(new FormData(ruleForm));
const windows = new Set();

function say(text = "", isProblem = false) {
  state.textContent = text;
  state.className = isProblem ? "problem" : "";
}

class LogWindow {
  constructor({ start, end, used, summary }) {
    this.row = document.querySelector("#window-row").content.firstElementChild.cloneNode(true);
    this.fields = Object.fromEntries([...this.row.querySelectorAll("[name]")].map((field) => [field.name, field]));
    this.summary = this.row.querySelector(".summary");
    this.band = addBand((...span) => this.moveTo(...span), () => this.examine());
    this.fields.take.checked = !used;
    this.moveTo(start, end);
    this.row.addEventListener("input", ({ target }) => this.typed(target));
    this.row.querySelector("[data-remove]").addEventListener("click", () => this.remove());
    this.row.querySelector("[data-show]").addEventListener("click", () => this.zoom());
    list.append(this.row);
    windows.add(this);
    renumber();
    if (summary) this.summary.innerHTML = summary;
    else this.examine();
  }

  get span() {
    return { start: this.fields.start.value, end: this.fields.end.value };
  }

  moveTo(start, end) {
    this.fields.start.value = start;
    this.fields.end.value = end;
    this.drawBand();
  }

  drawBand() {
    Object.assign(this.band.dataset, this.span);
    this.band.classList.toggle("untaken", !this.fields.take.checked);
    place(this.band);
  }

  typed(field) {
    this.own = true;
    this.drawBand();
    if (field.type !== "datetime-local") return;
    clearTimeout(this.timer);
    this.summary.ariaBusy = "true";
    this.timer = setTimeout(() => this.examine(), TYPING_PAUSE_MS);
  }

  async examine() {
    const { span } = this;
    const turn = (this.turn = Symbol());
    this.own = true;
    this.summary.ariaBusy = "true";
    const found = span.start && span.end ? await ask(panel.dataset.examine, { ...rule(), ...span }) : { error: panel.dataset.incomplete };
    if (turn !== this.turn) return;
    this.summary.ariaBusy = "false";
    this.summary.classList.toggle("problem", Boolean(found.error));
    if (found.error) this.summary.textContent = found.error;
    else this.summary.innerHTML = found.summary;
  }

  zoom() {
    const [start, end] = Object.values(this.span).map(toMs);
    if (!(end > start)) return;
    zoomTo([toText(start - (end - start) / 2), toText(end + (end - start) / 2)]);
    document.querySelector("#timeline").scrollIntoView({ block: "nearest" });
  }

  remove() {
    this.row.remove();
    this.band.remove();
    windows.delete(this);
    renumber();
  }
}

function renumber() {
  [...windows].forEach(({ row, band }, index) => {
    row.querySelector(".take b").textContent = band.querySelector(".label").textContent = index + 1;
  });
}

// Windows that the user has touched stay, and nothing is proposed on top of them.
async function propose(span) {
  say(panel.dataset.searching);
  const found = await ask(panel.dataset.propose, { ...rule(), ...span });
  if (found.error) return say(found.error, true);
  for (const old of windows) if (!old.own) old.remove();
  const kept = [...windows].map((old) => Object.values(old.span).map(toMs));
  for (const proposed of found.windows) {
    if (!kept.some(([start, end]) => start < toMs(proposed.end) && toMs(proposed.start) < end)) new LogWindow(proposed);
  }
  say(found.count > found.windows.length ? `${panel.dataset.more} ${found.count}.` : found.count ? "" : panel.dataset.none);
}

async function makeRuns({ target }) {
  const taken = [...windows].filter(({ fields }) => fields.take.checked);
  const chosen = taken.map(({ span, fields }) => ({ ...span, name: fields.name.value, kind: fields.kind.value }));
  if (!chosen.length) return say(panel.dataset.untaken, true);
  if (chosen.some(({ start, end }) => !start || !end)) return say(panel.dataset.incomplete, true);
  target.disabled = true;
  const answer = await ask(panel.dataset.make, {}, {
    method: "POST",
    headers: { "X-CSRFToken": panel.querySelector("[name=csrfmiddlewaretoken]").value },
    body: new URLSearchParams({ ...rule(), windows: JSON.stringify(chosen.sort((a, b) => toMs(a.start) - toMs(b.start))) }),
  });
  target.disabled = false;
  if (answer.error) say(answer.error, true);
  else location.assign(answer.next);
}

ruleForm.addEventListener("submit", (event) => event.preventDefault());
if (await draw()) {
  ruleForm.addEventListener("submit", () => {
    const [start, end] = inView().map(toText);
    propose({ start, end });
  });
  document.querySelector("#add-window").addEventListener("click", () => {
    const [from, to] = inView();
    new LogWindow({ start: toText(from + (to - from) * 0.4), end: toText(from + (to - from) * 0.6) });
  });
  document.querySelector("#make-runs")?.addEventListener("click", makeRuns);
  propose({});
}
