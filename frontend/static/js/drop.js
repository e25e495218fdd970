// A file that is chosen, or dropped anywhere on the page, is sent at once. One past the limit is refused unsent.
const form = document.querySelector("#upload");
const input = form.elements.file;
const state = form.querySelector("[role=status]");
const carriesFiles = (event) => event.dataTransfer?.types.includes("Files");

function say(text, isProblem) {
  state.textContent = text;
  state.className = isProblem ? "problem" : "form-text";
  form.closest("details")?.setAttribute("open", "");
}

function send(files) {
  if (!files.length) return;
  const problem = files.length > 1 ? form.dataset.one : files[0].size > Number(form.dataset.mostBytes) && form.dataset.tooLarge;
  say(problem || form.dataset.sending, problem);
  if (problem) {
    input.value = "";
    return;
  }
  if (input.files !== files) input.files = files;
  form.requestSubmit();
}

input.addEventListener("change", () => send(input.files));
document.addEventListener("dragover", (event) => {
  if (!carriesFiles(event)) return;
  event.preventDefault();
  document.body.classList.add("dropping");
});
document.addEventListener("dragleave", (event) => {
  if (!event.relatedTarget) document.body.classList.remove("dropping");
});
document.addEventListener("drop", (event) => {
  if (!carriesFiles(event)) return;
  event.preventDefault();
  document.body.classList.remove("dropping");
  send(event.dataTransfer.files);
});
