// Area A: the distance to the target, the time to indication and the LSSMA, ERA_ERTMS_015560 §8.2.

import { html, svg } from "./dom.js";

// Table 12, from 0 to 1000 m in steps of 100 m.
const LINES = [185, 152, 105, 79, 59, 45, 32, 22, 13, 6, -1];
const FOOT = 186;
const DISPLAYED_TTI_S = 14; // 026 §A.3.1

// §8.2.2.1.4 to §8.2.2.1.7
export function distanceBar(metres) {
  const top = metres <= 100 ? FOOT - 0.34 * metres : 152 - 153 * Math.log10(Math.min(metres, 1000) / 100);
  const lines = LINES.map((y, index) =>
    svg("rect", index % 5 ? { x: 16, y, width: 9, height: 1 } : { x: 12, y, width: 13, height: 2 }));
  const bar = svg("rect", { id: "distance-bar", x: 29, y: top, width: 10, height: FOOT - top });
  return svg("svg", { class: "distance", viewBox: "0 0 54 191", role: "img", "aria-label": "Distance to target" }, lines, bar);
}

// §8.2.2.2.6
export const distanceDigits = (metres) => html("span", { id: "distance" }, Math.round(metres / 10) * 10);

// §8.2.2.5.3: the white square grows in ten steps.
export function timeToIndication(seconds) {
  const square = html("span");
  square.style.width = square.style.height = `${5 * Math.max(1, 10 - Math.floor((10 * seconds) / DISPLAYED_TTI_S))}px`;
  return html("span", { id: "tti", role: "img", "aria-label": `Indication in ${seconds} s` }, square);
}

// §8.2.1.7
export const lssma = (kmh) => html("span", { id: "lssma", title: "Lowest supervised speed within the authority" }, kmh);
