// The areas of the grid of 640 by 480 cells, ERA_ERTMS_015560 §6.3. Each is x, y, width and height.

const row = (names, x, y, width, height) =>
  names.split(" ").map((name, index) => [name, [x + index * width, y, width, height]]);
const column = (names, x, y, width, height) =>
  names.split(" ").map((name, index) => [name, [x, y + index * height, width, height]]);

// A touch screen has these 15 cells lower. `spare` is the lab's own, for STM objects that come without cells.
const COMMON = [
  ["A1", [0, 0, 54, 54]], ["A2", [0, 54, 54, 30]], ["A3", [0, 84, 54, 191]], ["A4", [0, 275, 54, 25]],
  ["B", [54, 0, 280, 300]], ["B6", [62, 256, 36, 36]], ...row("B3 B4 B5", 140, 256, 36, 36), ["B7", [290, 256, 36, 36]],
  ["C2", [54, 300, 111, 50]], ["C1", [165, 300, 58, 50]], ...row("C5 C6 C7", 223, 300, 37, 50),
  ...column("C8 C9 E1 E2", 0, 300, 54, 25),
  ["D", [334, 0, 246, 300]], ["spare", [340, 6, 234, 288]],
  ...row("G1 G2 G3 G4", 334, 300, 49, 50), ["G5", [530, 300, 50, 50]],
  ...row("G6 G7 G8 G9", 334, 350, 49, 50), ["G10", [530, 350, 50, 50]],
];

export const AREAS = {
  touch: Object.fromEntries([
    ...COMMON.map(([name, [x, y, ...size]]) => [name, [x, y + 15, ...size]]),
    ...column("E3 E4", 0, 415, 54, 25), ["E5", [54, 365, 234, 100]], ...column("E10 E11", 288, 365, 46, 50),
    ["G11", [334, 415, 63, 50]], ["G12", [397, 415, 120, 50]], ["G13", [517, 415, 63, 50]],
    ...column("F1 F2 F3 F4 F5", 580, 15, 60, 50),
    ["D12", [334, 15, 40, 15]], ["D9", [334, 300, 40, 15]], ["question", [335, 65, 244, 50]],
  ]),
  soft_keys: Object.fromEntries([
    ...COMMON,
    ["E3", [0, 400, 54, 30]], ["E5", [54, 350, 234, 80]], ...column("E10 E11", 288, 350, 46, 40),
    ["G11", [334, 400, 63, 30]], ["G12", [397, 400, 120, 30]], ["G13", [517, 400, 63, 30]],
    ...row("F1 F2 F3 F4 F5 F6 F7 F8 F9 F10", 0, 430, 64, 50),
    ...column("H3 H4 H5 H6", 600, 92, 40, 64), ["H7", [600, 348, 40, 82]], ["question", [335, 100, 244, 50]],
  ]),
};

// Where each button is: §8.2.3.4.7 and §8.3.10.
export const KEYS = {
  touch: { up: "E10", down: "E11", nearer: "D9", further: "D12" },
  soft_keys: { up: "H5", down: "H6", nearer: "F10", further: "F9" },
};

export function place(element, [left, top, width, height]) {
  for (const [side, cells] of Object.entries({ left, top, width, height })) element.style[side] = `${cells}px`;
  return element;
}
