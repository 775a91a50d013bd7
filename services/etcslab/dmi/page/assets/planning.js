// Area D: the planning information, ERA_ERTMS_015560 §8.3.

import { svg } from "./dom.js";
import { orderSign } from "./track.js";

export const RANGES_M = [1000, 2000, 4000, 8000, 16000, 32000];
// Tables 16 and 17: each line's place, and its distance in fortieths of the range.
const LINES = [[283, 0], [250, 1], [206, 2], [182, 3], [164, 4], [150, 5], [107, 10], [64, 20], [21, 40]];
const [TOP, FOOT] = [15, 284];
const [D2, D5, D7, D7_WIDTH] = [40, 115, 147, 93];

const box = (x, top, width, bottom, kind) => svg("rect", { x, y: top, width, height: bottom - top, class: kind });

// §8.3.3.3
function heightOf(metres, range) {
  const fortieths = (40 * Math.max(metres, 0)) / range;
  return Math.max(TOP, fortieths <= 1 ? FOOT - 34 * fortieths : 250 - (228 * Math.log(fortieths)) / Math.log(40));
}

function scale(range) {
  return LINES.flatMap(([y, fortieths], index) => {
    const isWide = [0, 5, 8].includes(index);
    const isNumbered = index === 0 || index >= 5;
    return [
      box(D2, y, 200, y + (isWide ? 2 : 1), isWide ? "medium_grey" : "dark_grey"),
      isNumbered && svg("text", { x: D2 - 2, y, class: "scale medium_grey" }, (range * fortieths) / 40),
    ];
  });
}

// §8.3.7.5 to §8.3.7.9: at most three decreases, and none after an increase.
function profile(speeds, y) {
  const ceiling = speeds[0][1];
  let [quarters, decreases] = [4, 0];
  return speeds.slice(0, -1).map(([from, kmh], index) => {
    const before = speeds[index - 1]?.[1] ?? kmh;
    if (kmh > before) decreases = Infinity;
    if (kmh < before && ++decreases <= 3) quarters = Math.max(1, Math.floor((4 * kmh) / ceiling));
    return box(D7, y(speeds[index + 1][0]), (D7_WIDTH * quarters) / 4, y(from), "pasp");
  });
}

// §8.3.6. The display does not name the marker's target, so one is yellow only where no other can be meant.
function discontinuities(speeds, y, indication) {
  const changes = speeds.slice(1).map(([at, kmh], index) => ({ at, kmh, isIncrease: kmh > speeds[index][1] }));
  const candidates = changes.filter(({ at, isIncrease }) => indication != null && !isIncrease && at >= indication);
  const seen = changes.filter(({ at }) => y(at) > TOP).sort((one, other) => other.isIncrease - one.isIncrease);
  return seen.map((each) => {
    const colour = candidates.length === 1 && candidates[0] === each ? "yellow" : "grey";
    const d = each.isIncrease ? "M-9,0h18v-2h-18zM-6,-4h12l-6,-8z" : "M-9,0h18v-2h-18zM-6,2h12l-6,8z";
    const attributes = { class: `change ${colour}`, transform: `translate(${D7},${y(each.at)})` };
    return svg("g", attributes, svg("path", { d }), svg("text", { x: 11, y: each.isIncrease ? -5 : 5 }, each.kmh));
  });
}

// §8.3.5
function gradient(permille, top, bottom) {
  const sign = permille < 0 ? "\u2212" : "+";
  const words = (y, text) => svg("text", { x: D5 + 9, y }, text);
  return bottom > top && svg(
    "g", { class: `gradient ${permille < 0 ? "downhill" : "uphill"}` },
    box(D5, top, 18, bottom),
    svg("path", { d: `M${D5 + 0.5},${bottom}V${top + 0.5}h17.5`, class: "edge" }),
    box(D5, bottom - 1, 18, bottom, "black"),
    bottom - top >= 24 && permille !== 0 && [words(top + 7, sign), words(bottom - 8, sign)],
    bottom - top >= (permille ? 40 : 16) && words((top + bottom) / 2, Math.abs(permille)),
  );
}

// `movedM` is how far the train has run since the display was sent. §8.3.2 gives the order of the layers.
export function planningArea({ speeds: all, gradients, orders, indication_m: indication }, range, movedM) {
  const y = (metres) => heightOf(metres - movedM, range);
  const isAhead = (metres) => metres >= movedM && y(metres) > TOP;
  const stop = all.findIndex(([, kmh]) => kmh === 0);
  const speeds = all.slice(0, stop < 0 ? all.length : stop + 1);
  const end = speeds.at(-1)?.[0] ?? Infinity;
  const current = Math.max(0, speeds.slice(0, -1).findLastIndex(([at]) => at <= movedM));
  const ahead = speeds.slice(current);
  // §8.3.4.22 to §8.3.4.24: in three columns by turns, with the nearest on top.
  const symbols = orders.map(([at, number], index) => {
    const transform = `translate(${D2 + 2.5 + 25 * (index % 3)},${y(at) - 20})`;
    return isAhead(at) && at <= end && svg("g", { class: "order", transform }, orderSign(number));
  });
  return svg(
    "svg", { id: "planning", viewBox: "0 0 246 300", role: "img", "aria-label": "Planning area" },
    box(D7, TOP, 99, FOOT + 1, "pasp-ground"),
    ahead.length > 0 && profile(ahead, y),
    scale(range),
    indication != null && isAhead(indication) && box(D7, y(indication) - 2, D7_WIDTH, y(indication), "marker yellow"),
    gradients.map(([at, permille], index) => gradient(permille, y(Math.min(gradients[index + 1]?.[0] ?? end, end)), y(at))),
    symbols.reverse(),
    discontinuities(ahead, y, indication),
  );
}
