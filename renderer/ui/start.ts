import { type Component, mount } from 'svelte'
import type { Session } from '../../shared/access.ts'
import type { PublicState } from '../../shared/venue.ts'
import { request } from './api.ts'
import { mountPage } from './mount.ts'
import EveryScreenScanner from './scanner/EveryScreenScanner.svelte'
import { kiosk, staff } from './session.svelte.ts'

const linkToken = (): string | null => new URLSearchParams(location.hash.slice(1)).get('link')

async function tradeLink(): Promise<void> {
  const token = linkToken()
  if (!token) return
  // A used link is no error: the page goes on with its stored session, or asks for a login.
  const session = await request<Session>('POST', '/auth/link', { body: { token } }).catch(() => undefined)
  if (session) (session.principal.kind === 'kiosk' ? kiosk : staff).keep(session)
  history.replaceState(null, '', location.pathname + location.search)
}

/** Signs in by a one-time link if there is one, and shows the page unless the venue's state calls for another. */
export async function startPage(
  page: Component,
  { beforeSetup = false, facesGuests = false } = {},
): Promise<void> {
  // Pasting a link into the tab that asked for it changes only the hash.
  addEventListener('hashchange', () => {
    if (linkToken()) location.reload()
  })
  const [state] = await Promise.all([
    request<PublicState>('GET', '/auth/state').catch(() => undefined),
    tradeLink(),
  ])
  if (state?.setUp === true && beforeSetup) location.replace('/kiosk')
  else if (state?.setUp === false && !beforeSetup) location.replace('/setup')
  else {
    // First, so that a page with a door of its own takes the scans over.
    mount(EveryScreenScanner, { target: document.body, props: { facesGuests } })
    mountPage(page)
  }
}
