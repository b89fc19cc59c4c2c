/** The server's refusal of a request. Its status is 0 when no server answered. */
export class ApiError extends Error {
  /** @param {string} message @param {number} status */
  constructor(message, status) {
    super(message);
    this.status = status;
  }
}

/** Gets a route, or with a body posts to it. @param {string} route @param {object} [body] */
export async function ask(route, body) {
  const response = await fetch(
    `api/${route}`,
    body && { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) },
  ).catch(() => {
    throw new ApiError(
      "The workbench does not answer. Check that 'chronarray serve' still runs; your work is kept.",
      0,
    );
  });
  const answer = await response.json();
  if (!response.ok) throw new ApiError(answer.error, response.status);
  return answer;
}

/** The part of a run that the server measures. @param {Run} run */
export function essentials({ label, toml, design, result, front, remarks, note }) {
  return { label, toml, design, result, front, remarks, note };
}

/** Makes a task run one call at a time. Calls that come meanwhile become one more, so it never lags behind them. @param {() => Promise<void>} task */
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
    return (running ??= drain());
  };
}
