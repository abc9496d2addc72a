// Photographs from this phone. One waits here until the service has it, while the page is open.

import { newRequestId, sendPhoto } from "./requests.js";

const RETRY_MS = 2000;

export class Camera {
  waiting = [];
  #place = null;

  /** `largest` is the service's limit, so that a file that it would refuse is not sent first. */
  constructor(controls, largest) {
    this.controls = controls;
    for (const input of document.querySelectorAll("input[type=file]")) {
      input.addEventListener("change", () => {
        const [file] = input.files;
        if (file?.size > largest.bytes) controls.refusal = largest.refusal;
        else if (file) this.#add(file);
        input.value = "";
        controls.redraw();
      });
    }
  }

  /** `from` is "camera" or "gallery". With no `answer` it belongs to the prompt that is up. */
  take(from, answer) {
    this.#place = answer ? { answer } : this.#here();
    if (this.controls.dialog) this.controls.close({ all: true });
    document.getElementById(from).click();
  }

  #here() {
    return { after: this.controls.state.latest_answer };
  }

  #add(file) {
    const query = { ...(this.#place ?? this.#here()), request_id: newRequestId() };
    this.#place = null;
    if (this.waiting.push({ file, query }) === 1) this.#sendAll();
  }

  async #sendAll() {
    while (this.waiting.length) {
      const { file, query } = this.waiting[0];
      const reply = await sendPhoto(file, query);
      if (reply) this.waiting.shift();
      if (reply?.refusal) this.controls.refusal = `The photograph was not saved. ${reply.refusal}`;
      this.controls.redraw();
      if (!reply) await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
    }
  }
}
