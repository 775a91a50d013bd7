// Joins the link, the display and the desk.

import { Desk } from "./desk.js";
import { byId, html, redraw, write } from "./dom.js";
import { follow, send } from "./link.js";
import { Screen } from "./screen.js";
import { heardWords, Loudspeaker } from "./sounds.js";
import { clock, levelName, MODES } from "./words.js";

const LEVER_STEP_KMH = 5;
const main = document.querySelector("main");
let latest = null;

async function give(order) {
  write(byId("refusal"), await send(order));
}

const act = (action) => give({ to: "driver", ...action });
const screen = new Screen(byId("screen"), act);
const desk = new Desk(give);
const loudspeaker = new Loudspeaker();

function sound() {
  const isLive = latest?.activity === "driving" || latest?.activity === "watching";
  write(byId("heard"), isLive ? heardWords(latest.display) : "");
  loudspeaker.follow(isLive && byId("sound").checked ? latest.display : null);
}

function announce(activity, words) {
  if (document.body.dataset.activity !== activity) write(byId("refusal"), "");
  document.body.dataset.activity = activity;
  write(byId("activity"), words);
}

function activityWords({ activity, real_time, journal }) {
  if (activity === "driving") return "Driving by hand";
  if (activity === "watching") return `Watching a run in ${real_time ? "real" : "virtual"} time`;
  return journal.length ? "Idle: this is the last picture" : "Idle: waiting for a run";
}

function journalLine({ time_us, action, value, data, mode, level, nid_ntc }) {
  const named = level && levelName(level, nid_ntc);
  const parts = action
    ? [action.replaceAll("_", " "), value, named, ...data.map((pair) => pair.join(" = "))]
    : [MODES[mode] ?? "The display is dark", named];
  const words = html("span", {}, parts.filter(Boolean).join(", "));
  return html("li", { class: action && "action" }, html("time", {}, clock(time_us / 1e6)), words);
}

function show(frame) {
  latest = frame;
  main.hidden = false;
  announce(frame.activity, activityWords(frame));
  screen.show(frame);
  sound();
  if (frame.desk) desk.show(frame);
  redraw(byId("journal"), frame.journal, () => frame.journal.map(journalLine));
}

function lost(words) {
  if (latest) screen.show((latest = { ...latest, activity: "lost" }));
  sound();
  announce("lost", words);
}

function askToken(wasWrong) {
  const gate = byId("gate");
  [latest, main.hidden, gate.hidden] = [null, true, false];
  sound();
  announce("locked", "Locked");
  write(byId("refusal"), wasWrong ? "That is not the lab's token." : "");
  gate.elements.token.focus();
  return new Promise((resolve) => {
    gate.onsubmit = (event) => {
      event.preventDefault();
      resolve(gate.elements.token.value.trim());
      gate.reset();
      gate.hidden = true;
    };
  });
}

const SHORTCUTS = {
  a: () => latest.display.acknowledgement && act({ action: "acknowledge" }),
  m: () => screen.windows.open("main"),
  s: () => desk.moveLever(-Infinity),
  "+": () => desk.moveLever(LEVER_STEP_KMH),
  "=": () => desk.moveLever(LEVER_STEP_KMH),
  "-": () => desk.moveLever(-LEVER_STEP_KMH),
  escape: () => screen.windows.close(),
};

document.addEventListener("keydown", (event) => {
  const name = event.key?.toLowerCase();
  const isTyping = event.target.matches("select, input:not([type]), [type=number]") && name !== "escape";
  const isOurs = Object.hasOwn(SHORTCUTS, name) && !(event.ctrlKey || event.metaKey || event.altKey);
  if (latest?.activity !== "driving" || isTyping || !isOurs) return;
  event.preventDefault();
  // A key that is held down must not acknowledge one request after another.
  if (!event.repeat || "+=-".includes(name)) SHORTCUTS[name]();
});

for (const kind of ["pointerdown", "keydown"]) document.addEventListener(kind, () => loudspeaker.wake(), true);
byId("sound").addEventListener("change", sound);
// ERA_ERTMS_015560 §14.2.1
byId("screen").addEventListener("pointerdown", ({ target }) => {
  if (byId("sound").checked && target.closest("button:enabled")) loudspeaker.click();
});

new ResizeObserver(([{ contentRect }]) => {
  byId("screen").style.scale = contentRect.width / byId("screen").offsetWidth || 1;
}).observe(byId("glass"));

follow({ show, lost, askToken });
