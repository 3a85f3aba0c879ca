// On plain http no service worker keeps the page, so a page load without a connection would lose the wallet. Every
// move between its screens is therefore a history entry of the one loaded page.

export const HOME = '/wallet'

/** What a history entry shows besides its address. None of it is personal, since browsers write it to disk. */
export interface View {
  /** Set right after an offer was taken. */
  added?: { offerId: string; refused: string[] }
  /** The id of the pass or card that is open. */
  showing?: string
  choosingApp?: boolean
  choosingVenue?: boolean
}

class Navigation {
  path = $state('')
  search = $state('')
  view = $state.raw<View>({})

  constructor() {
    // A browser reloads a tab that has slept. The code that was on show stays, and other views are dropped.
    history.replaceState({ showing: (history.state as View | null)?.showing }, '')
    this.#read()
    addEventListener('popstate', () => this.#read())
  }

  go(address: string, view: View = {}): void {
    history.pushState(view, '', address)
    this.#read()
    scrollTo(0, 0)
  }

  /** Goes there in place of this screen, which Back then skips. */
  replace(address: string): void {
    history.replaceState({}, '', address)
    this.#read()
    scrollTo(0, 0)
  }

  /** Opens a screen on top of this one. A double tap opens it once. */
  open(more: View): void {
    const view = { ...this.view, ...more }
    if (JSON.stringify(view) !== JSON.stringify(this.view)) this.go(location.href, view)
  }

  /** Closes what `open` opened. The screen goes at once, so that a double tap cannot go back twice. */
  close(): void {
    const { showing, choosingApp, choosingVenue, ...rest } = this.view
    if (!showing && !choosingApp && !choosingVenue) return
    this.view = rest
    history.back()
  }

  /** Takes the link's secret out of the history, so that Back leads to the list. */
  showAdded(offerId: string, refused: string[] = []): void {
    // The guest has gone on to their passes meanwhile, and may be showing a code.
    if (this.path === HOME) return
    history.replaceState({}, '', HOME)
    this.go(HOME, { added: { offerId, refused } })
  }

  #read(): void {
    this.path = location.pathname.replace(/\/+$/, '')
    this.search = location.search
    this.view = (history.state as View | null) ?? {}
  }
}

export const navigation = new Navigation()
