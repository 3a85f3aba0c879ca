import type { Branding } from '../../shared/venue/branding.ts'
import { call } from './api.ts'
import { recall, remember } from './browser-storage.ts'
import { language } from './language.svelte.ts'
import { shadesOf } from './shades.ts'

const KEY = 'gatehouse.branding'
const TIMEOUT_MS = 3000

/** The venue's look, applied to this page. The last one known is kept, for a wallet with no network. */
class VenueBranding {
  /** Whose look it is. Without one, the default tenant's. */
  tenant: () => string | undefined = () => undefined
  #current = $state.raw<Branding>()
  #applied: string[] = []

  constructor() {
    const known = recall(KEY)
    if (known) this.set(known as Branding)
  }

  get current(): Branding | undefined {
    return this.#current
  }

  set(branding: Branding): void {
    if (language.followsVenue) language.followVenue(branding.language)
    if (JSON.stringify(branding) === JSON.stringify(this.#current)) return
    this.#current = branding
    remember(KEY, branding)
    const { style } = document.documentElement
    const shades = branding.colour ? shadesOf(branding.colour) : {}
    for (const name of this.#applied) style.removeProperty(name)
    for (const [name, value] of Object.entries(shades)) style.setProperty(name, value)
    this.#applied = Object.keys(shades)
  }

  async refresh(): Promise<void> {
    const query = { tenant: this.tenant() }
    const fresh = await call('GET /branding', { query, timeoutMs: TIMEOUT_MS }).catch(() => undefined)
    const branding = fresh ?? this.#current
    if (branding) this.set(branding)
  }
}

export const branding = new VenueBranding()
