// Areas E5 to E9: the text messages, ERA_ERTMS_015560 §8.2.3.4.

import { html } from "./dom.js";
import { styled } from "./national.js";

const SECOND_GROUP = 512; // 058 §8.1.50
const said = (words, text) => (text ? `${words}: ${text}` : words);

const WORDS = {
  text: ({ text }) => text,
  track_condition: ({ text, identifier }) => text || `Track condition TC${identifier}`,
  track_ahead_free: () => "Is the track ahead free? Confirm under Special",
  geographical_position: ({ position }) => `Position km ${(position / 1000).toFixed(3)}`,
  stm_text: ({ text }) => text,
  stm_failed: ({ nid_stm }) => `STM ${nid_stm} failed`,
  stm_not_available: ({ nid_stm }) => `STM ${nid_stm} is not available`,
  stm_needs_data: ({ nid_stm }) => `STM ${nid_stm} needs data`,
  stm_brake_demand: ({ nid_stm }) => `STM ${nid_stm} brake demand`,
  test_request: ({ nid_stm, text }) => said(`STM ${nid_stm} asks for a test`, text),
  test_result: ({ nid_stm, text, value }) => said(`STM ${nid_stm} test ${value === "ok" ? "passed" : "failed"}`, text),
};

const isMinor = ({ kind, attribute, value }) =>
  kind === "stm_text" ? Boolean(attribute & SECOND_GROUP) : value === "auxiliary";

export const isMessage = ({ kind }) => kind in WORDS;

// A failure is acknowledged before any other text, so it stands first.
export function messageList(objects) {
  const rank = (each) => (each.kind === "stm_failed" ? 0 : 1 + isMinor(each));
  const newestFirst = (one, other) => (other.serial - one.serial) * (rank(one) ? 1 : -1);
  return [...objects]
    .sort((one, other) => rank(one) - rank(other) || newestFirst(one, other))
    .map((each) => styled(html("li", { class: isMinor(each) && "minor" }, WORDS[each.kind](each)), each.attribute));
}
