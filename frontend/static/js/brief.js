// The checks' verdict under the grid. It is fetched once typing pauses, so that saving a cell never waits for it.

const PAUSE_MS = 500;
let last = "";

customElements.define("checks-brief", class extends HTMLElement {
  connectedCallback() {
    if ("fresh" in this.dataset) {
      last = this.innerHTML;
      return;
    }
    this.show(last, true);
    this.timer = setTimeout(() => this.load(), PAUSE_MS);
  }

  disconnectedCallback() {
    clearTimeout(this.timer);
  }

  show(html, stale) {
    this.innerHTML = last = html;
    this.ariaBusy = String(stale);
    this.classList.toggle("opacity-50", stale);
  }

  // An old verdict must not pass for a new one, so a failure leaves none.
  async load() {
    const response = await fetch(this.dataset.source, { redirect: "manual" }).catch(() => null);
    const html = response?.ok ? await response.text().catch(() => "") : "";
    if (this.isConnected) this.show(html, false);
  }
});
