// Speed and permitted speed over distance, with the balises, modes, levels and brake commands below.

const PLOT = { width: 1100, left: 64, right: 1084, top: 14, bottom: 230, band: 24 };

function ticks(maximum, wanted) {
  const power = 10 ** Math.floor(Math.log10(maximum / wanted));
  const step = [1, 2, 5, 10].map((factor) => factor * power).find((each) => maximum / each <= wanted);
  return Array.from({ length: Math.floor(maximum / step) + 1 }, (_, index) => Number((index * step).toPrecision(12)));
}

// The stretches over which a signal kept its value. What was shown only at a standstill has no length.
function stretches(changes, signal, endM) {
  const found = [];
  changes.forEach((change, index) => {
    const toM = changes[index + 1]?.distance_m ?? endM;
    if (found.at(-1)?.value === change[signal]) found.at(-1).toM = toM;
    else if (toM > change.distance_m) found.push({ value: change[signal], fromM: change.distance_m, toM });
  });
  return found.filter((stretch) => stretch.value !== null);
}

function band(name, all, x, top) {
  const boxes = all.map(({ value, fromM, toM }, index) => {
    const width = x(toM) - x(fromM);
    return shape("g", { class: `band ${name.toLowerCase()} ${index % 2 ? "odd" : "even"}` },
      shape("title", {}, `${name} ${value}, from ${fromM} m to ${toM} m`),
      shape("rect", { x: x(fromM), y: top, width: Math.max(1, width), height: PLOT.band - 4 }),
      width > 8 * value.length + 4 && shape("text", { x: x(fromM) + width / 2, y: top + 14, class: "middle" }, value));
  });
  return [shape("text", { x: PLOT.left - 8, y: top + 14, class: "end" }, name), boxes];
}

function trackMarks(marks, x, top) {
  let labelled = { name: null, end: -Infinity };
  return [shape("text", { x: PLOT.left - 8, y: top + 12, class: "end" }, "Track"), marks.map((mark) => {
    const [at, name] = [x(mark.distance_m), `${mark.kind === "loop" ? "loop" : "BG"} ${mark.name}`];
    const hasLabel = name !== labelled.name && at - 3.5 * name.length > labelled.end;
    if (hasLabel) labelled = { name, end: at + 3.5 * name.length };
    return shape("g", { class: mark.kind },
      shape("title", {}, `${name} at ${mark.distance_m} m, ${seconds(mark.time_us)}`),
      shape("path", { class: "guide", d: `M${at} ${PLOT.top}V${PLOT.bottom}` }),
      shape("path", { class: "mark", d: mark.kind === "loop" ? `M${at} ${top}l6 6l-6 6l-6 -6z` : `M${at} ${top}l6 12h-12z` }),
      hasLabel && shape("text", { x: Math.min(at, PLOT.width - 3.5 * name.length), y: top + 26, class: "middle" }, name));
  })];
}

// At a constant acceleration, the square of the speed is linear in the distance.
function curve(speeds) {
  return speeds.slice(1).flatMap(([toM, to], index) => {
    const [fromM, from] = speeds[index];
    const steps = from === to || fromM === toM ? 1 : 16;
    return Array.from({ length: steps + 1 }, (_, step) => {
      const speed = from + ((to - from) * step) / steps;
      const share = steps === 1 ? step : (speed ** 2 - from ** 2) / (to ** 2 - from ** 2);
      return [fromM + (toM - fromM) * share, speed];
    });
  });
}

const LIMITS = { EBI: "Emergency brake", SBI: "Service brake", W: "Warning", P: "Permitted", I: "Indication" };

// The limits that the lab calculated, and on the train's speed the stretch in which each could not be judged.
function limitLines({ distances_m: distances, speeds_kmh: speeds, train_kmh: train, places_m: places }, x, y) {
  const clamped = (distanceM) => x(Math.min(Math.max(distanceM, distances[0]), distances.at(-1)));
  const lines = Object.entries(LIMITS).map(([limit, name]) => shape("polyline",
    { class: `limit ${limit}`, points: distances.map((each, index) => `${x(each)},${y(speeds[limit][index])}`).join(" ") },
    shape("title", {}, `${name} limit, as calculated`)));
  const doubts = Object.entries(places).filter(([name]) => name.startsWith("before")).map(([name, fromM], index) => {
    const [other, limit] = [name.replace("before", "after"), name.match(/\((\w+)/)[1]];
    const [left, right] = [clamped(fromM), clamped(places[other] ?? fromM)];
    return shape("rect", { class: `doubt ${limit}`, x: left, y: y(train) + 3 + 5 * index, width: Math.max(1, right - left), height: 4 },
      shape("title", {}, `${name} at ${fromM} m${other in places ? `, ${other} at ${places[other]} m` : ""}`));
  });
  return [doubts, lines];
}

function journeyPlot({ speeds, changes, marks }, limits) {
  const endM = speeds.at(-1)[0];
  const permitted = stretches(changes, "permitted", endM);
  const highest = [...speeds.map(([, speed]) => speed), ...permitted.map(({ value }) => value),
    ...limits.flatMap((each) => each.speeds_kmh.EBI)].reduce((a, b) => Math.max(a, b), 5);
  const x = (distanceM) => PLOT.left + ((PLOT.right - PLOT.left) * distanceM) / endM;
  const y = (speed) => PLOT.bottom - ((PLOT.bottom - PLOT.top) * speed) / (highest * 1.1);
  const bands = [["Mode", "mode"], ["Level", "level"], ["Brake", "brake"]]
    .map(([name, signal]) => [name, stretches(changes, signal, endM)]).filter(([, all]) => all.length);
  const trackTop = PLOT.bottom + 28 + bands.length * PLOT.band;
  const ceiling = permitted.map(({ value, fromM, toM }, index) =>
    `${permitted[index - 1]?.toM === fromM ? "L" : "M"}${x(fromM)} ${y(value)}H${x(toM)}`);
  const label = `Speed and permitted speed over ${endM} m. The table after it has the same events.`;
  return shape("svg", { class: "journey", viewBox: `0 0 ${PLOT.width} ${trackTop + (marks.length ? 32 : 0)}`, role: "img", "aria-label": label },
    ticks(highest * 1.1, 7).map((speed) => [
      shape("path", { class: "rule", d: `M${PLOT.left} ${y(speed)}H${PLOT.right}` }),
      shape("text", { x: PLOT.left - 8, y: y(speed) + 4, class: "end" }, speed)]),
    ticks(endM, 10).map((distanceM) => [
      shape("path", { class: "axis", d: `M${x(distanceM)} ${PLOT.bottom}v5` }),
      shape("text", { x: x(distanceM), y: PLOT.bottom + 18, class: x(distanceM) > PLOT.right - 12 ? "end" : "middle" }, `${distanceM} m`)]),
    shape("text", { class: "middle", transform: `translate(14 ${(PLOT.top + PLOT.bottom) / 2}) rotate(-90)` }, "km/h"),
    shape("path", { class: "axis", d: `M${PLOT.left} ${PLOT.top}V${PLOT.bottom}H${PLOT.right}` }),
    marks.length > 0 && trackMarks(marks, x, trackTop),
    limits.map((each) => limitLines(each, x, y)),
    shape("path", { class: "permitted", d: ceiling.join("") }),
    permitted.filter(({ fromM, toM }) => x(toM) - x(fromM) > 28).map(({ value, fromM, toM }) =>
      shape("text", { x: (x(fromM) + x(toM)) / 2, y: y(value) - 6, class: "middle ceiling" }, value)),
    shape("polyline", { class: "speed", points: curve(speeds).map(([distanceM, speed]) => `${x(distanceM)},${y(speed)}`).join(" ") }),
    bands.map(([name, all], index) => band(name, all, x, PLOT.bottom + 26 + index * PLOT.band)));
}

function journeySection(journey, limits = []) {
  if (!journey) return [];
  const events = [...journey.changes, ...journey.marks].sort((a, b) => a.time_us - b.time_us);
  const rows = events.map((each) => cells(seconds(each.time_us), `${each.distance_m} m`,
    each.kind && `${each.kind} ${each.name}`, each.mode, each.level, each.permitted, each.brake));
  return [
    element("h3", {}, "Speed over distance"),
    element("figure", {},
      element("figcaption", {}, element("span", { class: "key speed" }, "Speed of the train"),
        element("span", { class: "key permitted" }, "Permitted speed on the DMI"),
        limits.length > 0 && Object.entries(LIMITS).map(([limit, name]) => element("span", { class: `key limit ${limit}` }, name)),
        muted("Distance is the way run, in either direction."),
        limits.length > 0 && muted("The thin lines are the limits that the lab calculated. A bar shows where a correct on-board may meet one.")),
      journeyPlot(journey, limits)),
    element("details", { class: "setup" }, element("summary", {}, "The same as a table"),
      table("events", ["Time", "Distance", "Passed", "Mode", "Level", "Permitted, km/h", "Brake"], rows)),
  ];
}
