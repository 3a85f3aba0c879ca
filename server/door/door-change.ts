import { isDeepStrictEqual } from 'node:util'
import { VENUE_ISSUER } from '../../shared/credentials/trust.ts'
import { ageQuery, isAgeDoor } from '../../shared/door/age-query.ts'
import type { Door, DoorChange, DoorSettings } from '../../shared/door/doors.ts'
import type { PresentationDefinition } from '../../shared/presentation-exchange/definitions.ts'
import { derivedFrom } from '../../shared/presentation-exchange/languages.ts'
import type { DcqlQuery } from '../../shared/verifier/dcql.ts'
import { ApiError } from '../base/errors.ts'
import type { TrustedIssuers } from '../credentials/trust/trusted-issuers.ts'
import { checkedDefinition } from '../verifier/definitions/checked.ts'
import { checkedQuery } from '../verifier/query.ts'

type Queries = 'credentialQuery' | 'presentationDefinition'

export type CheckedChange = Omit<DoorChange, Queries> & Partial<Pick<DoorSettings, Queries>>

export interface DoorSources {
  trustedIssuers: TrustedIssuers
}

function invalid(message: string): ApiError {
  return new ApiError(400, 'invalid_request', message)
}

function doorDefinition(given: unknown): PresentationDefinition {
  const definition = checkedDefinition(given, 'presentationDefinition')
  if (definition.input_descriptors.length === 0)
    throw invalid('presentationDefinition.input_descriptors: must ask for a credential')
  return definition
}

/** Checks what a schema cannot: the query, and that the issuers exist. */
export async function checkedChange(
  { trustedIssuers }: DoorSources,
  tenant: string,
  given: DoorChange,
): Promise<CheckedChange> {
  const { credentialQuery, presentationDefinition, ...change } = given
  const stranger = change.acceptedIssuers?.find(
    (id) => id !== VENUE_ISSUER && !trustedIssuers.records.find(tenant, id),
  )
  if (stranger !== undefined) throw invalid('acceptedIssuers: must be ids of trusted issuers, or "venue"')
  if (presentationDefinition) {
    const checked = { ...change, presentationDefinition: doorDefinition(presentationDefinition) }
    // `changedDoor` compares this with the query that was derived, and never stores it.
    return credentialQuery
      ? { ...checked, credentialQuery: credentialQuery as unknown as DcqlQuery }
      : checked
  }
  if (credentialQuery === undefined)
    return presentationDefinition === null ? { ...change, presentationDefinition } : change
  return {
    ...change,
    presentationDefinition: null,
    credentialQuery: credentialQuery && (await checkedQuery(credentialQuery, 'credentialQuery')),
  }
}

/** A query is written in one language. A client may still send back both, as it read them. */
function withQuery(before: Door, change: CheckedChange, door: Door): Door {
  const { credentialQuery, presentationDefinition } = change
  if (
    presentationDefinition &&
    credentialQuery &&
    !isDeepStrictEqual(credentialQuery, before.credentialQuery)
  )
    throw invalid('credentialQuery: must be left out where there is a presentationDefinition')
  // Otherwise the derived query would judge the answers, and it may ask for less than the definition did.
  if (before.presentationDefinition && presentationDefinition === null && credentialQuery === undefined)
    throw invalid('credentialQuery: is needed to replace the presentationDefinition; null takes passes')
  const needsActive = door.presentationDefinition?.input_descriptors.some(
    ({ constraints }) => constraints.statuses && Object.keys(constraints.statuses).length > 0,
  )
  if (needsActive && door.whenStatusUnknown === 'admit')
    throw invalid('whenStatusUnknown: must be deny where the presentationDefinition has statuses')
  const written = withAgeQuery({ ...door, ...derivedFrom(door) })
  return { ...written, ...derivedFrom(written) }
}

/** The query of an age door follows its minimum age. Alone it would admit anyone who has an ID. */
function withAgeQuery(door: Door): Door {
  if (!isAgeDoor(door)) return door
  if (!door.minimumAge) throw invalid('minimumAge: is needed at a door that asks for an ID alone')
  if (door.identifyBy) throw invalid('identifyBy: must be null, since nothing of an ID is kept')
  return { ...door, credentialQuery: ageQuery(door.minimumAge), presentationDefinition: null }
}

/** Refuses a change that leaves the settings at odds with each other. */
export function changedDoor(before: Door, change: CheckedChange): Door {
  const door = withQuery(before, change, {
    ...before,
    ...change,
    rules: { ...before.rules, ...change.rules },
  })
  // A script may shorten the lifetime alone; the code must then rotate at least as fast.
  if (change.rotateEvery === undefined) door.rotateEvery = Math.min(door.rotateEvery, door.challengeLifetime)
  if (door.rotateEvery > door.challengeLifetime)
    throw invalid('rotateEvery: must not be longer than challengeLifetime')
  const { opensAt, closesAt, entries, capacity, waitMinutes, insideOnly, lists } = door.rules
  if (opensAt && closesAt && closesAt <= opensAt) throw invalid('rules.closesAt: must be after opensAt')
  // Without `identifyBy` the door cannot count anyone, so these rules would silently do nothing.
  if (
    door.credentialQuery &&
    !door.identifyBy &&
    (entries !== null || capacity !== null || waitMinutes > 0 || insideOnly)
  ) {
    throw invalid(
      'identifyBy: is needed for rules on entries, waits, capacity and being inside; or set rules.entries to null',
    )
  }
  if (door.credentialQuery && !door.identifyBy && lists.length > 0)
    throw invalid('identifyBy: is needed to ask for a list; or empty rules.lists')
  return door
}
