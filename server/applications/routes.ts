import type { Principal } from '../../shared/access/access.ts'
import { toIso } from '../../shared/base/clock.ts'
import { IdParams } from '../../shared/base/fields.ts'
import {
  type ApplicationPage,
  ApplicationQuery,
  type ApplicationView,
  Decision,
  ManifestSettings,
  type ManifestView,
} from '../../shared/issuer/applications.ts'
import type { Audit } from '../access/audit.ts'
import { requireRole } from '../access/guard.ts'
import type { Scope } from '../base/http.ts'
import { isObject } from '../base/json.ts'
import type { Events } from '../events/events.ts'
import type { Storage } from '../store/storage.ts'
import { claimsIn, guestIn } from './claims.ts'
import type { Decisions } from './decisions.ts'
import type { Application, Ledger } from './ledger.ts'
import type { Manifests } from './manifests.ts'

const tags = ['Applications']
const params = IdParams

interface Parts extends Storage {
  audit: Audit
  events: Events
  ledger: Ledger
  manifests: Manifests
  decisions: Decisions
}

export function manifestRoutes(scope: Scope, { audit, manifests }: Parts): void {
  const needs = 'events:manage'
  const saving = { config: { needs, audit: false }, bodyLimit: 128 * 1024 } as const

  async function save(principal: Principal, settings: ManifestSettings, id?: string): Promise<ManifestView> {
    // A manifest can issue by itself, so it takes the role that issuing by hand would.
    requireRole(principal, settings.yields.type === 'pass' ? 'passes:manage' : 'issuance:offer')
    const manifest = await manifests.save(principal.tenant, settings, id)
    audit.record(principal, { action: 'manifest.saved', subject: manifest.id, label: manifest.name })
    return manifests.view(principal.tenant, manifest)
  }

  scope.get(
    '/v1/manifests',
    { config: { needs }, schema: { tags, summary: 'List what can be applied for' } },
    ({ principal: { tenant } }) => ({
      items: manifests.records.list(tenant).map((manifest) => manifests.view(tenant, manifest)),
    }),
  )

  scope.post(
    '/v1/manifests',
    { ...saving, schema: { tags, summary: 'Publish a manifest', body: ManifestSettings } },
    ({ principal, body }) => save(principal, body),
  )

  scope.put(
    '/v1/manifests/:id',
    { ...saving, schema: { tags, summary: 'Replace a manifest', params, body: ManifestSettings } },
    ({ principal, params, body }) => save(principal, body, params.id),
  )

  scope.delete(
    '/v1/manifests/:id',
    {
      config: { needs, audit: false },
      schema: { tags, summary: 'Remove a manifest, and erase its applicants who have no pass', params },
    },
    async ({ principal, params }, reply) => {
      const { id, name } = manifests.records.get(principal.tenant, params.id)
      await manifests.remove(principal.tenant, id)
      audit.record(principal, { action: 'manifest.removed', subject: id, label: name })
      return reply.code(204).send()
    },
  )
}

function viewOf({ manifests, events }: Parts, tenant: string, application: Application): ApplicationView {
  const { id, manifestId, subject, state, evidence, decidedBy, outcome } = application
  const manifest = manifests.records.find(tenant, manifestId)
  const properties = manifest?.schema?.properties
  const labels = Object.entries(isObject(properties) ? properties : {}).flatMap(([name, property]) =>
    isObject(property) && typeof property.title === 'string' ? [[name, property.title] as const] : [],
  )
  const yields = manifest?.yields.type === 'pass' ? manifest.yields : undefined
  return {
    id,
    manifestId,
    manifestName: manifest?.name,
    state,
    receivedAt: toIso(application.receivedAt),
    evidence,
    labels: Object.fromEntries(labels),
    pass: yields && {
      eventName: events.find(tenant, yields.eventId)?.name,
      name: guestIn(claimsIn(evidence)).name,
      tier: yields.tier,
    },
    awaitsWebhook: state === 'waiting' && manifest?.review.by === 'webhook',
    passId: state === 'approved' && application.eventId ? subject : undefined,
    decidedBy,
    reason: outcome.reason,
  }
}

export function reviewRoutes(scope: Scope, parts: Parts): void {
  const { store, journal, audit, ledger, manifests, decisions } = parts
  const needs = 'passes:manage'

  scope.get(
    '/v1/applications',
    {
      config: { needs },
      schema: { tags, summary: 'List applications, the oldest first', querystring: ApplicationQuery },
    },
    ({ principal: { tenant }, query }): ApplicationPage => ({
      items: ledger.list(tenant, query).map((application) => viewOf(parts, tenant, application)),
      total: ledger.count(tenant, query.state, query.manifestId),
    }),
  )

  scope.post(
    '/v1/applications/:id/review',
    {
      config: { needs, audit: false },
      schema: { tags, summary: 'Approve or reject an application', params, body: Decision },
    },
    async ({ principal, params, body }) => {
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
      return viewOf(parts, tenant, ledger.get(tenant, application.id))
    },
  )

  scope.delete(
    '/v1/applications/:id/personal-data',
    {
      config: { needs: 'guests:manage', audit: 'application.erased' },
      schema: { tags, summary: "Erase an applicant's data, also from their pass", params },
    },
    ({ principal: { tenant }, params }, reply) => {
      journal.erase(tenant, [ledger.get(tenant, params.id).subject])
      return reply.code(204).send()
    },
  )
}
