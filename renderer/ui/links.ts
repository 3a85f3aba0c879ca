import { ApiError, call } from './api.ts'
import { kiosk, pairedDevice, staff } from './session.svelte.ts'

/** The launcher's `#link=` and a tablet's `#pair=`. */
const KINDS = ['link', 'pair'] as const

/** Why the pairing that opened this page failed, if it did. */
export const pairing: { failure?: ApiError } = {}

export function linkInAddress(): { kind: (typeof KINDS)[number]; token: string } | undefined {
  const given = new URLSearchParams(location.hash.slice(1))
  return KINDS.map((kind) => ({ kind, token: given.get(kind) ?? '' })).find(({ token }) => token)
}

export async function signInByLink(): Promise<void> {
  const link = linkInAddress()
  if (!link) return
  try {
    const session = await call(`POST /auth/${link.kind}`, { body: { token: link.token } })
    // A paired device is what it was paired as and nothing more: a kiosk must not keep a login behind it.
    if (link.kind === 'pair')
      for (const earlier of [staff, kiosk, pairedDevice])
        if (earlier.current?.token !== session.token) earlier.end()
    const holder = session.principal.kind === 'kiosk' ? kiosk : staff
    holder.keep(session)
  } catch (error) {
    // The page goes on with its stored session, or asks for a login.
    if (link.kind === 'pair' && error instanceof ApiError) pairing.failure = error
  }
  history.replaceState(null, '', location.pathname + location.search)
}
