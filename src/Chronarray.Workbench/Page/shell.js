import { make } from "./dom.js";

/** A browser gives no sign that a download has begun, so its address is kept this long. */
const DOWNLOAD_WAIT_MS = 60_000;

/**
 * An element of the page, checked to be of the type that the code takes it for.
 * @template {HTMLElement} Type
 * @param {string} id
 * @param {new () => Type} type
 */
export function part(id, type) {
  const element = document.getElementById(id);
  if (element instanceof type) return element;
  throw new Error(`The page has no ${id}.`);
}

/**
 * @param {string} id
 * @param {() => unknown} action
 */
export function onClick(id, action) {
  part(id, HTMLElement).addEventListener("click", () => void action());
}

/**
 * Shows messages above the results; none clears them.
 * @param {string[]} messages
 */
export function tell(messages, isBad = false) {
  part("notice-text", HTMLElement).replaceChildren(...messages.map((message) => make("p", {}, message)));
  const notice = part("notice", HTMLElement);
  notice.hidden = messages.length === 0;
  notice.className = isBad ? "bad" : "";
}

/** @param {unknown} error */
export function complain(error) {
  tell([error instanceof Error ? error.message : String(error)], true);
}

/**
 * Marks one of two buttons as the chosen tab.
 * @param {string} first
 * @param {string} second
 * @param {boolean} isSecond
 */
export function chooseTab(first, second, isSecond) {
  part(first, HTMLElement).ariaPressed = String(!isSecond);
  part(second, HTMLElement).ariaPressed = String(isSecond);
}

/** Waits, which also lets the browser draw. */
export function pause(ms = 0) {
  return new Promise((resolve) => setTimeout(resolve, ms));
}

/**
 * @param {string} name
 * @param {BlobPart} content
 */
export function saveFile(name, content) {
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_WAIT_MS);
}
