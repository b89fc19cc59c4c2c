/** The status of a request that no server answered. */
export const NO_ANSWER = 0;
export const BAD_REQUEST = 400;
export const NOT_FOUND = 404;

/** The server's refusal of a request. */
export class ApiError extends Error {
  /**
   * @param {string} message
   * @param {number} status
   */
  constructor(message, status) {
    super(message);
    this.status = status;
  }
}

/**
 * Gets a route, or with a body posts to it.
 * @param {string} route
 * @param {object} [body]
 */
export async function ask(route, body) {
  const request = body && {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify(body),
  };
  const response = await fetch(`api/${route}`, request).catch(() => {
    const message = "The workbench does not answer. Check that 'chronarray serve' still runs; your work is kept.";
    throw new ApiError(message, NO_ANSWER);
  });
  const answer = await response.json();
  if (!response.ok) throw new ApiError(answer.error, response.status);
  return answer;
}

/**
 * The part of a run that the server measures.
 * @param {Run} run
 */
export function essentials({ label, toml, design, result, front, remarks, note }) {
  return { label, toml, design, result, front, remarks, note };
}

/**
 * Makes a task run one call at a time. Calls that come meanwhile become one more, so it never lags behind them.
 * @param {() => Promise<void>} task
 */
export function coalesced(task) {
  let wanted = false;
  /** @type {Promise<void> | null} */
  let running = null;
  const drain = async () => {
    try {
      while (wanted) {
        wanted = false;
        await task();
      }
    } finally {
      running = null;
    }
  };
  return () => {
    wanted = true;
    running ??= drain();
    return running;
  };
}
