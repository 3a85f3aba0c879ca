import { VENUE_ADDRESSES_PATH } from '../../../shared/fleet/relay.ts'
import { textsAt } from '../json.ts'
import { setVenueKiosks } from './addresses.ts'
import { send } from './http.ts'

const TIMEOUT_MS = 4000

/** Asks the wallet's own origin for the venue's kiosks and its time. Offline, the stored values stay in use. */
export async function learnVenue(): Promise<void> {
  const signal = AbortSignal.timeout(TIMEOUT_MS)
  const answer = await send(location.origin + VENUE_ADDRESSES_PATH, { signal }).catch(() => undefined)
  if (answer?.ok) setVenueKiosks(textsAt(answer.json, 'kiosks'))
}
