// The service's states, and how old the latest one is. It connects again for as long as it is open.

const OLD_AFTER_S = 3; // the service sends several states a second
const RETRY_S = 1;
const CHECK_MS = 250;

// performance.now() stops while a phone sleeps, and Date.now() can be set back. Both are asked.
const instant = () => [performance.now(), Date.now()];
const secondsSince = ([run, wall]) => Math.max(performance.now() - run, Date.now() - wall) / 1000;

/** An old number must never pass for a live one, nor old advice for leave to go on. */
export function withoutLiveValues(state) {
  const unknown = { ok: false, status: "unknown", value: null, age_s: null };
  const noGauge = { value: null, reading: null, status: "not live" };
  const advice = state.prompt?.advice?.kind === "go" ? null : state.prompt?.advice;
  return {
    ...state,
    prompt: state.prompt && { ...state.prompt, timer: null, advice },
    heel_deg: null,
    second_heel_deg: null,
    typed_heel_deg: null,
    heel_status: state.heel_status === "not zeroed" ? state.heel_status : "not live",
    freeboard_m: null,
    gauges: Object.fromEntries(Object.keys(state.gauges).map((name) => [name, noGauge])),
    sensors: state.sensors.map((sensor) => ({ ...sensor, ...unknown })),
  };
}

/**
 * Calls `onChange(state, oldForS)`. The state is null at first, and `oldForS` null while live.
 * Returns a function that ends it.
 */
export function follow(onChange) {
  let source = null;
  let state = null;
  let stateAt = instant();
  let activeAt = instant(); // the latest state, attempt or failure
  let isLive = false;

  function tell() {
    onChange(state, isLive ? null : secondsSince(stateAt));
  }

  function drop() {
    source?.close();
    source = null;
    isLive = false;
    activeAt = instant();
    tell();
  }

  function connect() {
    const openedAt = (activeAt = instant());
    let quickestS = Infinity;
    source = new EventSource("events");
    source.onerror = drop;
    source.onmessage = (event) => {
      // An event's id is when it was sent. One that waited on its way is old, though it just came.
      const tookS = secondsSince(openedAt) - Number(event.lastEventId);
      quickestS = Math.min(quickestS, tookS);
      if (tookS - quickestS > OLD_AFTER_S) return drop();
      state = JSON.parse(event.data);
      stateAt = activeAt = instant();
      isLive = true;
      tell();
    };
  }

  function check() {
    const idleS = secondsSince(activeAt);
    if (source && idleS > OLD_AFTER_S) drop();
    else if (!source && idleS > RETRY_S) connect();
    else if (!isLive) tell();
  }

  connect();
  const checking = setInterval(check, CHECK_MS);
  document.addEventListener("visibilitychange", check);
  return () => {
    clearInterval(checking);
    document.removeEventListener("visibilitychange", check);
    drop();
  };
}
