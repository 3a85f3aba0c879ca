import type { Tenants } from '../access/tenants.ts'
import { ApiError } from '../base/errors.ts'
import type { Scope } from '../base/http.ts'
import { serve } from '../base/serve.ts'
import type { Signal } from '../base/signal.ts'
import type { Events } from '../events/events.ts'
import type { Store } from '../store/store.ts'
import type { Challenges } from './challenges.ts'
import { changedDoor, checkedChange, type DoorSources } from './door-change.ts'
import { createEventWithDoor, type DoorRemoval, type Doors, newDoor } from './doors.ts'

export function doorSettingRoutes(
  scope: Scope,
  parts: DoorSources & {
    store: Store
    tenants: Tenants
    events: Events
    doors: Doors
    challenges: Challenges
    doorRemoving: Signal<DoorRemoval>
  },
): void {
  const { store, events, doors, challenges, doorRemoving } = parts

  serve(scope, 'POST /v1/events', ({ principal, body }) => createEventWithDoor(parts, principal.tenant, body))

  serve(scope, 'POST /v1/events/:id/locks', async ({ principal: { tenant }, params, body }) => {
    const change = await checkedChange(parts, tenant, body)
    const door = changedDoor(newDoor(events.get(tenant, params.id).id), change)
    await challenges.checkDialect(tenant, door, change)
    return doors.save(tenant, door)
  })

  serve(scope, 'GET /v1/locks', ({ principal }) => ({
    items: doors.list(principal.tenant),
  }))

  serve(scope, 'GET /v1/locks/:id', ({ principal, params }) => doors.get(principal.tenant, params.id))

  serve(scope, 'PATCH /v1/locks/:id', async ({ principal: { tenant }, params, body }) => {
    const change = await checkedChange(parts, tenant, body)
    await challenges.checkDialect(tenant, changedDoor(doors.get(tenant, params.id), change), change)
    return doors.save(tenant, changedDoor(doors.get(tenant, params.id), change))
  })

  serve(scope, 'DELETE /v1/locks/:id', ({ principal: { tenant }, params }) => {
    const door = doors.get(tenant, params.id)
    const event = events.find(tenant, door.eventId)
    const isLast = !doors.list(tenant).some(({ id, eventId }) => eventId === door.eventId && id !== door.id)
    const withEvent = isLast && events.isGuestBook(tenant, door.eventId)
    if (event?.lockId === door.id && !withEvent) {
      throw new ApiError(409, 'first_lock', "An event's first door cannot be removed.")
    }
    store.transaction(() => {
      doorRemoving.emit({ tenant, door, withEvent })
      doors.remove(tenant, door.id)
      if (withEvent) events.remove(tenant, door.eventId)
    })
  })
}
