// The lab's own signs for track conditions, by the numbers of ERA_ERTMS_015560 tables 62 and 63.

import { svg } from "./dom.js";

const PANTOGRAPH = "M3,4h11M8.5,4L14,12L8.5,20M4,20h9";
const BRAKE = "M12,2a6,6 0 1 0 0.01,0M5,15L19,1";
const SUPPLY = "M14,1L8,8h8L10,15";
const INTAKE = "M3,7h9M3,12h9M3,17h9";

// The grey symbol's number, the yellow one's, their words, the drawing and its label.
const CONDITIONS = [
  [1, null, "Pantograph lowered", "M5,14h14M12,14L19,17L12,20M7,20h10"],
  [2, 3, "Lower pantograph", `${PANTOGRAPH}M19,6v12M16,15l3,3l3,-3`],
  [4, 5, "Raise pantograph", `${PANTOGRAPH}M19,6v12M16,9l3,-3l3,3`],
  [6, 7, "Neutral section", "M2,15h6L17,6M17,15h5"],
  [8, 9, "End of neutral section", "M2,13h20M8,10v6M17,10v6"],
  [10, 11, "Non stopping area", "M8,3h8l5,5v8l-5,5h-8l-5,-5v-8zM6,18L18,6"],
  [12, null, "Radio hole", "M12,11v10M8,5a5,5 0 0 0 0,8M16,5a5,5 0 0 1 0,8M3,21L21,3"],
  [13, 14, "No magnetic shoe brake", BRAKE, "MG"],
  [15, 16, "No eddy current brake", BRAKE, "EDDY"],
  [17, 18, "No regenerative brake", BRAKE, "REG"],
  [19, 21, "Close air intake", `${INTAKE}M17,3v18`],
  [20, 22, "Open air intake", `${INTAKE}M12,12h9M18,9l3,3l-3,3`],
  [23, 24, "No traction system", SUPPLY, "0"],
  [25, 26, "AC 25 kV", SUPPLY, "25k"],
  [27, 28, "AC 15 kV", SUPPLY, "15k"],
  [29, 30, "DC 3 kV", SUPPLY, "3k"],
  [31, 32, "DC 1.5 kV", SUPPLY, "1.5k"],
  [33, 34, "DC 600/750 V", SUPPLY, "750"],
  [null, 35, "Sound horn", "M3,10v4h5l9,5V5l-9,5zM20,9v6"],
  [36, 37, "Tunnel stopping area", "M3,21V12a9,9 0 0 1 18,0v9M9,11h6v6h-6z"],
];
// The track condition of each symbol of the planning area. From PL25 on they follow in order.
const PLANNED = {
  1: 2, 2: 3, 3: 4, 4: 5, 5: 6, 6: 7, 7: 8, 8: 9, 9: 11, 10: 12, 11: 13, 12: 14, 13: 15, 14: 16, 15: 17, 16: 18,
  17: 19, 18: 20, 19: 21, 20: 22, 24: 35,
};
export const TUNNELS = [36, 37];

function tile(size, colour, words, d, label) {
  return svg(
    "svg", { viewBox: "-2 -2 28 28", width: size, height: size, class: `tile ${colour}`, role: "img", "aria-label": words },
    svg("title", {}, words), svg("rect", { x: -1.5, y: -1.5, width: 27, height: 27, rx: 3 }), svg("path", { d }),
    label && svg("text", { x: 12, y: 23.5 }, label),
  );
}

export function conditionSign(number, size = 32) {
  const known = CONDITIONS.find(([grey, yellow]) => number != null && (grey === number || yellow === number));
  const [, yellow, words, d, label] = known ?? [null, NaN, `Track condition ${number}`, "", String(number)];
  return tile(size, number === yellow ? "yellow" : "grey", words, d, label);
}

export const orderSign = (number) => conditionSign(PLANNED[number] ?? number - 2, 20);

export const crossingSign = () => tile(32, "red crossing", "Level crossing not protected", "M3,4L21,15M21,4L3,15M12,10v12");
