// Each column of the preview offers only the units and adjustments that suit its meaning.
function suit(meaning) {
  const row = meaning.closest("tr");
  const [unit, adjustment] = ["[data-unit]", "[data-adjustment]"].map((selector) => row.querySelector(selector));
  const dimensions = meaning.selectedOptions[0].dataset.dimensions?.split(" ");
  for (const option of unit.querySelectorAll("[data-dimension]")) {
    option.hidden = option.disabled = dimensions ? !dimensions.includes(option.dataset.dimension) : false;
    if (option.hidden && option.selected) unit.value = "";
  }
  unit.hidden = dimensions?.[0] === "";
  adjustment.hidden = !dimensions?.includes("pressure");
  if (adjustment.hidden && dimensions) adjustment.value = "";
}

for (const meaning of document.querySelectorAll("[data-meaning]")) {
  suit(meaning);
  meaning.addEventListener("change", () => suit(meaning));
}
