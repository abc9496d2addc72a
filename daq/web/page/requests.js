// What the operating phone sends. Each gives null where the service did not answer.

const PATIENCE_S = { pairing: 3, commands: 10, photos: 90 };
const GONE = 404;

async function ask(route, query, options) {
  const giveUp = new AbortController();
  const timer = setTimeout(() => giveUp.abort(), 1000 * PATIENCE_S[route]);
  try {
    // With the page's own policy, no-referrer, some browsers would send "null" as the origin.
    const how = { signal: giveUp.signal, referrerPolicy: "same-origin", ...options };
    const response = await fetch(`${route}?${new URLSearchParams(query)}`, how);
    if (response.ok) return await response.json();
    return { refusal: await response.text(), isRevoked: response.status === GONE };
  } catch {
    return null;
  } finally {
    clearTimeout(timer);
  }
}

/** `isLive` tells the service that its alarms are being shown here. */
export const askStanding = (isLive) => ask("pairing", isLive ? { live: 1 } : {});
export const pair = () => ask("pairing", {}, { method: "POST" });
export const sendPhoto = (file, query) => ask("photos", query, { method: "POST", body: file });

export function sendCommand(command) {
  const headers = { "Content-Type": "application/json" };
  return ask("commands", {}, { method: "POST", headers, body: JSON.stringify(command) });
}

/** crypto.randomUUID is missing over plain HTTP. */
export const newRequestId = () => crypto.getRandomValues(new Uint32Array(4)).join("-");
