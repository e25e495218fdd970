// The readings grid: spreadsheet keys, paste from Excel, saving as typed.
import { follow } from "./clashes.js";
import { Outbox } from "./outbox.js";

const table = document.querySelector("#grid");
const state = document.querySelector("#grid-state");
const rows = [...table.querySelectorAll("tbody tr[data-address]")];
const runs = [...table.querySelectorAll("thead [data-run]")].map((head) => head.dataset.run);
const matrix = rows.map((row) => [...row.querySelectorAll(".cell")]);
// A number, perhaps with a slip or a short unit after it, or a word for no value.
const VALUE = /^(?:[\d\s.,+\-−–—…÷]*\d\s?\S{0,3}|н\/д|нет|#?n\/a|#н\/д|[xх]+)$/iu;

const place = (cell) => [rows.indexOf(cell.closest("tr")), runs.indexOf(cell.dataset.run)];
const cellAt = ({ address, run }) => matrix[rows.findIndex((row) => row.dataset.address === address)]?.[runs.indexOf(run)];

function mark(cell, severity = "", message = "") {
  if (!cell) return;
  cell.className = `cell ${severity}`;
  cell.title = message;
}

function showState(name, message, change) {
  state.textContent = message ?? state.dataset[name];
  state.dataset.state = name;
  state.classList.toggle("failed", name !== "saving" && name !== "saved");
  if (change) mark(cellAt(change), "serious", message);
}

const idOf = (input) => `${input.closest("[data-run]").dataset.run} ${input.dataset.field ?? input.closest("tr").dataset.address}`;
const fields = new Map([...table.querySelectorAll("[data-seen]")].map((input) => [idOf(input), input]));

function showAnswer({ doubts, results, remarks, ...others }) {
  follow(fields, outbox, others, send);
  for (const cell of matrix.flat()) mark(cell);
  for (const doubt of doubts) mark(cellAt(doubt), doubt.severity, doubt.message);
  document.querySelector("#grid-results").innerHTML = results;
  document.querySelector("#grid-remarks").innerHTML = remarks;
}

const token = document.querySelector("[name=csrfmiddlewaretoken]").value;
const outbox = new Outbox(table.dataset.save, token, { onSaved: showAnswer, onState: showState });

function write(row, run, text) {
  const change = { run, address: row.dataset.address, unit: row.dataset.unit, text };
  const cell = cellAt(change);
  if (cell && cell.value !== text) cell.value = text;
  outbox.put(`${run} ${change.address}`, "cells", { ...change, was: cell?.dataset.seen });
}

function send(input) {
  const { run } = input.closest("[data-run]").dataset;
  if (input.dataset.field) outbox.put(idOf(input), "runs", { run, [input.dataset.field]: input.value, was: input.dataset.seen });
  else write(input.closest("tr"), run, input.value);
}

// crypto.randomUUID exists only on HTTPS and localhost.
function newKey() {
  const hex = [...crypto.getRandomValues(new Uint8Array(16))].map((byte) => byte.toString(16).padStart(2, "0")).join("");
  return hex.replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
}

async function saveAndReload() {
  await outbox.flush();
  if (outbox.empty && state.dataset.state === "saved") location.reload();
}

function pasteBlock(block, [top, left]) {
  if (top + block.length > rows.length) return showState("tooTall");
  const extra = Math.max(...block.map((line) => line.length)) + left - runs.length;
  const added = Array.from({ length: Math.max(extra, 0) }, newKey);
  for (const key of added) outbox.put(key, "new_runs", key);
  const columns = [...runs, ...added];
  block.forEach((line, down) => line.forEach((text, across) => write(rows[top + down], columns[left + across], text.trim())));
  if (added.length) saveAndReload();
}

const isName = (text) => /\p{L}/u.test(text) && !VALUE.test(text.trim());
const labelOf = (row) => (row.querySelector("th input")?.value ?? row.querySelector("th").textContent).trim();

// A table that brings its own names is read by the server, which knows what they mean. Words are values only
// where they would land in the user's own rows, and then only if they are not the name of a row.
function hasNames(block, top) {
  if (block.length === 1 && block[0].length === 1) return false;
  const labels = rows.map(labelOf);
  return block.some((line, down) => {
    const takesWords = top !== undefined && rows[top + down]?.dataset.address.startsWith("own:");
    if (takesWords) return line.length > 1 && labels.includes(line[0].trim());
    return (down === 0 ? line : line.slice(0, 2)).some(isName);
  });
}

// One line that is named as one of the user's own rows belongs in that row, wherever the cursor is.
function ownRowNamed(block) {
  if (block.length > 1 || block[0].length < 2) return -1;
  return rows.findIndex((row) => row.dataset.address.startsWith("own:") && labelOf(row) === block[0][0].trim());
}

document.addEventListener("paste", (event) => {
  const cell = event.target.closest?.(".cell");
  if (!cell && event.target.closest?.("input, textarea")) return;
  const text = event.clipboardData.getData("text/plain");
  const block = text.replace(/\r?\n$/, "").split(/\r?\n/).map((line) => line.split("\t"));
  const own = ownRowNamed(block);
  if (own >= 0) {
    event.preventDefault();
    const unit = rows[own].querySelector(".unit input").value.trim();
    pasteBlock([block[0].slice(unit && block[0][1].trim() === unit ? 2 : 1)], [own, 0]);
  } else if (hasNames(block, cell ? place(cell)[0] : undefined)) {
    event.preventDefault();
    const form = document.querySelector("#paste");
    form.elements.text.value = text;
    form.requestSubmit();
  } else if (cell && (block.length > 1 || block[0].length > 1)) {
    event.preventDefault();
    pasteBlock(block, place(cell));
  }
});

table.addEventListener("input", ({ target }) => {
  if (target.matches("[data-seen]")) send(target);
});

table.addEventListener("change", ({ target }) => {
  if (!target.dataset.rowField) return;
  const form = document.querySelector("#row-form");
  form.elements.row.value = target.closest("tr").dataset.row;
  form.append(Object.assign(document.createElement("input"), { type: "hidden", name: target.dataset.rowField, value: target.value }));
  form.requestSubmit();
});

table.addEventListener("click", ({ target }) => {
  if (!target.matches("[data-fill]")) return;
  const row = target.closest("tr");
  const cells = matrix[rows.indexOf(row)];
  const first = cells.find((cell) => cell.value);
  for (const cell of cells) if (first && !cell.value) write(row, cell.dataset.run, first.value);
});

let textOnEntry = "";
table.addEventListener("focusin", ({ target }) => {
  if (!target.matches(".cell")) return;
  textOnEntry = target.value;
  target.select();
});

table.addEventListener("keydown", (event) => {
  const cell = event.target;
  if (!cell.matches(".cell") || event.altKey || event.ctrlKey || event.metaKey) return;
  if (event.key === "Escape" && cell.value !== textOnEntry) return write(cell.closest("tr"), cell.dataset.run, textOnEntry);
  if (event.key === "F2") return cell.setSelectionRange(cell.value.length, cell.value.length);
  const step = {
    ArrowUp: [-1, 0],
    ArrowDown: [1, 0],
    Enter: [event.shiftKey ? -1 : 1, 0],
    ArrowLeft: cell.selectionStart === 0 && !event.shiftKey && [0, -1],
    ArrowRight: cell.selectionEnd === cell.value.length && !event.shiftKey && [0, 1],
  }[event.key];
  if (!step) return;
  event.preventDefault();
  const [row, column] = place(cell);
  matrix[row + step[0]]?.[column + step[1]]?.focus();
});

// Whatever leaves the page waits for the last keystrokes, so that the next page is not stale.
document.addEventListener("submit", async (event) => {
  const form = event.target;
  if (outbox.empty || form.dataset.flushed || !form.matches("[data-after-save]")) return;
  event.preventDefault();
  await outbox.flush();
  form.dataset.flushed = "yes";
  form.requestSubmit(event.submitter);
});

document.addEventListener("click", async (event) => {
  const link = event.target.closest("a[href]:not([data-working])");
  if (!link || outbox.empty || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  await outbox.flush();
  location.assign(link.href);
});

addEventListener("beforeunload", (event) => {
  if (!outbox.empty) event.preventDefault();
});

// Typed on an earlier visit and never confirmed.
if (!outbox.empty) saveAndReload();
