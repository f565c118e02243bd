"use strict";
const all = (selector, root = document) => [...root.querySelectorAll(selector)];

const controls = document.querySelector(".controls");
controls.hidden = false;
controls.addEventListener("input", () => {
  const words = controls.querySelector("input").value.toLowerCase().split(/\s+/);
  const status = controls.querySelector("select").value;
  for (const row of all("tr[data-status]")) {
    const text = (row.dataset.id + " " + row.textContent).toLowerCase();
    row.hidden = !words.every(word => text.includes(word)) || (status !== "" && row.dataset.status !== status);
  }
  for (const section of all("section.listing")) {
    section.hidden = all("tr[data-status]", section).every(row => row.hidden);
  }
  document.getElementById("nothing").hidden = all("section.listing").some(section => !section.hidden);
});

for (const header of all("thead th:not(.fixed)")) {
  const button = document.createElement("button");
  button.append(...header.childNodes);
  header.append(button);
  header.addEventListener("click", () => {
    const body = header.closest("table").tBodies[0];
    const direction = header.ariaSort === "ascending" ? -1 : 1;
    all("th", header.parentNode).forEach(other => other.removeAttribute("aria-sort"));
    header.ariaSort = direction > 0 ? "ascending" : "descending";
    const order = (a, b) => {
      const [x, y] = [a, b].map(row => row.cells[header.cellIndex]);
      return "value" in x.dataset
        ? parseFloat(x.dataset.value) - parseFloat(y.dataset.value)
        : x.textContent.localeCompare(y.textContent, "en", { numeric: true });
    };
    body.append(...[...body.rows].sort((a, b) => direction * order(a, b)));
  });
}

const openTarget = () => {
  const target = document.getElementById(location.hash.slice(1));
  if (target instanceof HTMLDetailsElement) target.open = true;
};
addEventListener("hashchange", openTarget);
openTarget();
addEventListener("beforeprint", () => all("article details").forEach(fold => { fold.open = true; }));
