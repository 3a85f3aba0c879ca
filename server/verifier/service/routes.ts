import type { Audit } from '../../access/audit.ts'
import type { Scope } from '../../base/http.ts'
import { qrPng } from '../../base/qr.ts'
import { serve } from '../../base/serve.ts'
import { sendRequestObject } from '../routes.ts'
import type { Verifier } from '../verifier.ts'
import type { Presentations } from './presentations.ts'

interface Parts {
  audit: Audit
  presentations: Presentations
  verifier: Verifier
}

export function presentationRoutes(scope: Scope, { presentations, audit }: Parts): void {
  const { configurations } = presentations

  serve(scope, 'GET /presentation-management', ({ principal }) => configurations.list(principal.tenant))

  serve(scope, 'POST /presentation-management', async ({ principal, body }) => {
    const saved = await presentations.save(principal.tenant, body)
    audit.record(principal, { action: 'presentation.saved', label: saved.id })
    return saved
  })

  serve(scope, 'GET /presentation-management/:id', ({ principal, params }) =>
    configurations.get(principal.tenant, params.id),
  )

  serve(scope, 'DELETE /presentation-management/:id', ({ principal, params }) => {
    const removed = configurations.get(principal.tenant, params.id)
    configurations.remove(principal.tenant, params.id)
    audit.record(principal, { action: 'presentation.removed', label: removed.id })
    return removed
  })

  serve(scope, 'POST /presentation-management/request', async ({ principal, body }, reply) => {
    const opened = await presentations.request(principal.tenant, body)
    if (body.response_type === 'uri') return opened
    const picture = await qrPng(opened.uri)
    return reply.type('image/png').header('location', `/session/${opened.session}`).send(picture)
  })
}

export function sessionRequestRoutes(scope: Scope, { presentations, verifier }: Parts): void {
  serve(
    scope,
    'GET /:tenant/oid4vp/request/:requestId/:session',
    ({ params: { tenant, requestId, session }, ip }, reply) =>
      sendRequestObject(verifier, presentations.sessions.read(tenant, requestId, session), { ip }, reply),
  )

  serve(
    scope,
    'POST /:tenant/oid4vp/request/:requestId/:session',
    ({ params: { tenant, requestId, session }, ip, body }, reply) =>
      sendRequestObject(
        verifier,
        presentations.sessions.read(tenant, requestId, session),
        { ip, body },
        reply,
      ),
  )
}
