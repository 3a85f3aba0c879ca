import type { FastifyReply } from 'fastify'
import { z } from 'zod'
import { IdParams } from '../../../shared/base/fields.ts'
import {
  NewPresentationConfiguration,
  type OpenedRequest,
  PresentationRequest,
} from '../../../shared/verifier/presentations.ts'
import type { Audit } from '../../access/audit.ts'
import { type Scope, TenantParams } from '../../base/http.ts'
import { qrPng } from '../../base/qr.ts'
import { requestObjectRoutes } from '../routes.ts'
import type { Verifier } from '../verifier.ts'
import type { Presentations } from './presentations.ts'

interface Parts {
  audit: Audit
  presentations: Presentations
  verifier: Verifier
}

const PATH = '/presentation-management'
const tags = ['Presentation management']

export async function sendRequest(
  reply: FastifyReply,
  { response_type }: PresentationRequest,
  opened: OpenedRequest,
): Promise<FastifyReply> {
  reply.code(201)
  if (response_type === 'uri') return reply.send(opened)
  const picture = await qrPng(opened.uri)
  return reply.type('image/png').header('location', `/session/${opened.session}`).send(picture)
}

export function presentationRoutes(scope: Scope, { presentations, audit }: Parts): void {
  const { configurations } = presentations
  const needs = 'presentation:manage'

  scope.get(
    PATH,
    { config: { needs }, schema: { tags, summary: 'List the presentation configurations' } },
    ({ principal }) => configurations.list(principal.tenant),
  )

  scope.post(
    PATH,
    {
      config: { needs, audit: false },
      schema: {
        tags,
        summary: 'Store a presentation configuration, or replace the one with its id',
        body: NewPresentationConfiguration,
      },
    },
    async ({ principal, body }, reply) => {
      const saved = await presentations.save(principal.tenant, body)
      audit.record(principal, { action: 'presentation.saved', label: saved.id })
      return reply.code(201).send(saved)
    },
  )

  scope.get(
    `${PATH}/:id`,
    { config: { needs }, schema: { tags, summary: 'Read a presentation configuration', params: IdParams } },
    ({ principal, params }) => configurations.get(principal.tenant, params.id),
  )

  scope.delete(
    `${PATH}/:id`,
    {
      config: { needs, audit: false },
      schema: { tags, summary: 'Delete a presentation configuration', params: IdParams },
    },
    ({ principal, params }) => {
      const removed = configurations.get(principal.tenant, params.id)
      configurations.remove(principal.tenant, params.id)
      audit.record(principal, { action: 'presentation.removed', label: removed.id })
      return removed
    },
  )

  scope.post(
    `${PATH}/request`,
    {
      // The session is its record.
      config: { needs: ['presentation:offer', needs], audit: false },
      schema: { tags, summary: 'Ask for a presentation, as a URI or a QR code', body: PresentationRequest },
    },
    async ({ principal, body }, reply) =>
      sendRequest(reply, body, await presentations.request(principal.tenant, body)),
  )
}

export function sessionRequestRoutes(scope: Scope, { presentations, verifier }: Parts): void {
  const Params = TenantParams.extend({ requestId: z.string(), session: z.string() })
  requestObjectRoutes(scope, '/:tenant/oid4vp/request/:requestId/:session', Params, (params, fetcher) =>
    verifier.request(presentations.sessions.read(params.tenant, params.requestId, params.session), fetcher),
  )
}
