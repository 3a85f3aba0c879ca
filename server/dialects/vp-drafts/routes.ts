import { z } from 'zod'
import type { Clock } from '../../../shared/base/clock.ts'
import { VpDraft } from '../../../shared/verifier/vp-dialects.ts'
import { type Scope, TenantParams } from '../../base/http.ts'
import type { OpenRequest } from '../../verifier/open-request.ts'
import { REQUEST_OBJECT_TYPE } from '../../verifier/request-object.ts'
import type { Presentations } from '../../verifier/service/presentations.ts'
import type { Verifier } from '../../verifier/verifier.ts'
import type { DraftRequests } from './requests.ts'

interface Parts {
  clock: Clock
  verifier: Verifier
  presentations: Presentations
}

const PATH = '/:tenant/oid4vp/:dialect'
const tags = ['OID4VP drafts']
const type = `application/${REQUEST_OBJECT_TYPE}`

const Params = TenantParams.extend({ dialect: VpDraft, id: z.string().max(200) })
const SessionParams = Params.extend({ session: z.string().max(200) })
const Answer = z
  .object({
    vp_token: z.unknown(),
    presentation_submission: z.unknown(),
    id_token: z.string(),
    response: z.string(),
    state: z.string(),
    error: z.string(),
  })
  .partial()

export async function draftRequests(parts: Parts): Promise<DraftRequests> {
  return new (await import('./requests.ts')).DraftRequests(parts)
}

export function draftRoutes(scope: Scope, parts: Parts): void {
  const { verifier, presentations } = parts
  const pending = ({ tenant, id, dialect }: z.infer<typeof Params>): OpenRequest =>
    verifier.pending(tenant, id, dialect)

  scope.get(
    `${PATH}/request/:id`,
    { schema: { tags, summary: 'Read a request in a draft', params: Params } },
    async ({ params: { tenant, dialect, id }, ip }, reply) => {
      const request = await (await draftRequests(parts)).read(verifier.challenge(tenant, id), dialect, ip)
      return reply.type(type).send(request)
    },
  )

  scope.get(
    `${PATH}/request/:id/:session`,
    { schema: { tags, summary: "Read a session's request in a draft", params: SessionParams } },
    async ({ params: { tenant, dialect, id, session }, ip }, reply) => {
      const challenge = presentations.sessions.read(tenant, id, session)
      const request = await (await draftRequests(parts)).read(challenge, dialect, ip)
      return reply.type(type).send(request)
    },
  )

  scope.get(
    `${PATH}/definition/:id`,
    { schema: { tags, summary: "Read a request's presentation definition", params: Params } },
    async ({ params }) => (await draftRequests(parts)).definition(pending(params)),
  )

  scope.get(
    `${PATH}/metadata/:id`,
    { schema: { tags, summary: "Read a request's client metadata", params: Params } },
    async ({ params }) => (await draftRequests(parts)).metadata(pending(params)),
  )

  scope.post(
    `${PATH}/response/:id`,
    { schema: { tags, summary: 'Answer or decline a request in a draft', params: Params, body: Answer } },
    async ({ params, body, ip }) =>
      (await import('./answers.ts')).answerDraft(parts, pending(params), body, ip),
  )
}
