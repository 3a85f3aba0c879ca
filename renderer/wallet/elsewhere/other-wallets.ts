// The web wallets of other venues. Their addresses come from the guest alone and never from a link, so that nobody
// can use a door's page to send a guest to a site of their choosing.
import { recall, remember } from '../../ui/browser-storage.ts'
import { webUrl } from '../protocol/addresses.ts'

const KEY = 'gatehouse.wallet.others'
const MAX_KEPT = 5
const IP_ADDRESS = /^[\d.]+$|^\[/

export type Refusal = 'bad' | 'own' | 'insecure'

/** `here` is this page's origin, and `door` where the answer must go. */
export function walletAt(
  typed: string,
  here: string,
  door: string,
): { origin: string } | { refusal: Refusal } {
  const text = typed.trim()
  const hasScheme = text.includes('://')
  const url = /\s/.test(text) ? undefined : webUrl(hasScheme ? text : `https://${text}`)
  if (!url || url.username || url.password || !(hasScheme || /[.:]/.test(url.host))) return { refusal: 'bad' }
  // A kiosk that is known only by its number is on a venue's own network, and most likely served as this one is.
  if (!hasScheme && IP_ADDRESS.test(url.hostname)) url.protocol = new URL(here).protocol
  if (url.origin === here) return { refusal: 'own' }
  // A browser lets no https page talk to plain http.
  if (url.protocol === 'https:' && new URL(door).protocol === 'http:') return { refusal: 'insecure' }
  return { origin: url.origin }
}

/** The last one used comes first. */
export function knownWallets(): string[] {
  return [recall(KEY)].flat().flatMap((one) => (typeof one === 'string' && webUrl(one)?.origin) || [])
}

export function rememberWallet(origin: string): void {
  remember(KEY, [...new Set([origin, ...knownWallets()])].slice(0, MAX_KEPT))
}

export function forgetWallet(origin: string): void {
  remember(
    KEY,
    knownWallets().filter((one) => one !== origin),
  )
}
