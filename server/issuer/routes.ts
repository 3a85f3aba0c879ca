import type { FastifyReply, FastifyRequest } from 'fastify'
import { CredentialName, WalletNotification } from '../../shared/api/issuer.ts'
import { JWT } from '../../shared/api/protocol.ts'
import { ApiError } from '../base/errors.ts'
import type { PublicUrl, Scope } from '../base/http.ts'
import { isObject, type JsonObject } from '../base/json.ts'
import { serve } from '../base/serve.ts'
import type { Keyring } from '../credentials/keyring.ts'
import type { Authorization } from './authorization/authorization.ts'
import type { Configurations } from './configurations/configurations.ts'
import { decryptRequest, responseEncrypter } from './encryption.ts'
import { type Identifier, issuerAt } from './identifier.ts'
import type { Issuance, Issuer } from './issuer.ts'
import type { Offer } from './offers.ts'
import { proofsIn } from './proof.ts'

interface Parts {
  issuer: Issuer
  authorization: Authorization
  configurations: Configurations
  keyring: Keyring
  publicUrl: PublicUrl
}

type WalletRequest = FastifyRequest<{ Params: { tenant: string } }>

export function invalidCredentialRequest(problem: string): ApiError {
  return new ApiError(400, 'invalid_credential_request', problem)
}

function configurationIn(body: JsonObject, { terms }: Offer): string {
  const { credential_configuration_id: id, credential_identifier: identifier } =
    CredentialName.safeParse(body).data ?? {}
  if (id !== undefined && identifier === undefined) return id
  if (identifier === undefined || id !== undefined)
    throw invalidCredentialRequest('Name either credential_configuration_id or credential_identifier.')
  if (terms.configurationIds.includes(identifier)) return identifier
  throw new ApiError(
    400,
    'unknown_credential_identifier',
    'The token was given no such credential_identifier.',
  )
}

function answerOf(issuance: Issuance): JsonObject {
  if ('transactionId' in issuance)
    return { transaction_id: issuance.transactionId, interval: issuance.interval }
  return {
    credentials: issuance.credentials.map((credential) => ({ credential })),
    notification_id: issuance.notificationId,
  }
}

export function notificationHandler({ issuer, authorization }: Pick<Parts, 'issuer' | 'authorization'>) {
  return async (request: WalletRequest, reply: FastifyReply): Promise<void> => {
    const offer = await authorization.grantOf(request.params.tenant, request, reply)
    const notification = WalletNotification.safeParse(request.body).data
    if (!notification)
      throw new ApiError(400, 'invalid_notification_request', 'This needs notification_id and a known event.')
    issuer.notify(offer, notification.notification_id, notification.event)
  }
}

/** The endpoints of OID4VCI 1.0 that an access token opens, and the nonces for them. */
export function issuerRoutes(
  scope: Scope,
  { issuer, authorization, configurations, keyring, publicUrl }: Parts,
  { base, config }: Identifier,
): void {
  scope.addContentTypeParser(JWT, { parseAs: 'string' }, (_request, body, done) => done(null, body))

  function issuing(issue: (offer: Offer, body: JsonObject) => Promise<Issuance>) {
    return async (request: WalletRequest, reply: FastifyReply): Promise<FastifyReply> => {
      const { tenant } = request.params
      const offer = await authorization.grantOf(tenant, request, reply)
      const body =
        typeof request.body === 'string' ? await decryptRequest(keyring, tenant, request.body) : request.body
      if (!isObject(body)) throw invalidCredentialRequest('The body must be a JSON object.')
      const encrypt = await responseEncrypter(configurations, offer, body.credential_response_encryption)
      const issuance = await issue(offer, body)
      // 1.0 has no such member, but Credo looks for it between the credentials of one offer.
      const c_nonce = offer.terms.configurationIds.length > 1 ? issuer.nonces.make(tenant) : undefined
      const answer = { ...answerOf(issuance), c_nonce }
      reply.code('transactionId' in issuance ? 202 : 200)
      return encrypt ? reply.type(JWT).send(await encrypt(answer)) : reply.send(answer)
    }
  }

  serve(scope, `POST ${base}/vci/nonce`, ({ params }) => ({
    c_nonce: issuer.nonces.make(params.tenant),
  }))

  serve(
    scope,
    `POST ${base}/vci/credential`,
    issuing((offer, body) =>
      issuer.request(offer, {
        configurationId: configurationIn(body, offer),
        proofs: proofsIn(body, configurations.issuance(offer.tenant).batchSize),
        audience: issuerAt(publicUrl, offer.tenant, config),
        attests: config.attests,
      }),
    ),
    { config },
  )

  serve(
    scope,
    `POST ${base}/vci/deferred_credential`,
    issuing(async (offer, { transaction_id }) => {
      if (typeof transaction_id !== 'string') throw invalidCredentialRequest('transaction_id is missing.')
      // The id is optional here, and Credo 0.6 refuses a deferred credential that comes with one.
      return { ...(await issuer.poll(offer, transaction_id)), notificationId: undefined }
    }),
    { config },
  )

  serve(scope, `POST ${base}/vci/notification`, notificationHandler({ issuer, authorization }), { config })
}
