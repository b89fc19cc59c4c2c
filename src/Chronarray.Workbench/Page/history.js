/** The browser stores the steps with their run, so a large array keeps fewer. */
const MOST_STEPS = 100;
const MOST_CHARACTERS = 8e6;

/**
 * Notes a run's design before an edit changes it. What was undone can then no longer be redone.
 * @param {Run} run
 */
export function remember(run) {
  if (!run.design) return;
  const most = Math.min(MOST_STEPS, Math.ceil(MOST_CHARACTERS / run.design.length));
  run.earlier = [...(run.earlier ?? []), run.design].slice(-most);
  run.later = [];
}

/**
 * Gives a run the design one step earlier or later.
 * @param {Run} run
 * @param {"earlier" | "later"} toward
 * @returns {boolean} whether there was such a step
 */
export function step(run, toward) {
  const design = run[toward]?.pop();
  if (!design || !run.design) return false;
  (run[toward === "earlier" ? "later" : "earlier"] ??= []).push(run.design);
  run.design = design;
  return true;
}

/**
 * Which way a key asks to go. A field that is typed in keeps these keys for its own text.
 * @param {KeyboardEvent} event
 */
export function stepAskedBy(event) {
  const { target } = event;
  const isTyping =
    target instanceof HTMLTextAreaElement ||
    (target instanceof HTMLInputElement && ["text", "number"].includes(target.type));
  if (isTyping || event.altKey || !(event.ctrlKey || event.metaKey)) return null;

  // A keyboard without Latin letters still has these keys in their usual places.
  const letter = /^[a-z]$/i.test(event.key) ? event.key.toUpperCase() : event.code.replace("Key", "");
  if (letter === "Z") return event.shiftKey ? "later" : "earlier";
  return letter === "Y" ? "later" : null;
}
