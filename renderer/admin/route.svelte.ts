/** The path under /admin, kept in step with the browser's history. */
class Route {
  #path = $state(location.pathname)

  constructor() {
    addEventListener('popstate', () => (this.#path = location.pathname))
  }

  get segments(): string[] {
    return this.#path.split('/').filter(Boolean).slice(1)
  }

  /** A link's click handler. A click that asks for a new tab is left to the browser. */
  follow = (event: MouseEvent & { currentTarget: HTMLAnchorElement }): void => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return
    event.preventDefault()
    this.go(event.currentTarget.href)
  }

  go(address: string): void {
    history.pushState(null, '', address)
    this.#path = location.pathname
    scrollTo(0, 0)
  }

  /** Leaves no step in the history, so that Back does not come straight here again. */
  redirect(address: string): void {
    history.replaceState(null, '', address)
    this.#path = location.pathname
  }
}

export const route = new Route()
