// The message sequence chart: a list of records, each drawn across the lifelines and opening on its fields.

const LIFELINES = ["Operator", "Track", "RBC", "Train", "Driver", "On-board", "STM", "Recorder"];
const STREAMS = {
  odometer: { words: "odometer messages" },
  speed: { words: "changes of the displayed speed" },
  loop: { words: "repetitions of the loop message" },
  routine: { words: "general, speed and symbol records", layer: "records" },
  sync: { words: "sync telegrams", layer: "bus" },
  multicast: { words: "odometer and start-up telegrams", layer: "bus" },
  idle: { words: "idle telegrams", layer: "bus" },
  overheard: { words: "telegrams heard by the monitor", layer: "bus" },
  probe: { words: "station probes and answers", layer: "bus" },
  overflow: { words: "records past the size of a chart, which are in the trace" },
};
const LAYERS = { setup: "Set-up", bus: "Safety layers", records: "Juridical records", lab: "The lab's orders" };
const LAYER_OF_INTERFACE = { BUS: "bus", TCP: "bus", JRU: "records", LAB: "lab" };

function readRow([number, timeUs, content]) {
  if (!Array.isArray(content)) return { number, timeUs, folded: content };
  const [sender, receiver, channel, label, words, parts, raw] = content;
  // An operator's answer is evidence, although it travels with the lab's orders.
  const layer = sender === "Operator" ? undefined : LAYER_OF_INTERFACE[channel.split(" ")[0]];
  return { number, timeUs, sender, receiver, channel, label, words, parts, raw, layer };
}

function fieldsOf(row) {
  const tables = row.parts.map(([heading, fields]) => {
    const headings = fields[0]?.length === 2 ? ["Name", "Value"] : ["Variable", "Bits", "Value", "Meaning"];
    const made = table(`part of-${headings.length}`, headings, fields.map((field) => cells(...field)));
    made.prepend(element("caption", {}, heading));
    return made;
  });
  const bytes = row.raw.match(/../g);
  return element("div", { class: "fields" },
    bytes && element("p", { class: "raw" }, muted(`${bytes.length} bytes `), element("code", {}, bytes.join(" "))),
    tables);
}

function lanes(lifelines, ...children) {
  return element("span", { class: "lanes" }, lifelines.map(() => element("i")), children);
}

class SequenceChart {
  constructor(rows, result) {
    this.rows = rows.map(readRow);
    this.device = { stm: "STM", rbc: "RBC" }[result.side] ?? "On-board";
    this.citations = new Map();
    this.headings = [];
    let cited = 0;
    for (const step of result.steps) {
      const last = this.headings.at(-1);
      const isNew = step.phase !== "steps" || !last || (step.label !== last.step.label && !step.label.startsWith(`${last.step.label}.`));
      if (step.phase !== "setup" && step.time_us !== null && isNew && !isFinding(step)) this.headings.push({ step, after: cited });
      for (const check of step.checks.filter((each) => each.record !== null)) {
        this.citations.set(check.record, [...(this.citations.get(check.record) ?? []), { step, check }]);
        if (check.kind === "expect") cited = Math.max(cited, check.record);
      }
    }
    const start = this.headings[0];
    for (const row of this.rows) row.setup = !start || !this.follows(row, start);
    this.shown = { setup: !start, bus: false, records: false, lab: false };
    this.switches = new Map(Object.keys(LAYERS).map((layer) => [layer, this.switchFor(layer)]));
    this.body = element("div", { class: "scrolls" });
    const offered = Object.keys(LAYERS).filter((layer) => this.rows.some((row) => row.layer === layer || row[layer]));
    this.node = element("div", { class: "sequence" },
      element("p", { class: "switches" }, muted("Also show"),
        offered.map((layer) => element("label", {}, this.switches.get(layer), ` ${LAYERS[layer]}`)),
        muted("A step's time is that of its last input.")),
      this.body);
    this.draw();
  }

  switchFor(layer) {
    const change = (event) => {
      this.shown[layer] = event.target.checked;
      this.draw();
    };
    return element("input", { type: "checkbox", name: layer, checked: this.shown[layer], change });
  }

  // Many records share an instant in virtual time. Those up to an earlier step's output are that step's.
  follows(row, { step, after }) {
    return row.timeUs > step.time_us || (row.timeUs === step.time_us && row.number > after);
  }

  isShown(row) {
    const decides = this.citations.get(row.number)?.some(({ step }) => step.phase !== "setup" || this.shown.setup);
    return decides || ((this.shown.setup || !row.setup) && (!row.layer || this.shown[row.layer]));
  }

  lifelinesOf(rows) {
    const names = new Set(rows.flatMap((row) => (row.sender ? [row.sender, row.receiver] : [])));
    names.add("On-board");
    const stms = [...names].filter((name) => name.startsWith("STM "));
    if (stms.length) names.delete("STMs");
    const rank = (name) => LIFELINES.findIndex((kind) => name.startsWith(kind));
    return [...names].sort((a, b) => rank(a) - rank(b) || a.localeCompare(b, "en", { numeric: true }));
  }

  drawing(row, lifelines) {
    if (!row.sender) return lanes(lifelines, element("span", { class: "order" }, row.label));
    const place = (name) => (name === "STMs" ? lifelines.findLastIndex((each) => each.startsWith("STM")) : lifelines.indexOf(name));
    const [from, to] = [place(row.sender), place(row.receiver)];
    const kind = from === to ? "note" : from < to ? "arrow right" : "arrow left";
    const where = { "--from": Math.min(from, to), "--span": Math.abs(to - from) };
    return lanes(lifelines,
      element("span", { class: "unseen" }, from === to ? `${row.sender}: ` : `${row.sender} to ${row.receiver}: `),
      element("span", { class: kind, title: row.label, ...where }, element("span", {}, row.label)));
  }

  record(row, lifelines) {
    const citations = this.citations.get(row.number) ?? [];
    const marks = new Map(citations.map(({ step, check }) => [`${check.verdict} ${step.label}`, badge(check.verdict ?? "undecided", stepName(step))]));
    const toggle = ({ target }) => target.children.length === 1 && target.append(fieldsOf(row));
    return element("details", { class: `record ${row.layer ?? ""}`, "data-record": row.number, toggle },
      element("summary", { class: "line" },
        element("span", { class: "number" }, row.number),
        element("span", { class: "number" }, (row.timeUs / 1e6).toFixed(3)),
        this.drawing(row, lifelines),
        element("span", { class: "words", title: row.words }, [...marks.values()], muted(row.channel), " ", row.words)));
  }

  fold(counts, lifelines) {
    const words = Object.entries(counts).map(([stream, count]) => `${count} × ${STREAMS[stream].words}`).join(", ");
    return words && element("div", { class: "line fold" }, lanes(lifelines),
      element("span", { class: "words", title: words }, `folded: ${words}`));
  }

  draw() {
    const rows = this.rows.filter((row) => this.isShown(row));
    const lifelines = this.lifelinesOf(rows);
    const headings = [...this.headings];
    const lines = [];
    let counts = {};
    const add = (line) => {
      lines.push(this.fold(counts, lifelines), line);
      counts = {};
    };
    const head = ({ step }) => element("div", { class: "step" },
      element("span", { class: "number" }, (step.time_us / 1e6).toFixed(3)),
      element("span", {}, step.phase === "steps" && element("b", {}, `Time of step ${step.label} `), step.title));
    for (const row of rows) {
      while (headings.length && this.follows(row, headings[0])) add(head(headings.shift()));
      if (!row.folded) add(this.record(row, lifelines));
      for (const [stream, count] of Object.entries(row.folded ?? {})) {
        if (!STREAMS[stream].layer || this.shown[STREAMS[stream].layer]) counts[stream] = (counts[stream] ?? 0) + count;
      }
    }
    add(headings.map(head));
    const parties = lifelines.map((name) => element("span", { class: name.startsWith(this.device) ? "device" : null }, name));
    this.body.replaceChildren(element("div", { class: "chart", role: "group", "aria-label": "Message sequence chart", "--lifelines": lifelines.length },
      element("div", { class: "line head" }, element("span", { class: "number" }, "Record"), element("span", { class: "number" }, "Time, s"),
        element("span", { class: "parties" }, parties), element("span", { class: "words" }, "Interface and content")),
      lines));
  }

  reveal(number) {
    const find = () => this.body.querySelector(`[data-record="${Number(number)}"]`);
    if (!find()) this.switches.get("setup").click();
    const record = find();
    record.open = true;
    record.scrollIntoView({ block: "center" });
    record.firstChild.focus({ preventScroll: true });
  }

  cite(number) {
    if (!this.rows.some((row) => row.number === number && !row.folded)) return muted(`record ${number}`);
    return element("button", { type: "button", class: "cite", click: () => this.reveal(number) }, `record ${number}`);
  }
}
