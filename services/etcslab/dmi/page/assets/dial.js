// Area B: the dial, its pointer and its gauge. Clauses are those of ERA_ERTMS_015560.

import { redraw, svg, write } from "./dom.js";
import { has } from "./supervision.js";

const OUTER = 137;
const NUMBERED_400 = [0, 50, 100, 150, 200, 300, 400];

// §8.2.1.1.11 to §8.2.1.1.14
function angle(range, speed) {
  const kmh = Math.min(speed, range);
  if (range !== 400) return -144 + (288 * kmh) / range;
  return kmh <= 200 ? -144 + kmh * 0.96 : 48 + (kmh - 200) * 0.48;
}

function point(radius, degrees) {
  const radians = (degrees * Math.PI) / 180;
  return [radius * Math.sin(radians), -radius * Math.cos(radians)];
}

function arc(from, to, width, colour, outer = OUTER) {
  const radius = outer - width / 2;
  const d = `M${point(radius, from)}A${radius},${radius} 0 ${Number(to - from > 180)} 1 ${point(radius, to)}`;
  return to > from && svg("path", { d, class: `arc ${colour}`, "stroke-width": width });
}

// §9.3.7.1.8 c, d, f and g
function hook(degrees, style, colour) {
  const width = has(style, "bar") ? 6 : 10;
  const place = { x: -width, y: -OUTER, width, height: 20, transform: `rotate(${degrees})` };
  return has(style, "hook") && svg("rect", { ...place, class: `hook ${colour}` });
}

function scale(range) {
  const marks = [];
  for (let kmh = 0; kmh <= range; kmh += 10) {
    const degrees = angle(range, kmh);
    const isLong = kmh % (range === 400 ? 50 : 20) === 0;
    marks.push(svg("path", { d: `M0,-125v${isLong ? 25 : 15}`, class: "mark", transform: `rotate(${degrees})` }));
    if (range === 400 ? NUMBERED_400.includes(kmh) : isLong) {
      // A number is wider than high, so those at the sides stand further in.
      const [x, y] = point(88 - Math.abs(point(kmh < 100 ? 3 : 8, degrees)[0]), degrees);
      marks.push(svg("text", { x, y, class: `number of-${range}` }, kmh));
    }
  }
  return marks;
}

// From back to front: §9.3.7.1.8, and §8.2.1.6.4 for the release speed.
function marks(range, gauge) {
  const at = (kmh) => angle(range, kmh ?? 0);
  const { permitted_style, permitted_colour, target_style, target_colour, release_style, intervention_style } = gauge;
  const [permitted, target, release] = [gauge.permitted_kmh, gauge.target_kmh, gauge.release_kmh].map(at);
  const intervention = { normal: 9, wide: 20 }[intervention_style];
  const isTargetAbove = (permitted_style ?? "none") !== "none" && permitted < target;
  const hasBar = intervention || [permitted_style, target_style, release_style].some((each) => has(each, "bar"));
  return [
    hasBar && arc(-149, at(0), 9, "dark_grey"),
    intervention && arc(permitted, at(gauge.intervention_kmh), intervention, gauge.intervention_colour),
    has(target_style, "bar") && arc(isTargetAbove ? permitted : at(0), target, 9, target_colour),
    hook(target, target_style, target_colour),
    has(permitted_style, "bar") && arc(at(gauge.permitted_from_kmh), permitted, 9, permitted_colour),
    hook(permitted, permitted_style, permitted_colour),
    has(release_style, "bar") && arc(at(0), release, 1, "dark_blue", OUTER - 5),
    has(release_style, "bar") && arc(at(0), release, 5, gauge.release_colour),
  ];
}

export class Dial {
  #scale = svg("g");
  #gauge = svg("g", { id: "gauge" });
  #needle = svg("path", { id: "needle", d: "M-4.5,0V-82L-1.5,-90V-105H1.5V-90L4.5,-82V0Z" });
  #digits = svg("text", { id: "speed" });
  #pointer = svg("g", { id: "pointer" }, this.#needle, svg("circle", { r: 25 }), this.#digits);
  element = svg(
    "svg",
    { id: "dial", viewBox: "-140 -150 280 300", role: "meter", "aria-label": "Speed in km/h" },
    this.#scale, this.#gauge, this.#pointer,
  );

  // A range of 0 hides the dial.
  show(range, speed, { pointer, gauge }) {
    this.element.toggleAttribute("hidden", !range);
    if (!range) return;
    redraw(this.#scale, range, () => scale(range));
    redraw(this.#gauge, [range, gauge], () => marks(range, gauge));
    this.#pointer.setAttribute("class", pointer);
    this.#needle.style.rotate = `${angle(range, speed ?? 0)}deg`;
    this.element.setAttribute("aria-valuemax", range);
    this.element.setAttribute("aria-valuenow", speed ?? 0);
    write(this.#digits, String(speed ?? ""));
  }
}
