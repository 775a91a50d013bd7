// The whole screen: the default window, and the sub-level window over it.

import { DefaultWindow } from "./default_window.js";
import { Windows } from "./windows.js";

const isDark = ({ mode, level, speed_kmh, speed_dial_kmh, objects, stm_texts, moved_areas }) =>
  [mode, level, speed_kmh, speed_dial_kmh, stm_texts, moved_areas].every((each) => each == null) && !objects.length;

export class Screen {
  #frame = null;
  #default = null;
  #element;
  #act;
  windows;

  constructor(element, act) {
    this.#element = element;
    this.#act = act;
    this.windows = new Windows(act, () => this.show(this.#frame));
  }

  #build(technology) {
    const controls = { act: this.#act, open: (name) => this.windows.open(name), refresh: () => this.show(this.#frame) };
    this.#default = new DefaultWindow(technology, controls);
    this.#element.className = technology;
    this.#element.replaceChildren(this.windows.element, ...this.#default.elements);
  }

  // A watcher sees what the driver is offered, and can press none of it.
  #enable({ activity, display }) {
    for (const control of this.#element.querySelectorAll("[data-needs]")) {
      const offered = !control.dataset.needs || display.offers.includes(control.dataset.needs);
      control.classList.toggle("offered", offered);
      control.disabled = !offered || activity !== "driving";
    }
    this.#default.cover(!this.windows.element.hidden);
  }

  // The focus goes to a window that opens, and to an open one when the focused control has gone.
  #keepFocus(opened) {
    const { activeElement: active, body } = document;
    const popup = this.windows.element;
    if (!opened && active !== body && !active.disabled && !active.closest("[inert]")) return;
    const first = popup.querySelector(":is(input, select, dl, button):not(:disabled, .close, .keypad *)");
    first?.focus({ preventScroll: true });
    first?.select?.();
  }

  show(frame) {
    const { technology } = frame.configuration;
    if (technology !== this.#frame?.configuration.technology) this.#build(technology);
    this.#frame = frame;
    this.#element.classList.toggle("dark", isDark(frame.display));
    this.#default.show(frame);
    const opened = this.windows.show(frame);
    this.#enable(frame);
    if (frame.activity === "driving") this.#keepFocus(opened);
    // ERA_ERTMS_015560 §9.3.2.3: objects flash together.
    for (const each of this.#element.getAnimations({ subtree: true })) {
      if (each.animationName?.startsWith("flash")) each.startTime = 0;
    }
  }
}

// Draws any display, without the live feed. `element` has the id "screen", and the page links screen.css.
export function draw(element, display, configuration) {
  new Screen(element, () => {}).show({ activity: "still", display, configuration, seconds: 0, display_age_s: 0 });
}
