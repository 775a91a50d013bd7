// The sub-level windows of ERA_ERTMS_015560 §11, over areas D, F and G.
// The on-board opens some. The others are the page's own, and end in one action of the driver's.

import { html, redraw } from "./dom.js";
import { entry, field, key, menu, NUMBER } from "./entry.js";
import { sign } from "./symbols.js";
import { levelName } from "./words.js";

const LANGUAGES = { en: "English", de: "Deutsch", fr: "Français", es: "Español", it: "Italiano", sv: "Svenska" };
const MENUS = ["main", "override", "special", "settings"];
const SPEED = { ...NUMBER, pattern: "[1-5]?[0-9]?[05]|600", title: "0 to 600, in steps of 5" }; // 026 §A.3.11
const of = (frame, kind) => frame.display.objects.filter((each) => each.kind === kind);
const titleOf = (frame, kind, nid) =>
  of(frame, "ntc_title").find((each) => each.value === kind && each.nid_stm === nid)?.text ?? `STM ${nid}`;

function dataView(frame) {
  const { display, desk } = frame;
  const rows = [
    ["Driver ID", frame.driver_id],
    ["Train running number", desk?.running_number],
    ["Level", display.level && levelName(display.level, display.nid_ntc)],
    ["Train data", display.train_data_valid ? "valid" : "not valid"],
    ["Length (m)", desk?.train_data?.length_m],
    ["Maximum speed (km/h)", desk?.train_data?.max_speed_kmh],
    ["Brake percentage", desk?.train_data?.brake_percentage],
    ...of(frame, "radio_network").map((each) => ["Radio network ID", each.text]),
    ...of(frame, "balise_cover").map((each, index) => [`VBC #${index + 1} set code`, each.identifier]),
  ].filter(([, value]) => value || value === 0);
  const national = of(frame, "ntc_view");
  for (const nid of new Set(national.map((each) => each.nid_stm))) {
    const own = national.filter((each) => each.nid_stm === nid);
    rows.push([titleOf(frame, "ntc_view", nid)], ...own.map((each) => [each.text, each.value]));
  }
  return rows;
}

// §11.3.12 and §11.3.13
function coverWindow(title, action) {
  const rules = { ...NUMBER, maxlength: 8, pattern: "[0-9]+", title: "0 to 16777215" };
  return { title: () => title, draw: ({ form }) => form(action, [field("VBC code", "value", "", rules)], (values) => values) };
}

// `basis` is what a window shows of a frame. It is drawn anew when that changes.
const WINDOWS = {
  main: {
    title: () => "Main",
    basis: (frame) => frame.display.mode === "SH",
    draw: ({ does, opens }, shunting) => menu( // Table 33
      does("Start", "start"), opens("Driver ID", "enter_driver_id", "driver_id"),
      does("Train data", "open_train_data"), null,
      opens("Level", "select_level", "level"), opens("Train running number", "enter_running_number", "running_number"),
      shunting ? does("Exit Shunting", "exit_shunting") : does("Shunting", "shunting"), does("Non-Leading", "non_leading"),
      does("Maintain Shunting", "maintain_shunting"), opens("Radio data", "enter_radio_network", "rbc_contact"),
    ),
  },
  override: { title: () => "Override", draw: ({ does }) => menu(does("EOA", "override")) },
  special: {
    title: () => "Special",
    draw: ({ does }) => menu(
      does("Slippery rail", "set_adhesion", { value: "slippery" }),
      does("Non slippery rail", "set_adhesion", { value: "normal" }),
      does("SR speed / distance", "open_sr_limits"),
      does("Train integrity", "confirm_integrity"),
    ),
  },
  settings: {
    title: () => "Settings",
    draw: ({ opens }) => menu(
      opens("Language", "select_language", "language"), null,
      opens("Set VBC", "set_cover", "set_cover"), opens("Remove VBC", "remove_cover", "remove_cover"),
    ),
  },
  set_cover: coverWindow("Set VBC", "set_cover"),
  remove_cover: coverWindow("Remove VBC", "remove_cover"),
  sr_limits: {
    title: () => "SR speed / distance",
    draw: ({ form }) => {
      // A field that is left empty keeps the value that the on-board has.
      const optional = { required: false, placeholder: "as is" };
      const distance = { ...NUMBER, ...optional, pattern: "[0-9]{1,5}|100000", title: "0 to 100000" };
      const fields = [
        field("SR speed (km/h)", "speed_kmh", "", { ...SPEED, ...optional }),
        field("SR distance (m)", "distance_m", "", distance),
      ];
      const filled = (values) => Object.fromEntries(Object.entries(values).filter(([, value]) => value));
      return form("validate_sr_limits", fields, (values) => ({ data: filled(values) }));
    },
  },
  language: {
    title: () => "Language",
    draw: ({ does }) => menu(...Object.entries(LANGUAGES).map(([value, name]) => does(name, "select_language", { value }))),
  },
  driver_id: {
    title: () => "Driver ID",
    draw: ({ form, frame }) => {
      const rules = { required: true, maxlength: 16, pattern: "[ -~\\xa0-\\xff]+", title: "Up to 16 Latin characters" };
      return form("enter_driver_id", [field("Driver ID", "value", frame.driver_id, rules)], (values) => values);
    },
  },
  running_number: {
    title: () => "Train running number",
    draw: ({ form, frame }) => {
      const rules = { ...NUMBER, maxlength: 8, pattern: "[0-9]+", title: "Up to 8 digits" };
      const fields = [field("Train running number", "value", frame.desk?.running_number, rules)];
      return form("enter_running_number", fields, (values) => values);
    },
  },
  level: {
    title: () => "Level",
    basis: (frame) => frame.desk?.stms.map((each) => each.nid_stm) ?? [],
    draw: ({ does }, ntcs) => menu(
      ...["L1", "L2", "L3", "L0"].map((level) => does(levelName(level), "select_level", { level })),
      ...ntcs.map((nid_ntc) => does(levelName("NTC", nid_ntc), "select_level", { level: "NTC", nid_ntc })),
    ),
  },
  rbc_contact: {
    title: () => "Radio data",
    draw: ({ does, opens }) => menu(
      does("Contact RBC", "contact_rbc"), opens("Enter RBC data", "contact_rbc", "rbc_data"),
      opens("Radio network ID", "enter_radio_network", "radio_network"),
    ),
  },
  rbc_data: {
    title: () => "RBC data",
    draw: ({ form }) => {
      // 026 §7.5.1.86 and §7.5.1.96
      const country = { ...NUMBER, pattern: "[0-9]{1,3}|10[01][0-9]|102[0-3]", title: "0 to 1023" };
      const pattern = "[0-9]{1,4}|1[0-5][0-9]{3}|16[0-2][0-9]{2}|163[0-7][0-9]|1638[0-2]";
      const rbc = { ...NUMBER, pattern, title: "0 to 16382" };
      const fields = [field("Country (NID_C)", "nid_c", "", country), field("RBC (NID_RBC)", "nid_rbc", "", rbc)];
      return form("contact_rbc", fields, ({ nid_c, nid_rbc }) => ({ value: `${nid_c}/${nid_rbc}` }));
    },
  },
  radio_network: {
    title: () => "Radio network ID",
    draw: ({ form }) => {
      const rules = { ...NUMBER, maxlength: 6, pattern: "[0-9]+", title: "Up to 6 digits" };
      return form("enter_radio_network", [field("Network", "value", "", rules)], (values) => values);
    },
  },
  train_data: {
    title: () => "Train data",
    draw: ({ form, frame }) => {
      const known = frame.desk && (frame.desk.train_data ?? { length_m: 200, max_speed_kmh: 160 });
      // 026 §A.3.11
      const length = { ...NUMBER, pattern: "[1-3]?[0-9]{1,3}|40[0-8][0-9]|409[0-5]", title: "0 to 4095" };
      const fields = [
        field("Length (m)", "length_m", known?.length_m, length),
        field("Maximum speed (km/h)", "max_speed_kmh", known?.max_speed_kmh, SPEED),
      ];
      return form("validate_train_data", fields, (data) => ({ data }));
    },
  },
  ntc_selection: {
    title: () => "NTC data entry selection",
    basis: (frame) => of(frame, "ntc_selection").map((each) => each.nid_stm),
    draw: ({ does }, stms) => [
      menu(...stms.map((nid_stm) => does(`STM ${nid_stm}`, "select_ntc_data", { nid_stm }))),
      html("div", { class: "confirm" }, does("End of data entry", "end_ntc_data")),
    ],
  },
  ntc_data: {
    title: (frame) => titleOf(frame, "ntc_field", of(frame, "ntc_field")[0]?.nid_stm),
    basis: (frame) => of(frame, "ntc_field"),
    draw: ({ form }, items) => {
      // 035 §15.2.1.4
      const fields = items.map((each) => field(each.text, each.identifier, each.value, { maxlength: 10 }, each.choices));
      return form("validate_ntc_data", fields, (data) => ({ data, nid_stm: items[0].nid_stm }));
    },
  },
  data_view: {
    title: () => "Data view",
    basis: dataView,
    draw: (_, rows) => html(
      "dl", { tabindex: 0 },
      rows.flatMap(([label, value]) => [html("dt", { class: value === undefined && "part" }, label), html("dd", {}, value)]),
    ),
  },
};

export class Windows {
  element = html("div", { id: "window", role: "dialog", "aria-labelledby": "window-title" });
  #chosen = [];
  #situation = "";
  #frame = null;
  #act;
  #refresh;

  constructor(act, refresh) {
    this.#act = act;
    this.#refresh = refresh;
  }

  // The on-board's own window. Baseline 2 asks for Specific NTC Data without one.
  get #given() {
    return of(this.#frame, "ntc_field").length ? "ntc_data" : this.#frame.display.window;
  }

  get #isFree() {
    return this.#given === "default" || MENUS.includes(this.#given);
  }

  get #closesItself() {
    return this.#isFree || this.#chosen.length > 0;
  }

  #offers(action) {
    return this.#frame.display.offers.includes(action);
  }

  // In an STM's modes the on-board opens and closes the menus itself.
  open(name) {
    if ((!this.#isFree && MENUS.includes(name)) || this.#chosen.at(-1) === name) return;
    if (MENUS.includes(name) && this.#offers("open_menu")) return void this.#act({ action: "open_menu", value: name });
    this.#chosen.push(name);
    this.#refresh();
  }

  close() {
    if (!this.#chosen.length && this.#offers("close_window")) return void this.#act({ action: "close_window" });
    if (!this.#closesItself || this.element.hidden) return;
    // In Stand By the on-board keeps its main window, which the page then puts aside.
    if (!this.#chosen.pop()) this.#chosen.push("default");
    this.#refresh();
  }

  #tools(frame) {
    const finish = (action, details) => {
      this.#act({ action, ...details });
      if (this.#chosen.length && this.#chosen.at(-1) !== "default") this.close();
    };
    return {
      frame,
      does: (label, action, details) => key(label, action, () => finish(action, details)),
      opens: (label, needs, name) => key(label, needs, () => this.open(name)),
      form: (action, fields, details) => entry(action, fields, (values) => finish(action, details(values))),
    };
  }

  // Says whether the window is another than before.
  show(frame) {
    this.#frame = frame;
    const situation = `${frame.activity} ${this.#given}`;
    if (situation !== this.#situation) [this.#situation, this.#chosen] = [situation, []];
    const name = this.#chosen.at(-1) ?? this.#given;
    const kind = WINDOWS[name];
    const basis = kind?.basis?.(frame);
    const title = kind?.title(frame);
    this.element.hidden = !kind;
    return redraw(this.element, [name, title, basis, situation], () => {
      if (!kind) return [];
      const close = key(sign("close", "Close"), this.#closesItself ? "" : "close_window", () => this.close());
      close.classList.add("close");
      return [html("h2", { id: "window-title" }, title), kind.draw(this.#tools(frame), basis), close].flat();
    });
  }
}
