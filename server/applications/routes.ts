import type { Principal } from '../../shared/access/access.ts'
import { toIso } from '../../shared/base/clock.ts'
import type { ApplicationView, ManifestSettings, ManifestView } from '../../shared/issuer/applications.ts'
import type { Audit } from '../access/audit.ts'
import { requireRole } from '../access/guard.ts'
import type { Scope } from '../base/http.ts'
import { isObject } from '../base/json.ts'
import { serve } from '../base/serve.ts'
import type { Events } from '../events/events.ts'
import type { Storage } from '../store/storage.ts'
import { claimsIn, guestIn } from './claims.ts'
import type { Decisions } from './decisions.ts'
import type { Application, Ledger } from './ledger.ts'
import type { Lookup } from './lookup.ts'
import type { Manifests } from './manifests.ts'

interface Parts extends Storage {
  audit: Audit
  events: Events
  ledger: Ledger
  lookup: Lookup
  manifests: Manifests
  decisions: Decisions
}

export function manifestRoutes(scope: Scope, { audit, manifests }: Parts): void {
  async function save(principal: Principal, settings: ManifestSettings, id?: string): Promise<ManifestView> {
    // A manifest can issue by itself, so it takes the role that issuing by hand would.
    requireRole(principal, settings.yields.type === 'pass' ? 'passes:manage' : 'issuance:offer')
    const manifest = await manifests.save(principal.tenant, settings, id)
    audit.record(principal, { action: 'manifest.saved', subject: manifest.id, label: manifest.name })
    return manifests.view(principal.tenant, manifest)
  }

  serve(scope, 'GET /v1/manifests', ({ principal: { tenant } }) => ({
    items: manifests.records.list(tenant).map((manifest) => manifests.view(tenant, manifest)),
  }))

  serve(scope, 'POST /v1/manifests', ({ principal, body }) => save(principal, body))

  serve(scope, 'PUT /v1/manifests/:id', ({ principal, params, body }) => save(principal, body, params.id))

  serve(scope, 'DELETE /v1/manifests/:id', async ({ principal, params }) => {
    const { id, name } = manifests.records.get(principal.tenant, params.id)
    await manifests.remove(principal.tenant, id)
    audit.record(principal, { action: 'manifest.removed', subject: id, label: name })
  })
}

function viewOf({ manifests, events }: Parts, tenant: string, application: Application): ApplicationView {
  const { id, manifestId, subject, state, evidence, decidedBy, outcome } = application
  const manifest = manifests.records.find(tenant, manifestId)
  const properties = manifest?.schema?.properties
  const labels = Object.entries(isObject(properties) ? properties : {}).flatMap(([name, property]) =>
    isObject(property) && typeof property.title === 'string' ? [[name, property.title] as const] : [],
  )
  const yields = manifest?.yields.type === 'pass' ? manifest.yields : undefined
  const { name } = guestIn(claimsIn(evidence))
  return {
    id,
    name,
    manifestId,
    manifestName: manifest?.name,
    state,
    receivedAt: toIso(application.receivedAt),
    evidence,
    labels: Object.fromEntries(labels),
    pass: yields && {
      eventName: events.find(tenant, yields.eventId)?.name,
      name,
      tier: yields.tier,
    },
    awaitsWebhook: state === 'waiting' && manifest?.review.by === 'webhook',
    passId: state === 'approved' && application.eventId ? subject : undefined,
    decidedBy,
    reason: outcome.reason,
  }
}

/** Gives a function that makes a view, and marks it if the application is a repeat. */
function viewer(parts: Parts, tenant: string): (application: Application) => ApplicationView {
  const earlierThan = parts.lookup.repeatFinder(tenant)
  return (application) => {
    const view = viewOf(parts, tenant, application)
    const earlier = earlierThan(application)
    const last = earlier.at(-1)
    if (!last) return view
    const { state, receivedAt, outcome } = parts.ledger.get(tenant, last.id)
    const latest = { ...last, state, receivedAt: toIso(receivedAt), reason: outcome.reason }
    return { ...view, repeats: { count: earlier.length, latest } }
  }
}

export function reviewRoutes(scope: Scope, parts: Parts): void {
  const { store, journal, audit, ledger, lookup, manifests, decisions } = parts

  serve(scope, 'GET /v1/applications', ({ principal: { tenant }, query }) => {
    const { items, total } = lookup.page(tenant, query)
    return { items: items.map(viewer(parts, tenant)), total }
  })

  serve(scope, 'POST /v1/applications/:id/review', async ({ principal, params, body }) => {
    const { tenant } = principal
    const application = ledger.get(tenant, params.id)
    const manifest = manifests.records.get(tenant, application.manifestId)
    if (body.claims && manifest.yields.type === 'credential') requireRole(principal, 'issuance:offer')
    const commit = await decisions.prepare(tenant, manifest, application, body)
    store.transaction(() => {
      commit('hand')
      audit.record(principal, {
        action: body.approved ? 'application.approved' : 'application.rejected',
        subject: application.subject,
        label: manifest.name,
        remark: body.reason,
      })
    })
    return viewer(parts, tenant)(ledger.get(tenant, application.id))
  })

  serve(scope, 'DELETE /v1/applications/:id/personal-data', ({ principal: { tenant }, params }) => {
    journal.erase(tenant, [ledger.get(tenant, params.id).subject])
  })
}
