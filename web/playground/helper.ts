/** A worker that can be stopped, and is replaced when one long call keeps it from hearing a newer request. */

import type { Reply, Request } from "./messages.js";

/** In milliseconds. */
const LONGEST_SILENCE = 1000;

export class Helper {
  readonly #hear: (reply: Reply) => void;
  #worker: Worker | undefined;
  #hasAnswered = false;
  #unheard: Request[] = [];
  #timer = 0;

  constructor(hear: (reply: Reply) => void) {
    this.#hear = hear;
  }

  ask(request: Request): void {
    (this.#worker ??= this.#start()).postMessage(request);
    this.#unheard.push(request);
    // One that is still loading is not stuck.
    if (this.#hasAnswered) this.#timer ||= window.setTimeout(this.#replace.bind(this), LONGEST_SILENCE);
  }

  stop(): void {
    this.#worker?.terminate();
    clearTimeout(this.#timer);
    [this.#worker, this.#hasAnswered, this.#unheard, this.#timer] = [undefined, false, [], 0];
  }

  #replace(): void {
    const unheard = this.#unheard;
    this.stop();
    for (const request of unheard) this.ask(request);
  }

  #start(): Worker {
    const worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
    worker.addEventListener("message", ({ data }: MessageEvent<Reply>) => {
      if (data.kind !== "heard") {
        this.#hear(data);
        return;
      }
      this.#unheard.shift();
      clearTimeout(this.#timer);
      [this.#hasAnswered, this.#timer] = [true, 0];
    });
    worker.addEventListener("error", () => {
      this.#hear({
        kind: "failure",
        message: "The playground's worker did not start. Serve this page over HTTP.",
      });
    });
    return worker;
  }
}
