// Files that are chosen, or dropped anywhere on the page, are sent at once. Past the limits they are refused unsent.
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
  const { mostBytes, mostFiles, tooLarge, tooMany } = form.dataset;
  const bytes = [...files].reduce((sum, file) => sum + file.size, 0);
  const problem = (bytes > Number(mostBytes) || files.length > Number(mostFiles)) && (files.length > 1 ? tooMany : tooLarge);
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
