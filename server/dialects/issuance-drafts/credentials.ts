import type { FastifyReply, FastifyRequest } from 'fastify'
import { ApiError } from '../../base/errors.ts'
import { isObject, type JsonObject, ownEntry } from '../../base/json.ts'
import { tokenIn } from '../../issuer/authorization/authorization.ts'
import { invalidToken } from '../../issuer/authorization/refusals.ts'
import { type Encrypter, responseEncrypter } from '../../issuer/encryption.ts'
import type { Issuance } from '../../issuer/issuer.ts'
import type { Offer } from '../../issuer/offers.ts'
import { invalidProof, proofsIn } from '../../issuer/proof.ts'
import { invalidCredentialRequest } from '../../issuer/routes.ts'
import { entryAskedFor } from './credential-request.ts'
import { identifierOf, type Served } from './draft.ts'
import { entriesOf } from './entries.ts'

/** An offer has at most 20 credentials, and the limit keeps one request short. */
const MAX_IN_A_BATCH = 100

export type Call = [served: Served, tenant: string, request: FastifyRequest, reply: FastifyReply]

interface Outcome {
  answer: JsonObject
  status?: number
  encrypt?: Encrypter
}

function objectIn(value: unknown, name: string): JsonObject {
  if (isObject(value)) return value
  throw invalidCredentialRequest(`${name} must be a JSON object.`)
}

/** Whatever the outcome, it comes in the draft's words and with a fresh nonce. */
async function send(
  [{ draft, issuer }, tenant, , reply]: Call,
  work: () => Promise<Outcome>,
): Promise<FastifyReply> {
  const {
    answer,
    status = 200,
    encrypt,
  } = await work().catch((error: unknown) => {
    if (!(error instanceof ApiError) || error.status !== 400) throw error
    const code = ownEntry(draft.errors, error.code) ?? error.code
    if (code === 'invalid_token') throw invalidToken(error.message)
    const fields = { ...error.fields, ...issuer.nonces.announce(tenant) }
    throw new ApiError(400, code, error.message, error.headers).with(fields)
  })
  const whole = { ...answer, ...issuer.nonces.announce(tenant) }
  reply.code(status)
  return encrypt ? reply.type('application/jwt').send(await encrypt(whole)) : reply.send(whole)
}

/** Requests for the same credential are copies of it, and all are issued or none. */
async function issue(
  [served, tenant, request]: Call,
  offer: Offer,
  bodies: JsonObject[],
  encryption: unknown,
): Promise<{ answers: JsonObject[]; isDeferred: boolean }> {
  const { draft, issuer } = served
  const granted = offer.progress.grant?.configurationIds ?? offer.terms.configurationIds
  const entries = entriesOf(served, tenant, offer.terms.source, granted).filter(({ id }) =>
    granted.includes(id),
  )
  const asked = bodies.map((body, index) => ({ body, index, entry: entryAskedFor(body, entries, offer) }))
  const groups = [...Map.groupBy(asked, ({ entry }) => entry)]
  const requests = groups.map(([{ id, format, keyBinding }, copies]) => {
    const most = issuer.sources[offer.terms.source].shape(tenant, id)?.copies ?? 1
    if (copies.length > most)
      throw invalidCredentialRequest(`A batch may ask for ${id} at most ${most} times.`)
    const proofs = keyBinding ? copies.flatMap(({ body }) => proofsIn(body, 1)) : []
    if (keyBinding && proofs.length < copies.length) throw invalidProof('is missing')
    return { configurationId: id, format, proofs, encryption, audience: identifierOf(served, tenant) }
  })
  const issuances = await issuer.requestAll(offer, requests)
  const answers: JsonObject[] = []
  const accessToken = tokenIn(request).token
  for (const [at, [{ format }, copies]] of groups.entries()) {
    const issuance = issuances[at]
    if (!issuance) continue
    for (const [copy, { index }] of copies.entries())
      answers[index] = draft.answer(copyOf(issuance, copy), { format, accessToken })
  }
  return { answers, isDeferred: issuances.some((one) => 'transactionId' in one) }
}

/** A bearer credential is signed once, however often a batch asks for it. */
function copyOf(issuance: Issuance, copy: number): Issuance {
  if ('transactionId' in issuance) return issuance
  const at = Math.min(copy, issuance.credentials.length - 1)
  return { ...issuance, credentials: issuance.credentials.slice(at, at + 1) }
}

export function credential(...call: Call): Promise<FastifyReply> {
  const [{ draft, authorization, configurations }, tenant, request, reply] = call
  return send(call, async () => {
    const offer = await authorization.grantOf(tenant, request, reply)
    const body = objectIn(request.body, 'The body')
    const encryption = body.credential_response_encryption
    const encrypt = await responseEncrypter(configurations, offer, encryption)
    const { answers, isDeferred } = await issue(call, offer, [body], encryption)
    return { answer: { ...answers[0] }, status: isDeferred ? draft.deferredStatus : 200, encrypt }
  })
}

export function batch(...call: Call): Promise<FastifyReply> {
  const [{ authorization, configurations }, tenant, request, reply] = call
  return send(call, async () => {
    const offer = await authorization.grantOf(tenant, request, reply)
    const body = objectIn(request.body, 'The body')
    const given = body.credential_requests
    if (!Array.isArray(given) || given.length === 0 || given.length > MAX_IN_A_BATCH)
      throw invalidCredentialRequest(`credential_requests must list 1 to ${MAX_IN_A_BATCH} requests.`)
    const bodies = given.map((one, index) => objectIn(one, `credential_requests.${index}`))
    // There is one response, so the first key that is named gets all of it.
    const encryption = [body, ...bodies].map((one) => one.credential_response_encryption).find(Boolean)
    const encrypt = await responseEncrypter(configurations, offer, encryption)
    const { answers } = await issue(call, offer, bodies, encryption)
    return { answer: { credential_responses: answers }, encrypt }
  })
}

export function deferred(...call: Call): Promise<FastifyReply> {
  const [{ draft, authorization, configurations, issuer }, tenant, request, reply] = call
  return send(call, async () => {
    const body = isObject(request.body) ? request.body : {}
    const { accessToken, transactionId } = draft.pollIn(tokenIn(request).token, body)
    const offer = await authorization.grantOf(tenant, request, reply, accessToken)
    if (typeof transactionId !== 'string') throw invalidCredentialRequest('transaction_id is missing.')
    // The drafts name a key for the response only in the first request.
    const { format = '', encryption } = issuer.waiting(offer, transactionId)
    const encrypt = await responseEncrypter(
      configurations,
      offer,
      body.credential_response_encryption ?? encryption,
    )
    const issuance = await issuer.poll(offer, transactionId)
    if ('interval' in issuance)
      throw new ApiError(400, 'issuance_pending', 'The credential is not ready yet.').with({
        interval: issuance.interval,
      })
    return { answer: draft.answer(issuance, { format, accessToken }), encrypt }
  })
}
