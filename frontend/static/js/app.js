// Small behaviours that pages ask for with data- attributes.
import { frameAll } from "./frames.js";
import { drawAll } from "./plots.js";

const PAGE_HEIGHT_MM = 268;
const SMALLEST_PT = 6;
const scrollKey = `scroll:${location.pathname}`;

function keepScroll() {
  sessionStorage.setItem(scrollKey, scrollY);
}

function submitSwitch(select) {
  const button = Object.assign(document.createElement("button"), {
    name: "action", value: `switch:${select.name}`, formNoValidate: true, hidden: true,
  });
  select.form.append(button);
  select.form.requestSubmit(button);
}

async function showWorking(link) {
  const response = await fetch(link.dataset.working).catch(() => null);
  if (!response?.ok || response.redirected) return location.assign(link.href);
  const dialog = document.querySelector("#working");
  dialog.lastElementChild.innerHTML = await response.text();
  dialog.showModal();
  const step = dialog.querySelector(`[data-key="${CSS.escape(link.dataset.key)}"]`);
  step?.classList.add("marked");
  step?.scrollIntoView({ block: "center" });
}

// The clipboard's own API exists only on HTTPS and localhost.
function copy(button) {
  getSelection().selectAllChildren(document.getElementById(button.dataset.copy));
  if (document.execCommand("copy")) button.textContent = button.dataset.done;
}

async function follow(form) {
  const job = await fetch(form.dataset.progress).then((response) => response.json()).catch(() => null);
  if (job && !job.open) return location.reload();
  if (job) form.querySelector("[role=status]").textContent = job.status;
  if (job?.progress) form.querySelector("progress").value = job.progress;
  setTimeout(follow, job ? 300 : 2000, form);
}

// Shrinks the type until the sheet fits one A4 page.
function fitPage(sheet) {
  const style = getComputedStyle(sheet);
  const overflows = () => sheet.offsetHeight > (PAGE_HEIGHT_MM * 96) / 25.4 || sheet.scrollWidth > sheet.clientWidth + 1;
  for (let pt = (parseFloat(style.fontSize) * 72) / 96; overflows() && pt > SMALLEST_PT; pt -= 0.25) {
    sheet.style.setProperty("--size", `${pt - 0.25}pt`);
  }
}

document.addEventListener("change", ({ target }) => {
  if (target.matches("[data-switch]")) submitSwitch(target);
  if (target.matches("[data-submit]") && target.value) target.form.requestSubmit();
});

document.addEventListener("submit", ({ submitter }) => {
  if (submitter?.name === "action" && submitter.value !== "save") keepScroll();
});

document.addEventListener("click", (event) => {
  for (const menu of document.querySelectorAll(".menu[open]")) {
    if (!menu.contains(event.target)) menu.open = false;
  }
  if (event.target.closest("[data-print]")) print();
  if (event.target.matches("[data-copy]")) copy(event.target);
  const link = event.target.closest("[data-working]");
  if (link && !event.ctrlKey && !event.metaKey) {
    event.preventDefault();
    showWorking(link);
  }
});

document.cookie = `time_zone=${Intl.DateTimeFormat().resolvedOptions().timeZone}; path=/; max-age=31536000; samesite=lax`;
if (sessionStorage.getItem(scrollKey)) {
  scrollTo({ top: Number(sessionStorage.getItem(scrollKey)), behavior: "instant" });
  sessionStorage.removeItem(scrollKey);
}
document.querySelectorAll("[data-progress]").forEach(follow);
document.querySelectorAll("[data-fit-page]").forEach(fitPage);
frameAll();
drawAll();
