import type { Deadline } from './deadline.ts'

export interface Handle {
  close(): Promise<void>
}

/** Keeps devices open between pulses. The relays of one board share its handle, since a port opens only once. */
export class Handles<Open extends Handle> {
  readonly #open = new Map<string, Promise<Open>>()

  /** After any failure the device is closed, so that nothing waits in its buffers and the next use opens it anew. */
  async use(
    key: string,
    open: () => Promise<Open>,
    deadline: Deadline,
    work: (handle: Open) => Promise<unknown>,
  ): Promise<void> {
    const opening = this.#open.get(key) ?? open()
    this.#open.set(key, opening)
    try {
      const handle = await deadline.within(opening)
      deadline.check()
      await deadline.within(work(handle))
    } catch (error) {
      if (this.#open.get(key) === opening) void this.#close(key)
      throw error
    }
  }

  async closeAllBut(keys: string[]): Promise<void> {
    await Promise.all(
      [...this.#open.keys()].filter((key) => !keys.includes(key)).map((key) => this.#close(key)),
    )
  }

  async #close(key: string): Promise<void> {
    const opening = this.#open.get(key)
    this.#open.delete(key)
    // A device that is gone may fail to close, and then there is nothing left to do.
    await opening?.then((handle) => handle.close()).catch(() => undefined)
  }
}
