const RETRY_AFTER_MS = 1_000

/** Decides what the kiosk window loads, and when. A page that is showing reconnects by itself and is left alone. */
export class PageKeeper {
  readonly #load: (url: string) => void
  #url?: string
  #showing = false
  #retry?: NodeJS.Timeout

  constructor(load: (url: string) => void) {
    this.#load = load
  }

  serverReady(link: string): void {
    if (this.#showing) return
    clearTimeout(this.#retry)
    this.#url = link
    this.#load(link)
  }

  /** The fragment is dropped: it holds the one-time link, which the page has now spent. */
  shown(url: string): void {
    clearTimeout(this.#retry)
    this.#showing = true
    this.#url = url.replace(/#.*/, '')
  }

  /** The load failed, or the page crashed. */
  lost(): void {
    clearTimeout(this.#retry)
    this.#showing = false
    this.#retry = setTimeout(() => this.#url && this.#load(this.#url), RETRY_AFTER_MS)
  }
}
