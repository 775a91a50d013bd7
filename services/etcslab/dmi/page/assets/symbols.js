// The lab's own signs. They stand where those of ERA_ERTMS_015560 chapter 13 do, and are not copies.

import { html, svg } from "./dom.js";
import { levelName, levelSign, MODES } from "./words.js";

const PATHS = {
  brake: "M12,5a7,7 0 1 0 0.01,0M4.5,4.500a10.6,10.6 0 0 0 0,15M19.5,4.500a10.6,10.6 0 0 1 0,15M12,8.500v4M12,15v0.5",
  radio: "M12,11v10M8,21h8M8.5,6a5,5 0 0 0 0,7M15.5,6a5,5 0 0 1 0,7M5.5,3a9,9 0 0 0 0,13M18.5,3a9,9 0 0 1 0,13",
  lost: "M12,11v10M8.5,6a5,5 0 0 0 0,7M15.5,6a5,5 0 0 1 0,7M3,21L21,3",
  override: "M2,17h19M17,13l4,4l-4,4M10,21V10M10,3a3.5,3.5 0 1 0 0.01,0",
  settings: "M3,6h18M3,12h18M3,18h18M8,3v6M16,9v6M10,15v6",
  close: "M5,5L19,19M19,5L5,19",
  erase: "M9,5H22V19H9L2,12ZM12,9l6,6M18,9l-6,6",
  up: "M5,16l7,-8l7,8",
  down: "M5,8l7,8l7,-8",
  nearer: "M12,5v14M5,12h14",
  further: "M5,12h14",
  slippery: "M12,2a6,6 0 1 0 0.01,0M1,19q2.75,-4 5.5,0t5.5,0t5.5,0t5.5,0",
  limits: "M4,19a10,10 0 1 1 16,0M12,13l5,-6",
  position: "M12,22L6,11a7,7 0 1 1 12,0zM12,6a2,2 0 1 0 0.01,0",
  tunnel: "M3,21V12a9,9 0 0 1 18,0v9",
  ahead: "M3,22L9,2M21,22L15,2M9.5,11a2.5,2.5 0 1 1 2.5,2.5v2M12,19v0.5",
};

export function sign(name, words) {
  const attributes = { viewBox: "0 0 24 24", class: `sign ${name}`, role: "img", "aria-label": words };
  return svg("svg", attributes, svg("title", {}, words), svg("path", { d: PATHS[name] }));
}

export function modeSign(mode) {
  return html("span", { class: `mode ${mode}`, role: "img", "aria-label": MODES[mode], title: MODES[mode] }, mode);
}

export function levelPlate(level, ntc) {
  const words = levelName(level, ntc);
  return html("span", { class: "level", role: "img", "aria-label": words, title: words }, levelSign(level, ntc));
}
