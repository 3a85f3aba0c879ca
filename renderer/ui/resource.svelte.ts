import { errorText } from './errors.ts'

/** A value that is read from the server. It keeps the last one through a failure, and ignores overtaken answers. */
export class Resource<Value> {
  #value = $state.raw<Value>()
  #error = $state<string>()
  #started = 0
  #settled = 0
  readonly #read: () => Promise<Value>

  constructor(read: () => Promise<Value>) {
    this.#read = read
  }

  get value(): Value | undefined {
    return this.#value
  }

  get error(): string | undefined {
    return this.#error
  }

  set(value: Value | undefined): void {
    this.#settled = ++this.#started
    this.#value = value
    this.#error = undefined
  }

  async refresh(): Promise<void> {
    const turn = ++this.#started
    const outcome = await this.#read().then(
      (value) => ({ value }),
      (error: unknown) => ({ error: errorText(error) }),
    )
    if (turn < this.#settled) return
    this.#settled = turn
    if ('value' in outcome) this.#value = outcome.value
    this.#error = 'error' in outcome ? outcome.error : undefined
  }

  /** Reads now and then every so often. Returns a function that stops. */
  poll(everyMs: number): () => void {
    void this.refresh()
    const timer = setInterval(() => void this.refresh(), everyMs)
    return () => clearInterval(timer)
  }
}
