/** Calls the venue's other computers, for a part that knows nothing of transports. */
export interface Peers {
  reachable(): string[]
  /** Rejects with an ApiError if there is no answer in `timeout` milliseconds. */
  ask(kiosk: string, type: string, body: unknown, timeout: number): Promise<unknown>
  answer(type: string, answer: (body: unknown) => unknown): void
}
