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
    history.pushState(null, '', event.currentTarget.href)
    this.#path = location.pathname
  }
}

export const route = new Route()
