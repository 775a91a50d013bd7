// Areas E5 to E9: the text messages, ERA_ERTMS_015560 §8.2.3.4.

import { html } from "./dom.js";
import { styled } from "./national.js";

const said = (words, text) => (text ? `${words}: ${text}` : words);

const WORDS = {
  text: ({ text }) => text,
  stm_text: ({ text }) => text,
  stm_failed: ({ nid_stm }) => `STM ${nid_stm} failed`,
  stm_not_available: ({ nid_stm }) => `STM ${nid_stm} is not available`,
  stm_needs_data: ({ nid_stm }) => `STM ${nid_stm} needs data`,
  stm_brake_demand: ({ nid_stm }) => `STM ${nid_stm} brake demand`,
  test_request: ({ nid_stm, text }) => said(`STM ${nid_stm} asks for a test`, text),
  test_result: ({ nid_stm, text, value }) => said(`STM ${nid_stm} test ${value === "ok" ? "passed" : "failed"}`, text),
};

const isMinor = ({ kind, group, value }) => (kind === "stm_text" ? group === 2 : value === "auxiliary");
// A failure is acknowledged before any other text, so it stands first.
const rank = (each) => (each.kind === "stm_failed" ? 0 : 1 + isMinor(each));
const newestFirst = (one, other) => (other.serial - one.serial) * (rank(one) ? 1 : -1);

// The STM's texts in the order that the display gives, if it gives one.
function nationalTexts(objects, listed) {
  if (!listed) return objects;
  const left = [...objects];
  return listed.map((text) => {
    const index = left.findIndex((each) => each.text === text);
    return index < 0 ? { kind: "stm_text", text } : left.splice(index, 1)[0];
  });
}

// From the top down. One that is to be acknowledged stands alone (§8.2.3.4.8), where the display tells which it is.
export function messagesOf({ objects, stm_texts, acknowledgement }) {
  const all = objects.filter(({ kind }) => kind in WORDS).sort((one, other) => rank(one) - rank(other) || newestFirst(one, other));
  const national = nationalTexts(all.filter(({ kind }) => kind === "stm_text"), stm_texts);
  const messages = [...all.filter(({ kind }) => kind !== "stm_text"), ...national].sort((one, other) => rank(one) - rank(other));
  if (acknowledgement !== "text" || all.some(({ kind }) => kind === "text")) return messages;
  if (messages[0]?.kind === "stm_failed") return messages.slice(0, 1);
  return national.length === 1 ? national : messages;
}

export const messageLine = (each) => styled(html("li", { class: isMinor(each) && "minor" }, WORDS[each.kind](each)), each);
