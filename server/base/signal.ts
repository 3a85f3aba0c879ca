/** How a lower part tells a higher one that something happened, without importing it. */
export class Signal<Value = void> {
  readonly #listeners = new Set<(value: Value) => void>()

  get size(): number {
    return this.#listeners.size
  }

  /** Returns a function that stops listening. */
  listen(listener: (value: Value) => void): () => void {
    this.#listeners.add(listener)
    return () => this.#listeners.delete(listener)
  }

  emit(value: Value): void {
    for (const listener of this.#listeners) listener(value)
  }
}
