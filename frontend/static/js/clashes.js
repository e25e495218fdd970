// Keeps the grid in step with what others have saved, and asks before one person's value replaces another's.

const holder = document.querySelector("#grid-clashes");

// `fields` maps "run field" to its input. `resend` saves an input's present value again.
export function follow(fields, outbox, { stored, clashes }, resend) {
  for (const [id, input] of fields) {
    const [text, stamp] = stored[id] ?? ["", ""];
    if (clashes[id]) {
      ask(id, input, clashes[id], text, stamp, outbox, resend);
    } else if (!outbox.isHeld(id) && stamp !== input.dataset.seen) {
      const waiting = outbox.waiting.has(id);
      if (waiting && !outbox.lastSent.has(id)) continue; // another's value: the server will report the clash
      input.dataset.seen = stamp;
      if (waiting) outbox.rebase(id, stamp);
      else if (!outbox.lastSent.has(id)) input.value = text;
    }
  }
}

function ask(id, input, who, theirs, stamp, outbox, resend) {
  const mine = outbox.waiting.get(id)?.change;
  if (mine) input.value = mine.text ?? mine.name ?? mine.kind;
  const shown = (value) => [...(input.options ?? [])].find((option) => option.value === value)?.text ?? (value || "—");
  [...holder.children].find((old) => old.dataset.id === id)?.remove();
  const line = document.querySelector("#grid-clash").content.firstElementChild.cloneNode(true);
  const [text, keep, replace] = line.children;
  line.dataset.id = id;
  text.textContent = `${input.getAttribute("aria-label")}. ${who}`;
  keep.append(shown(theirs));
  replace.append(shown(input.value));
  line.addEventListener("click", ({ target }) => {
    if (target !== keep && target !== replace) return;
    if (target === keep) input.value = theirs;
    input.dataset.seen = stamp;
    outbox.drop(id);
    if (target === replace) resend(input);
    line.remove();
  });
  holder.append(line);
}
