// Unpacks an execution when it is first opened.

async function unpack(name) {
  const bytes = Uint8Array.from(atob(document.getElementById(`${name}-data`).textContent), (each) => each.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
}

const blocks = new Map();

// Charts share their arrows, which are packed in blocks.
function arrowsOf(block) {
  if (!blocks.has(block)) blocks.set(block, unpack(`arrows-${block}`));
  return blocks.get(block);
}

async function detailsOf(anchor) {
  const { result, chart } = await unpack(anchor);
  if (chart === null) return { result };
  const { sequence, journey } = await unpack(`chart-${chart}`);
  await Promise.all(sequence.filter((row) => Array.isArray(row[2])).map(async (row) => {
    const [block, place] = row[2];
    row[2] = (await arrowsOf(block))[place];
  }));
  return { result, sequence, journey };
}

function factsOf(result, hasEvidence) {
  const decided = result.steps.filter((step) => step.phase !== "setup").flatMap((step) => step.checks).filter((check) => check.verdict);
  const clauses = new Set([...result.requirements, ...decided.flatMap((check) => check.clause.split(", "))]);
  const facts = {
    Source: result.source,
    "Clauses covered": [...clauses].filter(Boolean).join(", "),
    Baseline: result.baseline,
    "Injected fault": result.fault,
    Liberties: result.liberties.join(", "),
    Build: result.build,
    Duration: result.trace && `${result.simulated_seconds} s`,
    Trace: hasEvidence ? element("a", { href: result.trace }, result.trace) : result.trace,
    "SHA-256 of the trace": result.trace && element("code", {}, result.trace_digest),
  };
  return element("dl", { class: "facts" }, Object.entries(facts).filter(([, value]) => value)
    .map(([name, value]) => element("div", { class: /trace|build/i.test(name) && "wide" }, element("dt", {}, name), element("dd", {}, value))));
}

function bodyOf({ result, sequence, journey }) {
  const chart = sequence?.length ? new SequenceChart(sequence, result) : null;
  const cite = (number) => number !== null && (chart ? chart.cite(number) : muted(`record ${number}`));
  return element("div", { class: "body" },
    factsOf(result, Boolean(sequence)),
    result.deviations.length > 0 && [
      element("h3", {}, "Deviations from the source"),
      element("ul", {}, result.deviations.map((deviation) => element("li", {}, deviation)))],
    stepsSection(result, cite),
    delaysSection(result),
    result.log && [element("h3", {}, "Log of the build"), element("pre", { class: "log" }, result.log.replace(/\r\n/g, "\n").replace(/\t/g, "    "))],
    journeySection(journey, result.limits),
    chart && [element("h3", {}, "Message sequence"), chart.node]);
}

const rendered = new WeakSet();

async function render(execution) {
  if (!execution.open || rendered.has(execution)) return;
  rendered.add(execution);
  try {
    execution.append(bodyOf(await detailsOf(execution.id)));
  } catch (error) {
    execution.append(element("p", { class: "body damage" }, `The details cannot be shown: ${error}`));
  }
}

function follow(hash) {
  const execution = document.getElementById(hash.slice(1));
  if (!execution?.matches(".execution")) return;
  execution.hidden = false;
  execution.open = true;
  // Until it has its body, the page may be too short to bring it to the top.
  render(execution).then(() => execution.scrollIntoView());
}

addEventListener("DOMContentLoaded", () => {
  const executions = [...document.querySelectorAll(".execution")];
  for (const execution of executions) execution.addEventListener("toggle", () => render(execution));
  const openers = document.getElementById("openers");
  openers.addEventListener("click", ({ target }) => {
    if (target.value) for (const execution of executions) execution.open = target.value === "open" && !execution.hidden;
  });
  openers.hidden = false;
  document.getElementById("needs-scripts").hidden = true;
  addEventListener("click", ({ target }) => follow(target.closest("a")?.getAttribute("href") ?? ""));
  addEventListener("hashchange", () => follow(location.hash));
  follow(location.hash);
});
