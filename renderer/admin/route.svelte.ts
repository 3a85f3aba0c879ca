/** The address under /admin, kept in step with the browser's history. */
class Route {
  #path = $state(location.pathname)
  #search = $state(location.search)

  constructor() {
    addEventListener('popstate', () => this.#read())
  }

  get segments(): string[] {
    return this.#path.split('/').filter(Boolean).slice(1)
  }

  get query(): Pick<URLSearchParams, 'get' | 'has'> {
    return new URLSearchParams(this.#search)
  }

  /** A link's click handler. A click that asks for a new tab is left to the browser. */
  follow = (event: MouseEvent & { currentTarget: HTMLAnchorElement }): void => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return
    event.preventDefault()
    this.go(event.currentTarget.href)
  }

  go(address: string): void {
    history.pushState(null, '', address)
    this.#read()
    scrollTo(0, 0)
  }

  /** Leaves no step in the history, so that Back does not come straight here again. */
  redirect(address: string): void {
    history.replaceState(null, '', address)
    this.#read()
  }

  #read(): void {
    this.#path = location.pathname
    this.#search = location.search
  }
}

export const route = new Route()
