import type { Scope } from '../base/http.ts'
import { serve } from '../base/serve.ts'
import { EVENT_DEFAULTS, type Events } from '../events/events.ts'
import type { Passes } from '../passes/passes.ts'
import { SAMPLE_ID } from '../store/records.ts'
import type { Store } from '../store/store.ts'
import { type Doors, newDoor } from './doors.ts'

interface Parts {
  store: Store
  events: Events
  doors: Doors
  passes: Passes
}

/** "Try it" has an event and a door of its own, so that its guest is in no real list or count. */
export function sampleRoutes(scope: Scope, { store, events, doors, passes }: Parts): void {
  serve(scope, 'POST /v1/sample-passes', ({ principal: { tenant }, body: { event, guest } }) =>
    store.transaction(() => {
      const id = SAMPLE_ID
      doors.save(tenant, { ...newDoor(id), id, name: event.name.slice(0, 100) })
      events.save(tenant, { ...EVENT_DEFAULTS, ...event, id, lockId: id })
      return { passId: passes.issue(tenant, id, guest).id, lockId: id }
    }),
  )
}
