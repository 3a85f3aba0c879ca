import type { VenueEvent } from '../../shared/events/events.ts'
import { type Fields, labelsAt } from '../../shared/passes/fields.ts'
import type { JsonObject } from '../base/json.ts'

const EVENT_CLAIMS = [
  { claim: 'starts_at', setting: 'startsAt', name: 'Start' },
  { claim: 'ends_at', setting: 'endsAt', name: 'End' },
  { claim: 'place', setting: 'place', name: 'Place' },
] as const

/** SD-JWT reserves some names, and its library trips over inherited ones. A space sets them apart, as no label ends in one. */
function claimNameOf(label: string): string {
  return label === '...' || label.startsWith('_sd') || label in Object.prototype ? `${label} ` : label
}

/** These are claims and not display metadata, because metadata is public and a place need not be. */
export function eventClaims(event: VenueEvent | undefined): Record<string, string> {
  return Object.fromEntries(
    EVENT_CLAIMS.flatMap(({ claim, setting }) => (event?.[setting] ? [[claim, event[setting]]] : [])),
  )
}

/** The members of the claim `fields`. Inside it, no label can pose as another claim. */
export function fieldClaims(fields: Fields): Fields {
  return Object.fromEntries(Object.entries(fields).map(([label, text]) => [claimNameOf(label), text]))
}

export function describeExtraClaims(event: VenueEvent): JsonObject[] {
  return [
    ...EVENT_CLAIMS.filter(({ setting }) => event[setting]).map(({ claim, name }) => ({
      path: [claim],
      display: [{ name }],
    })),
    ...labelsAt(event, 'claim').map((name) => ({ path: ['fields', claimNameOf(name)], display: [{ name }] })),
  ]
}
