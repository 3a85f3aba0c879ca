export class TooCostly extends Error {}

const STEPS = 200_000

/** Counts the work done on one credential, which a stranger may have shaped. */
export class Budget {
  #left = STEPS

  spend(steps = 1): void {
    this.#left -= steps
    if (this.#left < 0) throw new TooCostly()
  }
}
