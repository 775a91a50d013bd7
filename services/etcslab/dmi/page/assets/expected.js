// The operator's page: the live page's drawing of what a step expects, beside its words.

import { byId, html, redraw, write } from "./dom.js";
import { follow } from "./link.js";
import { Screen } from "./screen.js";

const main = document.querySelector("main");
const screen = new Screen(byId("screen"), () => {});

function announce(activity, words) {
  main.hidden = activity === "lost"; // An old picture must not be taken for the present one.
  document.body.dataset.activity = activity;
  write(byId("activity"), words);
}

function show(frame) {
  announce(frame.activity, frame.heading);
  redraw(byId("lines"), frame.lines, () => frame.lines.map((line) => html("p", {}, line)));
  screen.show(frame);
}

new ResizeObserver(([{ contentRect }]) => {
  byId("screen").style.scale = contentRect.width / byId("screen").offsetWidth || 1;
}).observe(byId("glass"));

follow({ show, lost: () => announce("lost", "No link to the run. Go by the terminal.") });
