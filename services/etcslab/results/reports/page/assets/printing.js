// report.html#as-summary chooses the summary, for a browser that prints without a person.

addEventListener("DOMContentLoaded", () => {
  if (location.hash === "#as-summary") document.getElementById("as-summary").checked = true;
});
