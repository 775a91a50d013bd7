// The default window for one technology, ERA_ERTMS_015560 chapters 8 and 9.

import { AREAS, KEYS, place } from "./areas.js";
import { Dial } from "./dial.js";
import { distanceBar, distanceDigits, lssma, timeToIndication } from "./distance.js";
import { html, redraw, write } from "./dom.js";
import { key } from "./entry.js";
import { messageLine, messagesOf } from "./messages.js";
import { NationalObjects } from "./national.js";
import { planningArea, RANGES_M } from "./planning.js";
import { has, supervisionOf } from "./supervision.js";
import { levelPlate, modeSign, sign } from "./symbols.js";
import { conditionSign, crossingSign, TUNNELS } from "./track.js";
import { clock, levelName, MODES } from "./words.js";

const LINE = 20;
const WINDOW_LEFT = 334;
const find = ({ objects }, wanted) => objects.find(({ kind }) => kind === wanted);

// §8.4.4.8 and §8.4.4.9
function kilometre(metres) {
  const whole = `${metres < 0 ? "-" : ""}${Math.floor(Math.abs(metres) / 1000)}`;
  const rest = String(Math.abs(metres) % 1000).padStart(3, "0");
  return html("span", { id: "kilometre" }, html("span", {}, html("b", {}, whole), ` ${rest}`));
}

export class DefaultWindow {
  #dial = new Dial();
  #messages = html("ul", { id: "messages", "aria-label": "Text messages", "aria-live": "polite" });
  #textAcknowledgement = html("div");
  #limits = html("div");
  #range = RANGES_M.indexOf(4000);
  #technology;
  #areas;
  #national;
  #act;
  #refresh;
  elements;

  constructor(technology, { act, open, refresh }) {
    [this.#technology, this.#act, this.#refresh] = [technology, act, refresh];
    this.#areas = Object.fromEntries(Object.keys(AREAS[technology]).map((id) => [id, html("div", { id, class: "area" })]));
    this.#national = new NationalObjects(act);
    const { B, E5, E10, E11, F1, F2, F3, F4, F5 } = this.#areas;
    const opens = (label, name) => key(label, "", () => open(name));
    B.append(this.#dial.element, this.#limits);
    E5.append(this.#messages, this.#textAcknowledgement);
    for (const [way, lines, echo] of [["up", -1, E10], ["down", 1, E11]]) {
      const onclick = () => this.#messages.scrollBy(0, lines * LINE);
      this.#areaOf(way).append(html("button", { onclick }, sign(way, `Scroll ${way}`)));
      if (!this.#isTouch) echo.append(html("span", { "aria-hidden": "true" }, sign(way, "")));
    }
    F1.append(opens("Main", "main")); // Table 18
    F2.append(opens("Override", "override"));
    F3.append(this.#does("Data view", "open_data_view"));
    F4.append(opens("Special", "special"));
    F5.append(opens(sign("settings", "Settings"), "settings"));
    this.elements = [...Object.values(this.#areas), this.#national.element];
  }

  get #isTouch() {
    return this.#technology === "touch";
  }

  #areaOf(button) {
    return this.#areas[KEYS[this.#technology][button]];
  }

  #does(label, action, words, details) {
    const button = key(label, action, () => this.#act({ action, ...details }));
    if (words) button.title = button.ariaLabel = words;
    return button;
  }

  // §5.4.1.4: the object itself is the button. Here that holds with soft keys too.
  #acknowledgement(words, content) {
    const button = this.#does(content, "acknowledge", `Acknowledge ${words}`);
    button.className = "acknowledge";
    return button;
  }

  // §8.2.3.1.6, §8.2.3.2.5
  #request({ acknowledgement: asked, announced_level: level, announced_ntc: ntc }) {
    if (asked in MODES) return this.#acknowledgement(MODES[asked], modeSign(asked));
    const plate = level && levelPlate(level, ntc);
    return asked === "level" ? this.#acknowledgement(level ? levelName(level, ntc) : "the level", plate) : plate;
  }

  // 035 §13.5.1.1.10: a moved area keeps its size.
  #placeAreas(movedAreas) {
    for (const [name, [x, y, ...size]] of Object.entries(AREAS[this.#technology])) {
      const moved = movedAreas?.find(([area]) => area === name);
      place(this.#areas[name], [...(moved?.slice(1, 3) ?? [x, y]), ...size]).classList.toggle("moved", Boolean(moved));
    }
  }

  #showSupervision(display, etcsRange) {
    const { A1, A2, A3, B6, F7 } = this.#areas;
    const { speed_kmh: speed, speed_dial_kmh: range, time_to_indication_s: seconds } = display;
    const supervision = supervisionOf(display);
    const { release_kmh, release_style, release_colour, distance_m, distance_style } = supervision.gauge;
    const isSupervised = speed != null || find(display, "supervision");
    this.#dial.show(range ?? (isSupervised ? etcsRange : 0), speed, supervision);
    const [digits, bar] = ["digital", "bar"].map((part) => (has(distance_style, part) ? distance_m : null));
    redraw(A2, [digits], () => digits != null && distanceDigits(digits));
    redraw(A3, [bar], () => bar != null && distanceBar(bar));
    redraw(B6, [release_kmh, release_style, release_colour], () =>
      has(release_style, "digital") && html("span", { id: "release", class: release_colour }, release_kmh));
    const lowest = find(display, "lssma");
    redraw(A1, [lowest, seconds], () => (lowest ? lssma(lowest.value) : seconds != null && timeToIndication(seconds)));
    // §8.2.2.4.2 and §8.2.2.4.3
    const toggles = display.offers.includes("toggle_limits");
    redraw(F7 ?? this.#limits, toggles, () =>
      toggles && this.#does(F7 ? sign("limits", "") : "", "toggle_limits", "Show or hide the speed limits"));
  }

  // §8.3.10. A watcher may zoom too, since it changes nothing in the on-board.
  #zoom(way, step, words) {
    const onclick = () => {
      this.#range = Math.min(Math.max(this.#range + step, 0), RANGES_M.length - 1);
      this.#refresh();
    };
    return html("button", { onclick }, sign(way, words));
  }

  #showPlanning({ planning, speed_kmh }, ageS) {
    const [range, movedM] = [RANGES_M[this.#range], Math.round((ageS * speed_kmh) / 3.6)];
    redraw(this.#areas.D, [planning, range, movedM], () => planning && planningArea(planning, range, movedM));
    redraw(this.#areaOf("nearer"), !planning, () => planning && this.#zoom("nearer", -1, "Scale up"));
    redraw(this.#areaOf("further"), !planning, () => planning && this.#zoom("further", 1, "Scale down"));
  }

  #showSigns(display) {
    const { A4, B7, C1, C7, C8, C9, E1, H7 } = this.#areas;
    const { mode, level, nid_ntc, acknowledgement: asked, brake_indication: braking } = display;
    redraw(A4, display.slippery, () => display.slippery && sign("slippery", "Slippery rail"));
    redraw(B7, mode, () => mode && modeSign(mode));
    redraw(C8, [level, nid_ntc], () => level && levelPlate(level, nid_ntc));
    redraw(C1, [asked, display.announced_level, display.announced_ntc], () => this.#request(display));
    redraw(C7, display.override, () => display.override && sign("override", "Override is active"));
    redraw(E1, [display.radio_connected, display.radio_failed], () => {
      if (display.radio_failed) return sign("lost", "Radio connection is lost");
      return display.radio_connected && sign("radio", "Radio connection is up");
    });
    redraw(C9, [braking, asked === "brake"], () => {
      const brake = sign("brake", "Brake intervention");
      return asked === "brake" ? this.#acknowledgement("the brake", brake) : braking && brake;
    });
    if (H7) redraw(H7, !asked, () => asked && this.#acknowledgement("by its key", "Ack")); // §5.4.1.2
  }

  // On a touch screen the area is the button that shows and hides its content. With soft keys a key does that.
  #toggled(display, [area, softKey], [action, symbol, words], basis, draw) {
    const offered = display.offers.includes(action);
    if (softKey) redraw(softKey, offered, () => offered && this.#does(sign(symbol, ""), action, words));
    if (softKey || !offered) return void redraw(area, [basis], () => basis && draw());
    if (area.firstChild?.tagName !== "BUTTON") redraw(area, "button", () => this.#does("", action, words));
    redraw(area.firstChild, [basis], () => (basis ? draw() : sign(symbol, "")));
  }

  // §8.2.3.5.3, §8.2.3.6, §8.2.3.8 and §8.4.4
  #showTrack(display) {
    const { B3, B4, B5, C2, F6, F8, G12 } = this.#areas;
    const conditions = display.objects.filter(({ kind }) => kind === "track_condition" || kind === "level_crossing");
    const tunnel = conditions.find(({ identifier }) => TUNNELS.includes(identifier));
    const symbols = conditions.filter((each) => each !== tunnel);
    [B3, B4, B5].forEach((area, index) => {
      const shown = symbols[index];
      redraw(area, [shown], () => shown && (shown.kind === "level_crossing" ? crossingSign() : conditionSign(shown.identifier)));
    });
    this.#toggled(display, [C2, F6], ["toggle_tunnel", "tunnel", "Show or hide the tunnel stopping area"], tunnel, () =>
      html("span", { id: "tunnel" }, conditionSign(tunnel.identifier), html("span", {}, tunnel.position)));
    const position = find(display, "geographical_position");
    this.#toggled(display, [G12, F8], ["toggle_position", "position", "Show or hide the geographical position"], position, () =>
      kilometre(position.position));
  }

  // §8.2.3.3. No standard places the button that permits an STM's test, so it has an area that is otherwise unused.
  #showQuestions(display) {
    const { G11, H3, question } = this.#areas;
    const [asks, test] = [Boolean(find(display, "track_ahead_free")), find(display, "test_request")];
    const yes = () => this.#does("Yes", "confirm_track_ahead_free", "Yes, the track ahead is free");
    redraw(question, asks, () => asks && html(
      "div", { class: "question" }, html("span", {}, sign("ahead", "Is the track ahead free?")), H3 ? html("span", {}, "Yes") : yes(),
    ));
    if (H3) redraw(H3, asks, () => asks && yes());
    redraw(G11, [test?.nid_stm], () => test && this.#does("Permit test", "permit_stm_test", "", { nid_stm: test.nid_stm }));
  }

  #showMessages(display) {
    const [messages, asked] = [messagesOf(display), display.acknowledgement === "text"];
    redraw(this.#messages, messages, () => messages.map(messageLine));
    redraw(this.#textAcknowledgement, asked, () => asked && this.#acknowledgement("the message", ""));
  }

  // What lies under an open window cannot be reached, and neither can the buttons that open one.
  cover(isCovered) {
    for (const each of [...Object.values(this.#areas), ...this.#national.element.children]) {
      each.inert = isCovered && (parseInt(each.style.left) >= WINDOW_LEFT || each.id.startsWith("F"));
    }
  }

  show({ display, configuration, seconds, display_age_s }) {
    this.#placeAreas(display.moved_areas);
    this.#showSupervision(display, configuration.dial_kmh);
    this.#showPlanning(display, display_age_s);
    this.#showSigns(display);
    this.#showTrack(display);
    this.#showQuestions(display);
    this.#showMessages(display);
    this.#national.show(display.objects, configuration.icons, this.#areas.spare);
    write(this.#areas.G13, display.clock ? clock(seconds) : "");
  }
}
