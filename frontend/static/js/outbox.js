// Changes wait here, in the browser's own storage, until the server has confirmed them.

const RETRY_MS = 3000;
const TYPING_PAUSE_MS = 350;

export class Outbox {
  // onSaved gets the server's answer; onState gets "saving", "saved", "offline", "signedOut" or "refused".
  constructor(url, token, { onSaved, onState }) {
    Object.assign(this, { url, token, onSaved, onState, key: `outbox:${url}` });
    this.waiting = new Map(JSON.parse(localStorage.getItem(this.key) ?? "[]"));
  }

  get empty() {
    return this.waiting.size === 0;
  }

  // `list` is the part of the request that the change belongs to; a later change with the same id replaces it.
  put(id, list, change) {
    this.waiting.set(id, { list, change });
    this.store();
    this.onState("saving");
    this.flushIn(TYPING_PAUSE_MS);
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
    this.sending = (this.sending ?? Promise.resolve()).then(() => this.send([...this.waiting]));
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
    for (const [id, entry] of batch) if (this.waiting.get(id) === entry) this.waiting.delete(id);
    this.store();
    if (answer.error) return this.onState("refused", answer.error, batch[0][1].change);
    this.onSaved(answer);
    if (this.empty) this.onState("saved");
  }
}
