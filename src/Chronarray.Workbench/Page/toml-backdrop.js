import { make } from "./dom.js";

/** All of a line before its comment: any # there is inside a string. */
const BEFORE_COMMENT = /^(?:[^#"']|"(?:[^"\\]|\\.)*"|'[^']*')*(?=#)/;

/** @param {string} line */
function partsOf(line) {
  const code = line.includes("#") ? BEFORE_COMMENT.exec(line)?.[0] : undefined;
  return code === undefined ? [line] : [code, make("span", { className: "comment" }, line.slice(code.length))];
}

/**
 * Draws the spec's text behind the field in which it is typed, whose own letters are unseen. Long lines wrap, so
 * comments need their own colour, and the line at fault can be marked only by laying the text out.
 * @param {HTMLElement} backdrop
 * @param {string} toml
 * @param {number | null} faultLine counted from 1
 */
export function drawBackdrop(backdrop, toml, faultLine) {
  const text = document.createDocumentFragment();
  for (const [index, line] of toml.split("\n").entries()) {
    if (index + 1 === faultLine) text.append(make("mark", {}, ...partsOf(line), "\n"));
    else text.append(...partsOf(line), "\n");
  }
  text.normalize();
  backdrop.replaceChildren(text);
}
