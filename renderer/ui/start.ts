import { type Component, mount } from 'svelte'
import { call } from './api.ts'
import { branding } from './branding.svelte.ts'
import { lendFonts } from './guest-fonts.ts'
import { language } from './language.svelte.ts'
import { linkInAddress, signInByLink } from './links.ts'
import { showPage } from './mount.ts'
import EveryScreenScanner from './scanner/EveryScreenScanner.svelte'
import { kiosk, staff } from './session.svelte.ts'

const KIOSK_BRANDING_EVERY_MS = 4000

/** Signs in by a one-time link if there is one, and shows the page unless the venue's state calls for another. */
export async function startPage(
  page: Component,
  { beforeSetup = false, facesGuests = false } = {},
): Promise<void> {
  // Pasting a link into the tab that asked for it changes only the hash.
  addEventListener('hashchange', () => {
    if (linkInAddress()) location.reload()
  })
  language.followsVenue = facesGuests
  if (facesGuests) {
    language.offerAll()
    lendFonts()
  }
  branding.tenant = () => (facesGuests ? kiosk : staff).current?.principal.tenant
  const [state] = await Promise.all([
    call('GET /auth/state').catch(() => undefined),
    signInByLink(),
    branding.refresh().then(() => language.start()),
  ])
  if (state?.setUp === true && beforeSetup) location.replace('/kiosk')
  else if (state?.setUp === false && !beforeSetup) location.replace('/setup')
  else {
    // First, so that a page with a door of its own takes the scans over.
    mount(EveryScreenScanner, { target: document.body, props: { facesGuests } })
    showPage(page)
    if (facesGuests) setInterval(() => void branding.refresh(), KIOSK_BRANDING_EVERY_MS)
  }
}
