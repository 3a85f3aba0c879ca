import { ageQuery } from '../../shared/door/age-query.ts'
import type { Audit } from '../access/audit.ts'
import type { Scope } from '../base/http.ts'
import { serve } from '../base/serve.ts'
import { newId } from '../base/random.ts'
import type { Challenges } from '../door/challenges.ts'
import { changedDoor, checkedChange, type DoorSources } from '../door/door-change.ts'
import { type Doors, newDoor } from '../door/doors.ts'
import type { Events } from '../events/events.ts'
import type { DoorKeys } from './door-keys.ts'

interface Parts extends DoorSources {
  audit: Audit
  events: Events
  doors: Doors
  doorKeys: DoorKeys
  challenges: Challenges
}

export function credentialDoorRoutes(scope: Scope, parts: Parts): void {
  const { audit, events, doors, doorKeys, challenges } = parts

  serve(
    scope,
    'POST /v1/locks',
    async ({
      principal,
      body: { timeZone = new Intl.DateTimeFormat().resolvedOptions().timeZone, ...given },
    }) => {
      const { tenant } = principal
      const change = await checkedChange(parts, tenant, given)
      if (change.minimumAge && !change.presentationDefinition)
        change.credentialQuery ??= ageQuery(change.minimumAge)
      // Unlike a ticket, a card is meant to be used again, so entries are unlimited by default.
      const door = changedDoor(newDoor(newId()), { ...change, rules: { entries: null, ...change.rules } })
      await challenges.checkDialect(tenant, door, change)
      return audit.during(principal, 'credential_lock.created', () => {
        events.openGuestBook(tenant, door, timeZone)
        return { ...doors.save(tenant, door), apiKey: doorKeys.create(tenant, door.id).apiKey }
      })
    },
  )

  serve(scope, 'GET /v1/locks/:id/keys', ({ principal: { tenant }, params }) => ({
    items: doorKeys.list(tenant, doors.get(tenant, params.id).id),
  }))

  serve(scope, 'POST /v1/locks/:id/keys', ({ principal: { tenant }, params }) =>
    doorKeys.create(tenant, doors.get(tenant, params.id).id),
  )

  serve(scope, 'DELETE /v1/locks/:id/keys/:keyId', ({ principal, params }) => {
    doorKeys.remove(principal.tenant, params.id, params.keyId)
  })

  serve(scope, 'POST /v1/locks/:id/trials', ({ principal: { tenant }, params }) =>
    challenges.openTrial(tenant, doors.get(tenant, params.id)),
  )

  serve(scope, 'GET /v1/trials/:id', ({ principal, params }) => challenges.trial(principal.tenant, params.id))
}
