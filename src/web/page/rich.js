// A cell's text with its subscripts.

import { make } from "./dom.js";

/** @param {import("./cells.js").Cell | undefined} cell @returns {(Node | string)[]} */
export function rich(cell) {
  if (!cell?.runs?.length) return [cell?.text ?? ""];
  return cell.runs.map(({ text, italic, level }) => {
    const run = italic ? make("i", {}, text) : text;
    return level === "subscript" ? make("sub", {}, run) : level === "superscript" ? make("sup", {}, run) : run;
  });
}

/** @param {import("./cells.js").Cell} cell @returns {HTMLElement} */
export const symbol = (cell) => make("span", { className: "symbol" }, ...rich(cell));
