import { tell } from "./shell.js";

/**
 * @template Value
 * @param {IDBRequest<Value>} request
 * @returns {Promise<Value>}
 */
function settled(request) {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

function warn() {
  tell(
    ["This browser can't store your work, so a reload would lose it. Download what you need, or delete some runs."],
    true,
  );
  return null;
}

async function open() {
  const opening = indexedDB.open("chronarray", 1);
  opening.onupgradeneeded = () => ["runs", "state"].forEach((name) => opening.result.createObjectStore(name));
  return settled(opening);
}

const database = await open().catch(warn);

/**
 * Stores a value, or for undefined deletes it.
 * @param {"runs" | "state"} shelf
 * @param {string} key
 * @param {unknown} value
 */
export function keep(shelf, key, value) {
  const transaction = database?.transaction(shelf, "readwrite");
  if (!transaction) return;
  transaction.onabort = warn;
  if (value === undefined) transaction.objectStore(shelf).delete(key);
  else transaction.objectStore(shelf).put(value, key);

  // The page may be reloaded next, so the write must not wait.
  transaction.commit();
}

/** @param {string} key */
export async function recall(key) {
  return database ? settled(database.transaction("state").objectStore("state").get(key)) : undefined;
}

/** @returns {Promise<Run[]>} */
export async function recallRuns() {
  /** @type {Run[]} */
  const runs = database ? await settled(database.transaction("runs").objectStore("runs").getAll()) : [];
  return runs.sort((a, b) => a.made - b.made);
}
