// The steps of an execution, and its measured delays. `cite` makes the link to a record of the chart.

const CHECK_VERBS = { expect: "Expect", forbid: "Forbid", hold: "Hold" };

function isFinding(step) {
  return step.label.startsWith("monitor at ");
}

function stepName(step) {
  return step.phase === "steps" && !isFinding(step) ? `step ${step.label}` : step.label;
}

function checkCells(check, cite) {
  const limits = [check.window, check.clause].filter(Boolean).join(" · ");
  return [
    element("td", {}, element("b", {}, CHECK_VERBS[check.kind] ?? check.kind), " ", check.expected,
      limits && element("small", {}, limits)),
    element("td", {}, check.observed, " ", cite(check.record),
      check.uncertainty_us > 0 && element("small", {}, `± ${seconds(check.uncertainty_us)}`)),
    element("td", {}, check.verdict ? badge(check.verdict) : muted("undecided")),
  ];
}

function stepRows(step, result, cite) {
  const taken = step.time_us !== null;
  const stopped = step.label === result.failed_step;
  const later = result.steps.slice(result.steps.indexOf(step) + 1);
  const passedOver = result.verdict === "pass" || later.some((other) => other.time_us !== null && !isFinding(other));
  const absence = stopped ? "stopped here" : passedOver ? "skipped" : "not reached";
  const span = { rowspan: Math.max(1, step.checks.length) };
  const head = [
    element("th", { scope: "row", ...span }, isFinding(step) ? "monitor" : step.label,
      element("small", {}, taken ? seconds(step.time_us) : absence)),
    element("td", step.checks.length ? span : { colspan: 4 },
      step.title && element("b", { class: "title" }, step.title),
      step.inputs.map((input) => element("div", {}, input))),
  ];
  const look = (check) => ({ class: check?.verdict ?? (taken || stopped ? null : "untaken") });
  if (!step.checks.length) return element("tr", look(null), head);
  return step.checks.map((check, index) => element("tr", look(check), index ? [] : head, checkCells(check, cite)));
}

function stepTable(steps, result, cite) {
  const telling = steps.filter((step) => step.title || step.inputs.length || step.checks.length);
  const rows = telling.map((step) => stepRows(step, result, cite));
  return element("div", { class: "scrolls" }, table("steps", ["Step", "Input", "Expected", "Observed", "Result"], rows));
}

function stepsSection(result, cite) {
  if (!result.steps.length) return [];
  const setup = result.steps.filter((step) => step.phase === "setup");
  const rest = result.steps.filter((step) => step.phase !== "setup");
  const stoppedInSetup = result.verdict !== "pass" && rest.every((step) => step.time_us === null);
  return [
    element("h3", {}, "Steps"),
    setup.length > 0 && element("details", { class: "setup", open: stoppedInSetup },
      element("summary", {}, "Set-up, from power-off to the starting conditions"), stepTable(setup, result, cite)),
    stepTable(rest, result, cite),
  ];
}

function gauge(check, uncertaintyUs) {
  const full = Math.max(check.limit_us, check.delay_us + uncertaintyUs, 1) * 1.04;
  const x = (timeUs) => (200 * Math.max(0, timeUs)) / full;
  const [low, high] = [x(check.delay_us - uncertaintyUs), x(check.delay_us + uncertaintyUs)];
  const label = `${seconds(check.delay_us)} against a limit of ${seconds(check.limit_us)}`;
  return shape("svg", { class: `gauge ${check.verdict}`, viewBox: "0 0 200 16", role: "img", "aria-label": label },
    shape("rect", { class: "allowed", y: 4, height: 8, width: x(check.limit_us) }),
    shape("rect", { class: "taken", y: 4, height: 8, width: Math.max(1, x(check.delay_us)) }),
    uncertaintyUs > 0 && shape("path", { class: "doubt", d: `M${low} 2v12M${high} 2v12M${low} 8H${high}` }),
    shape("path", { class: "limit", d: `M${x(check.limit_us) + 1} 0v16` }));
}

function delaysSection(result) {
  const doubt = (check) => check.uncertainty_us ?? result.uncertainty_us;
  const rows = result.steps.filter((step) => step.phase === "steps").flatMap((step) =>
    step.checks.filter((check) => check.delay_us !== null && check.limit_us !== null).map((check) => cells(
      step.label,
      check.expected,
      `${seconds(check.delay_us)} ± ${seconds(doubt(check))}`,
      [seconds(check.limit_us), check.declared && muted(` ${check.declared}`)],
      gauge(check, doubt(check)),
      check.verdict && badge(check.verdict),
    )));
  if (!rows.length) return [];
  const headings = ["Step", "Output", "Delay", "Limit", "Delay against limit", "Result"];
  return [element("h3", {}, "Measured delays"), element("div", { class: "scrolls" }, table("delays", headings, rows))];
}
