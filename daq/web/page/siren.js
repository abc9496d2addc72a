// The alarm's sound and vibration, and keeping the screen awake, as far as the browser allows them.

const PITCHES_HZ = { alarm: [2200, 1650, 2200, 1650], lost: [660, 440] };
const NOTE_S = 0.22;

let audio = null;
let wakeLock = null;

/** A browser allows none of it before a touch, and may take it back after a call or the camera. */
export function allowOnTouch(onChange) {
  document.addEventListener("click", () => {
    if (navigator.audioSession) navigator.audioSession.type = "playback"; // past the silent switch
    audio ??= window.AudioContext && Object.assign(new AudioContext(), { onstatechange: onChange });
    if (audio && audio.state !== "running") audio.resume().catch(() => {});
    if (!isKeptAwake()) {
      // There is no wake lock over plain HTTP, so on a dock this mostly does nothing.
      navigator.wakeLock?.request("screen").then((lock) => (wakeLock = lock), () => {});
    }
  }, { capture: true });
}

export const canSound = () => audio?.state === "running";
export const canVibrate = () => "vibrate" in navigator;
export const isKeptAwake = () => Boolean(wakeLock && !wakeLock.released);

export function sound(kind) {
  const pitches = PITCHES_HZ[kind];
  if (audio) navigator.vibrate?.(pitches.flatMap(() => [NOTE_S * 700, NOTE_S * 300]));
  if (!canSound()) return;
  const tone = new OscillatorNode(audio, { type: "square" });
  pitches.forEach((hz, n) => tone.frequency.setValueAtTime(hz, audio.currentTime + n * NOTE_S));
  tone.connect(audio.destination);
  tone.start();
  tone.stop(audio.currentTime + pitches.length * NOTE_S);
}
