"use strict";
// Data reaches the page only through these functions, as text nodes and attribute values.

function visible(text) {
  // A control character could hide or reorder the words around it.
  return String(text).replace(/(?!\n)[\p{Cc}\p{Cf}\p{Cs}]/gu, (character) => {
    const digits = character.codePointAt(0).toString(16);
    return digits.length <= 2 ? `\\x${digits.padStart(2, "0")}` : `\\u${digits.padStart(4, "0")}`;
  });
}

function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("--")) node.style.setProperty(name, value);
    else if (typeof value === "function") node.addEventListener(name, value);
    else if (value !== null && value !== false) node.setAttribute(name, value === true ? "" : visible(value));
  }
  for (const child of children.flat(Infinity)) {
    if (child || child === 0) node.append(child instanceof Node ? child : visible(child));
  }
  return node;
}

function element(tag, attributes = {}, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

function shape(tag, attributes = {}, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

function table(kind, headings, rows) {
  const head = element("tr", {}, headings.map((heading) => element("th", { scope: "col" }, heading)));
  return element("table", { class: kind }, element("thead", {}, head), element("tbody", {}, rows));
}

function cells(...contents) {
  return element("tr", {}, contents.map((content) => element("td", {}, content)));
}

function badge(verdict, words = verdict[0].toUpperCase() + verdict.slice(1)) {
  return element("span", { class: `badge ${verdict}` }, words);
}

function muted(...children) {
  return element("span", { class: "muted" }, children);
}

function seconds(timeUs) {
  return `${Number((timeUs / 1e6).toFixed(6))} s`;
}
