// Keeps a page up to date while it has a part marked data-follow, and asks before what cannot be undone.

const PAUSE_MS = 1000;
const SILENCE_MS = 20000;
const liveParts = (page) => [...page.querySelectorAll("[data-live]")];
const shown = new Map(liveParts(document).map((part) => [part.id, part.outerHTML]));

// Only a part that has changed is replaced, so the others keep their focus and their frames.
async function refresh() {
  const response = await fetch(location.href, { signal: AbortSignal.timeout(SILENCE_MS) });
  if ([401, 404].includes(response.status)) return location.reload();
  if (!response.ok) throw new Error(response.statusText);
  const fresh = new DOMParser().parseFromString(await response.text(), "text/html");
  // A button must not vanish while it is being pressed.
  if (document.querySelector("[data-live]:active")) return;
  for (const part of liveParts(fresh)) {
    if (shown.get(part.id) === part.outerHTML) continue;
    shown.set(part.id, part.outerHTML);
    document.getElementById(part.id)?.replaceWith(part);
  }
}

document.addEventListener("submit", (event) => {
  const question = event.target.dataset.confirm;
  if (question && !confirm(question)) event.preventDefault();
});

// Whoever ticks one case does not want them all.
document.addEventListener("change", ({ target }) => {
  if (target.name === "case") target.form.elements.all.checked = false;
});

async function follow() {
  while (document.querySelector("[data-follow]")) {
    await new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
    if (!document.hidden) document.getElementById("offline").hidden = await refresh().then(() => true, () => false);
  }
}

follow();
