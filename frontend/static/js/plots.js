// Draws the figures that the server put in data-plot. plotly.js is large, so only pages with a figure load it.

// plotly.js ships no Russian locale.
const RUSSIAN = {
  dictionary: {
    "Download plot as a PNG": "Сохранить как PNG",
    Zoom: "Масштаб",
    Pan: "Сдвиг",
    "Reset axes": "Исходный масштаб",
    "Reset view": "Исходный вид",
    "Double-click to zoom back out": "Двойной щелчок вернёт масштаб",
    "Double-click on legend to isolate one trace": "Двойной щелчок по легенде оставит один ряд",
    "Taking snapshot - this may take a few seconds": "Сохранение изображения…",
    "Snapshot succeeded": "Изображение сохранено",
  },
  format: { shortMonths: "янв фев мар апр мая июн июл авг сен окт ноя дек".split(" "), date: "%d.%m.%Y" },
};

export const CONFIG = {
  responsive: true,
  displaylogo: false,
  showSendToCloud: false,
  locale: document.documentElement.lang,
  locales: { ru: RUSSIAN },
  modeBarButtonsToRemove: ["select2d", "lasso2d", "zoomIn2d", "zoomOut2d", "autoScale2d"],
};

let library;

export function loadPlotly(source) {
  library ??= new Promise((resolve, reject) => {
    const script = Object.assign(document.createElement("script"), { src: source, onerror: reject });
    script.onload = () => resolve(window.Plotly);
    document.head.append(script);
  });
  return library;
}

export async function drawAll() {
  for (const holder of document.querySelectorAll("[data-plot]")) {
    const { data, layout } = JSON.parse(holder.dataset.plot);
    await (await loadPlotly(holder.dataset.library)).newPlot(holder, data, layout, CONFIG);
  }
}
