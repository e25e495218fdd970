// Changes wait here, in the browser's own storage, until the server has confirmed them.

const RETRY_MS = 3000;
const TYPING_PAUSE_MS = 350;

export class Outbox {
  // onSaved gets the server's answer; onState gets "saving", "saved", "offline", "signedOut", "clash" or "refused".
  constructor(url, token, { onSaved, onState }) {
    Object.assign(this, { url, token, onSaved, onState, key: `outbox:${url}`, held: new Set(), lastSent: new Set() });
    this.waiting = new Map(JSON.parse(localStorage.getItem(this.key) ?? "[]"));
  }

  get empty() {
    return this.waiting.size === 0;
  }

  // `list` is the part of the request that the change belongs to; a later change with the same id replaces it.
  put(id, list, change) {
    this.held.delete(id);
    this.waiting.set(id, { list, change });
    this.store();
    this.onState("saving");
    this.flushIn(TYPING_PAUSE_MS);
  }

  // A change that clashed with someone else's stays here, unsent, until the user has chosen.
  isHeld(id) {
    return this.held.has(id);
  }

  drop(id) {
    this.held.delete(id);
    this.waiting.delete(id);
    this.store();
    if (this.empty) this.onState("saved");
  }

  // What was typed during a save follows that save, and is no clash with it.
  rebase(id, stamp) {
    this.waiting.get(id).change.was = stamp;
    this.store();
  }

  store() {
    if (this.empty) localStorage.removeItem(this.key);
    else localStorage.setItem(this.key, JSON.stringify([...this.waiting]));
  }

  flushIn(delay) {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.flush(), delay);
  }

  // One request at a time, so that changes arrive in the order they were typed.
  flush() {
    clearTimeout(this.timer);
    this.sending = (this.sending ?? Promise.resolve()).then(() => this.send([...this.waiting].filter(([id]) => !this.isHeld(id))));
    return this.sending;
  }

  async send(batch) {
    if (!batch.length) return;
    const body = {};
    for (const [, { list, change }] of batch) (body[list] ??= []).push(change);
    const response = await fetch(this.url, {
      method: "POST",
      headers: { "Content-Type": "application/json", "X-CSRFToken": this.token },
      body: JSON.stringify(body),
      redirect: "manual",
    }).catch(() => null);
    const answer = response?.ok || response?.status === 400 ? await response.json().catch(() => null) : null;
    if (!answer) {
      this.onState(response?.type === "opaqueredirect" || response?.status === 403 ? "signedOut" : "offline");
      return this.flushIn(RETRY_MS);
    }
    // One change that can never be saved must not hold back the others.
    if (answer.error && batch.length > 1) {
      for (const entry of batch) await this.send([entry]);
      return this.onState("refused", answer.error);
    }
    for (const id of Object.keys(answer.clashes ?? {})) this.held.add(id);
    for (const [id, entry] of batch) if (this.waiting.get(id) === entry && !this.isHeld(id)) this.waiting.delete(id);
    this.lastSent = new Set(batch.map(([id]) => id));
    this.store();
    if (answer.error) return this.onState("refused", answer.error, batch[0][1].change);
    this.onSaved(answer);
    if (this.held.size) this.onState("clash");
    else if (this.empty) this.onState("saved");
  }
}
