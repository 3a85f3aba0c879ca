import type { Principal } from '../../shared/access/access.ts'
import {
  NewSource,
  SOURCE_LIMITS,
  type SourceChange,
  type SourceSettings,
  type SourceView,
} from '../../shared/sources/sources.ts'
import type { Audit } from '../access/audit.ts'
import { ApiError } from '../base/errors.ts'
import type { Scope } from '../base/http.ts'
import { newId } from '../base/random.ts'
import { serve } from '../base/serve.ts'
import type { Events } from '../events/events.ts'
import type { Store } from '../store/store.ts'
import { nameOf } from './adapters.ts'
import type { Source, Sources } from './sources.ts'
import type { Syncs } from './syncs.ts'
import type { Turns } from './turns.ts'

interface Parts {
  store: Store
  audit: Audit
  events: Events
  sources: Sources
  syncs: Syncs
  turns: Turns
}

/** What is read, whatever the token and the name. */
function placeOf(source: SourceSettings): string {
  return JSON.stringify(source, ['kind', 'url', 'organizer', 'event', 'subevent'])
}

function changed(source: Source, change: SourceChange): Source {
  const isMoved = change.url && new URL(change.url).origin !== new URL(source.url).origin
  // Otherwise whoever may change a source could have its token sent to them.
  if (isMoved && source.kind !== 'url' && !change.token)
    throw new ApiError(400, 'invalid_request', 'token: A shop at another address needs its token again.')
  const { data, error } = NewSource.safeParse({ ...source, ...change })
  const [issue] = error?.issues ?? []
  if (!data) throw new ApiError(400, 'invalid_request', `${issue?.path.join('.')}: ${issue?.message}`)
  return { ...data, id: source.id, eventId: source.eventId, paused: change.paused ?? source.paused }
}

export function sourceRoutes(scope: Scope, { store, audit, events, sources, syncs, turns }: Parts): void {
  function viewOf(tenant: string, source: Source): SourceView {
    const { id, eventId, kind, url, paused = false } = source
    return {
      ...{ id, eventId, kind, paused, name: nameOf(source), origin: new URL(url).origin },
      ...(source.kind !== 'url' && { event: source.event, checkIns: source.checkIns }),
      ...(source.kind === 'pretix' && {
        organizer: source.organizer,
        subevent: source.subevent,
        checkInList: source.checkInList,
      }),
      ...syncs.statusOf(tenant, id),
    }
  }

  function write(principal: Principal, deed: 'added' | 'changed' | 'removed', source: Source): SourceView {
    store.transaction(() => {
      if (deed === 'removed') sources.remove(principal.tenant, source.id)
      else sources.save(principal.tenant, source)
      audit.record(principal, { action: `source.${deed}`, subject: source.eventId, label: nameOf(source) })
    })
    return viewOf(principal.tenant, source)
  }

  serve(scope, 'GET /v1/events/:id/sources', ({ principal: { tenant }, params }) => ({
    items: sources.ofEvent(tenant, events.get(tenant, params.id).id).map((source) => viewOf(tenant, source)),
  }))

  serve(scope, 'POST /v1/events/:id/sources', ({ principal, params, body }) => {
    const eventId = events.get(principal.tenant, params.id).id
    const others = sources.ofEvent(principal.tenant, eventId)
    const same = others.find((other) => placeOf(other) === placeOf(body))
    if (!same && others.length >= SOURCE_LIMITS.perEvent)
      throw new ApiError(409, 'too_many_sources', `An event has at most ${SOURCE_LIMITS.perEvent} sources.`)
    return write(principal, 'added', { ...body, id: same?.id ?? newId(), eventId })
  })

  serve(scope, 'PATCH /v1/sources/:id', ({ principal, params, body }) =>
    write(principal, 'changed', changed(sources.get(principal.tenant, params.id), body)),
  )

  serve(scope, 'DELETE /v1/sources/:id', ({ principal, params }) => {
    write(principal, 'removed', sources.get(principal.tenant, params.id))
  })

  serve(scope, 'POST /v1/sources/:id/sync', async ({ principal: { tenant }, params }) => {
    await turns.sync(tenant, sources.get(tenant, params.id).id)
    return viewOf(tenant, sources.get(tenant, params.id))
  })
}
