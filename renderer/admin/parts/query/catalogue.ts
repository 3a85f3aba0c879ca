import { type TrustedIssuer, VENUE_ISSUER } from '../../../../shared/credentials/trust.ts'
import type { Door } from '../../../../shared/door/doors.ts'
import type { VenueEvent } from '../../../../shared/events/events.ts'
import type { Venue } from '../../../../shared/venue/venue.ts'
import { type ListedDoor, readDoors, readEvents } from '../../../ui/doors.ts'
import { m } from '../../../ui/paraglide/messages.js'
import { staff } from '../../../ui/session.svelte.ts'
import { type Asking, queryDraftOf } from './query-draft.ts'

/** The doors that ask for a credential, and what their settings refer to. */
export interface Catalogue {
  doors: ListedDoor[]
  passEvents: VenueEvent[]
  issuers: TrustedIssuer[]
  venue: Venue
}

export async function readCatalogue(): Promise<Catalogue> {
  const doors = await readDoors(staff, { credentials: 'true' })
  const asked = doors.map(
    ({ credentialQuery, ...door }) => credentialQuery && queryDraftOf({ ...door, credentialQuery }).eventId,
  )
  const [events, issuers, venue] = await Promise.all([
    readEvents(staff, asked),
    staff.call('GET /v1/trusted-issuers'),
    staff.call('GET /v1/venue'),
  ])
  return {
    doors,
    passEvents: events.items,
    issuers: issuers.items,
    venue,
  }
}

export function issuerName({ issuers }: Catalogue, id: string): string {
  if (id === VENUE_ISSUER) return m.doors_issuer_venue()
  return issuers.find((issuer) => issuer.id === id)?.name ?? m.doors_issuer_gone()
}

export function askingSentence(
  catalogue: Catalogue,
  {
    credentialQuery,
    presentationDefinition,
    identifyBy,
    acceptedIssuers,
  }: Pick<Door, 'credentialQuery' | 'acceptedIssuers'> &
    Pick<Asking, 'identifyBy' | 'presentationDefinition'>,
): string {
  if (!credentialQuery) return ''
  const { kind, cardTypes, age, eventId } = queryDraftOf({
    credentialQuery,
    presentationDefinition,
    identifyBy,
  })
  if (kind === 'pass')
    return m.doors_say_pass({ event: catalogue.passEvents.find(({ id }) => id === eventId)?.name ?? eventId })
  const issuers = acceptedIssuers.map((id) => issuerName(catalogue, id)).join(', ') || m.doors_issuer_any()
  return m[`doors_say_${kind === 'definition' ? 'dcql' : kind}`]({ type: cardTypes, age, issuers })
}
