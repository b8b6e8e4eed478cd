/** The state, and who follows it. */

import type { State } from "./state.js";

export class Store {
  readonly #followers: (() => void)[] = [];
  #state: State;

  constructor(state: State) {
    this.#state = state;
  }

  get state(): State {
    return this.#state;
  }

  /** Calls it now, and after each change. */
  follow(follower: () => void): void {
    this.#followers.push(follower);
    follower();
  }

  change(changes: Partial<State>): void {
    this.#state = { ...this.#state, ...changes };
    for (const follower of this.#followers) follower();
  }
}
