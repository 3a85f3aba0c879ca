export class TooCostly extends Error {}

const STEPS = 200_000

/**
 * Counts the work done on one credential, which a stranger may have shaped. This limit is why Presentation Exchange is
 * written here: @animo-id/pex has none, and took 2.7 s (this code: 1.3 ms) to try `^(\w+\s?)+$` on 27 characters.
 * test/interop/presentation-exchange.test.ts compares the two.
 */
export class Budget {
  #left = STEPS

  spend(steps = 1): void {
    this.#left -= steps
    if (this.#left < 0) throw new TooCostly()
  }
}
