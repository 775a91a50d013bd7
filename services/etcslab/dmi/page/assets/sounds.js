// The sounds, made by Web Audio. A tune is a list of Hz and ms, where 0 Hz is silence.

const RATE_HZ = 22050;
const VOLUME = 0.2;
const FADE_SAMPLES = 60;
// The lab's own tunes stand in for the files of ERA_ERTMS_015560 chapter 14.
const CLICK = [[1800, 15]];
const ETCS = {
  info: { words: "Sinfo", tune: [[880, 120], [0, 40], [1320, 240]] },
  overspeed: { words: "S1, overspeed", tune: [[1200, 150], [0, 80], [1200, 150], [0, 80], [1200, 150]] },
  warning: { words: "S2, warning", tune: [[1000, 250], [750, 250]], repeats: true },
};

// An STM's file has a stand-in whose pitch follows from its name. It lasts for as long as the display has it.
function national({ identifier, value, tones, file }) {
  const named = file || tones?.map(([hz, ms]) => (hz ? `${hz} Hz for ${ms} ms` : `${ms} ms of silence`)).join(", ");
  const words = [named || `STM sound ${identifier ?? ""}`.trim(), value && `(${value})`].filter(Boolean).join(" ");
  if (tones?.length) return { words, tune: tones, repeats: value === "continuous" };
  const hz = 400 + 40 * ([...(file ?? "")].reduce((sum, letter) => sum + letter.codePointAt(0), 0) % 17);
  return { words, tune: [[hz, 200], [hz * 1.25, 200], [0, 100]], repeats: true };
}

// Each sound of a display, under a key that changes when it is to start anew.
function heard({ sounds, objects }) {
  return [
    ...sounds.map((name) => [name, ETCS[name]]),
    ...objects.filter(({ kind }) => kind === "sound").map((each) => [JSON.stringify(each), national(each)]),
  ];
}

export function heardWords(display) {
  const words = heard(display).map(([, sound]) => sound.words);
  return words.length ? `Sound: ${words.join("; ")}` : "";
}

// §5.4.1.5 and §8.2.3.4.7 h ask for Sinfo with these, and the display does not list it for them.
function notices({ acknowledgement, objects }) {
  const texts = objects.filter(({ kind, value }) => kind === "text" && value !== "auxiliary");
  return [acknowledgement, ...texts.map(({ serial, text }) => `${serial} ${text}`)].filter(Boolean);
}

function samples(tune) {
  const counts = tune.map(([, ms]) => Math.round((RATE_HZ * ms) / 1000));
  const buffer = new AudioBuffer({ length: Math.max(1, counts.reduce((sum, each) => sum + each)), sampleRate: RATE_HZ });
  const wave = buffer.getChannelData(0);
  let at = 0;
  tune.forEach(([hz], segment) => {
    for (let index = 0; index < counts[segment]; index++) {
      const fade = Math.min(1, index / FADE_SAMPLES, (counts[segment] - index) / FADE_SAMPLES);
      wave[at++] = VOLUME * fade * Math.sin((2 * Math.PI * hz * index) / RATE_HZ);
    }
  });
  return buffer;
}

export class Loudspeaker {
  #context = null;
  #playing = new Map();
  #noticed = null;

  // A browser plays nothing until the person has pressed something on the page.
  wake() {
    this.#context ??= new AudioContext();
    this.#context.resume();
  }

  #play({ tune, repeats = false }) {
    const source = new AudioBufferSourceNode(this.#context, { buffer: samples(tune), loop: repeats });
    source.connect(this.#context.destination);
    source.start();
    return source;
  }

  click() {
    if (this.#context) this.#play({ tune: CLICK });
  }

  // Null is silence.
  follow(display) {
    const wanted = new Map(display && this.#context ? heard(display) : []);
    for (const [key, source] of this.#playing) {
      if (wanted.has(key)) continue;
      source.stop();
      this.#playing.delete(key);
    }
    for (const [key, sound] of wanted) if (!this.#playing.has(key)) this.#playing.set(key, this.#play(sound));
    const before = this.#noticed;
    this.#noticed = display && notices(display);
    const isNew = before && this.#noticed?.some((each) => !before.includes(each));
    if (isNew && this.#context && !wanted.has("info")) this.#play(ETCS.info);
  }
}
