// Filters the matrix and the list of executions together.

addEventListener("DOMContentLoaded", () => {
  const form = document.getElementById("filters");
  const executions = [...document.querySelectorAll(".execution")].map((node) => ({
    node,
    text: node.firstElementChild.textContent.toLowerCase(),
  }));

  function apply() {
    const chosen = new FormData(form);
    const words = chosen.get("words").toLowerCase().split(/\s+/);
    const [verdicts, side] = [chosen.getAll("verdict"), chosen.get("side")];
    for (const { node, text } of executions) {
      node.hidden = !verdicts.includes(node.dataset.verdict) || (side !== "" && side !== node.dataset.side)
        || !words.every((word) => text.includes(word));
    }
    for (const chip of document.querySelectorAll(".matrix .chip")) {
      chip.classList.toggle("filtered", document.getElementById(chip.hash.slice(1)).hidden);
    }
    for (const part of document.querySelectorAll(".matrix .case, .matrix > tbody")) {
      part.hidden = !part.querySelector(".chip:not(.filtered)");
    }
    const count = executions.filter(({ node }) => !node.hidden).length;
    form.elements.count.value = count === executions.length ? "" : `Filtered: ${count} of ${executions.length} executions`;
  }

  form.addEventListener("input", apply);
  form.addEventListener("submit", (event) => event.preventDefault());
  form.hidden = false;
});
