// A table wider than the page: names and units stay in view, an edge shows that there is more, and the place is kept.
function pinNames(frame) {
  const [names, units] = frame.querySelector("thead tr").cells;
  frame.style.setProperty("--names", `${names.getBoundingClientRect().width}px`);
  frame.style.scrollPaddingLeft = `${names.offsetWidth + units.offsetWidth}px`;
}

function markEdges(frame) {
  frame.classList.toggle("fits", frame.firstElementChild.offsetWidth <= frame.clientWidth + 1);
  frame.classList.toggle("more-below", frame.scrollTop + frame.clientHeight < frame.scrollHeight - 1);
  frame.classList.toggle("more-before", frame.scrollLeft > 1);
  frame.classList.toggle("more-after", frame.scrollLeft + frame.clientWidth < frame.scrollWidth - 1);
}

// Adding a run or a row reloads the page. A run that has been added comes into view.
function keepPlace(frame) {
  const key = `frame:${location.pathname}`;
  const heads = [...frame.querySelectorAll("thead [data-run]")];
  const left = JSON.parse(sessionStorage.getItem(key));
  if (left) {
    const added = heads.find((head) => !left.runs.includes(head.dataset.run));
    frame.scrollTo(added ? added.offsetLeft - parseFloat(frame.style.scrollPaddingLeft) : left.x, left.y);
  }
  addEventListener("pagehide", () => {
    const runs = heads.map((head) => head.dataset.run);
    sessionStorage.setItem(key, JSON.stringify({ x: frame.scrollLeft, y: frame.scrollTop, runs }));
  });
}

export function frameAll() {
  for (const frame of document.querySelectorAll(".grid-frame:has(thead)")) {
    pinNames(frame);
    keepPlace(frame);
    const watcher = new ResizeObserver(() => {
      pinNames(frame);
      markEdges(frame);
    });
    for (const element of [frame, frame.firstElementChild]) watcher.observe(element);
    frame.addEventListener("scroll", () => markEdges(frame), { passive: true });
    // Browsers leave a focused cell where it is if any of it is within the frame, even under the names.
    frame.addEventListener("focusin", ({ target }) => {
      if (target.matches(".cell")) target.scrollIntoView({ block: "nearest", inline: "nearest" });
    });
  }
}
