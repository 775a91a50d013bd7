// An STM's indicators and buttons, ERA_ERTMS_015560 §9.3 to §9.5.

import { place } from "./areas.js";
import { html, svg } from "./dom.js";

// The share of a font's size that its capitals take. §5.1.2.2.1 measures those.
const CAPITALS = 0.72;
const INDENT = 3; // §5.1.3.2
const SPARE_CELLS = [56, 40];
const EDGES = { left: "start", upper: "start", centred: "center", right: "end", lower: "end" };
const PERIODS_MS = { slow: 1000, fast: 500 };
const SHAPES = [
  "M12,2a10,10 0 1 0 0.01,0", "M12,2L23,22H1Z", "M12,1L23,12L12,23L1,12Z", "M3,3H21V21H3Z",
  "M12,22L1,2H23Z", "M9,2h6v7h7v6h-7v7h-6v-7h-7v-6h7Z", "M6,2h12l5,10l-5,10h-12l-5,-10Z",
];
const ruler = document.createElement("canvas").getContext("2d");

// The colours and the flashing, §9.3.1.2 and §9.3.2. A text has no style of flashing, and flashes as a whole.
export function styled(element, { colour, background, flashing, flash_period_ms, flash_phase, flash_style }) {
  if (colour) element.style.color = `var(--${colour})`;
  if (background) element.style.backgroundColor = `var(--${background})`;
  if (PERIODS_MS[flashing]) {
    element.classList.add(flash_style === "frame" ? "flashing-frame" : "flashing-area");
    element.style.setProperty("--period", `${flash_period_ms ?? PERIODS_MS[flashing]}ms`);
    element.style.setProperty("--phase", flash_phase === "counter" ? "flash-opposite" : "flash");
  }
  return element;
}

// The lab has no bitmaps. A stand-in has the bitmap's size, a shape that follows from its name, and that name.
function icon(file, [width, height], isNamed) {
  const d = SHAPES[[...file].reduce((sum, letter) => sum + letter.codePointAt(0), 0) % SHAPES.length];
  const made = html(
    "span", { class: "icon", role: "img", "aria-label": file },
    svg("svg", { viewBox: "0 0 24 24" }, svg("path", { d })), isNamed && html("span", {}, file.replace(/\.bmp$/i, "")),
  );
  Object.assign(made.style, { width: `${width}px`, height: `${height}px` });
  return made;
}

// §9.3.4.5 and §5.1.3.5. Where the browser's font is too wide for the area, a line is narrowed rather than cut.
function caption({ text, lines, font_size, horizontal, vertical }, width) {
  const [cells, letters] = [font_size ?? 10, [...text]];
  const size = `${cells / CAPITALS}px`;
  ruler.font = `${size} Helvetica, "Liberation Sans", Arial, sans-serif`;
  const rows = (lines ?? [letters.slice(0, 6).join(""), letters.slice(6).join("")]).filter(Boolean).map((line) => {
    const row = html("span", {}, line);
    row.style.scale = `${Math.min(1, (width - 2 * INDENT) / ruler.measureText(line).width)} 1`;
    row.style.transformOrigin = { left: "left", right: "right" }[horizontal] ?? "center";
    return row;
  });
  const made = html("span", { class: "caption" }, rows);
  Object.assign(made.style, {
    fontSize: size, lineHeight: `${cells}px`, gap: `${cells}px`,
    alignItems: EDGES[horizontal ?? "centred"], justifyContent: EDGES[vertical ?? "centred"],
  });
  return made;
}

const isKey = (event) => event.key === " " || event.key === "Enter";
const identity = ({ nid_stm, identifier }) => `${nid_stm} ${identifier}`;

export class NationalObjects {
  element = html("div", { id: "national-objects" });
  #drawn = new Map();
  #held = null;
  #act;

  constructor(act) {
    this.#act = act;
  }

  // §5.3.2.5.3 and §5.3.2.5.4
  #hold(button) {
    this.#held = button;
    for (const each of this.#drawn.values()) each.classList.toggle("pressed", each.dataset.button === button);
  }

  #button(shown) {
    const named = { class: "national", "data-needs": "press_button", "data-button": identity(shown) };
    const made = html("button", { ...named, "aria-label": shown.text || shown.icon || "STM button" });
    const report = (action) => this.#act({ action, value: String(shown.identifier), nid_stm: shown.nid_stm });
    // The STM may redraw a button that is held, so its release is awaited on the window.
    const press = (ending) => {
      if (made.disabled || this.#held) return;
      this.#hold(identity(shown));
      report("press_button");
      const held = new AbortController();
      const release = () => (held.abort(), this.#hold(null), report("release_button"));
      for (const kind of [...ending, "blur"]) window.addEventListener(kind, release, { signal: held.signal });
    };
    made.addEventListener("pointerdown", (event) => event.button === 0 && press(["pointerup", "pointercancel"]));
    made.addEventListener("keydown", (event) => isKey(event) && !event.repeat && press(["keyup"]));
    return made;
  }

  #draw(shown, iconSize) {
    const made = shown.kind === "button" ? this.#button(shown) : html("div", { class: "national indicator" });
    const cells = shown.cells ?? [0, 0, ...SPARE_CELLS];
    const names = [shown.nid_stm != null && `STM ${shown.nid_stm}`, `${shown.kind} ${shown.identifier ?? ""}`.trim()];
    made.title = [...names, shown.soft_key && `key ${shown.soft_key}`].filter(Boolean).join(", ");
    if (shown.icon) made.append(icon(shown.icon, iconSize ?? cells.slice(2), !shown.text));
    made.append(caption(shown, cells[2]));
    return styled(place(made, cells), shown);
  }

  // An object that has not changed keeps its element, and so the focus. One without cells goes to `spare`.
  show(objects, icons, spare) {
    const before = this.#drawn;
    this.#drawn = new Map();
    for (const shown of objects.filter(({ kind }) => kind === "indicator" || kind === "button")) {
      const iconSize = icons?.[shown.nid_stm]?.[shown.icon];
      const key = JSON.stringify([shown, iconSize]);
      const made = this.#drawn.get(key) ?? before.get(key) ?? this.#draw(shown, Array.isArray(iconSize) ? iconSize : null);
      if (!made.parentNode) (shown.cells ? this.element : spare).append(made);
      this.#drawn.set(key, made);
    }
    for (const [key, made] of before) if (!this.#drawn.has(key)) made.remove();
    this.#hold(this.#held);
  }
}
