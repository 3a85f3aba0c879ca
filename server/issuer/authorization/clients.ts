import type { FastifyRequest } from 'fastify'
import type { IssuanceConfig } from '../../../shared/issuer/issuance.ts'
import { basicReadings } from '../../base/basic-auth.ts'
import { sameSecret, sha256 } from '../../base/digest.ts'
import type { Configurations } from '../configurations/configurations.ts'
import { ATTESTATION_HEADER, type Attestations } from './attestation.ts'
import { invalidClient, invalidRequest } from './refusals.ts'

export interface Client {
  /** An anonymous client has none. */
  id?: string
  attested: boolean
  /** Stands for the secret or the attested key that it has shown. A public client has none. */
  proven?: string
}

type Registration = IssuanceConfig['walletClients'][number]

/** Schemes that a browser acts on itself, rather than hand to a site or an app. */
const BROWSER_SCHEMES = /^(javascript|vbscript|data|blob|file|filesystem|about|view-source|wss?|ftp):$/

export function registrationOf({ walletClients }: IssuanceConfig, id?: string): Registration | undefined {
  return walletClients.find(({ clientId }) => clientId === id)
}

export async function authenticateClient(
  { configurations, attestations }: { configurations: Configurations; attestations: Attestations },
  tenant: string,
  request: FastifyRequest,
  body: { client_id?: string; client_secret?: string },
): Promise<Client> {
  const { headers } = request
  const settings = configurations.issuance(tenant)
  const { walletProviders, walletAttestationRequired } = settings
  const [basic] = basicReadings(headers.authorization)
  if (basic && body.client_secret) throw invalidRequest('Send the client secret in one way only.')
  const challenge = basic && { 'www-authenticate': 'Basic realm="wallets"' }
  // With no provider the method is not offered, and a wallet that attests anyway is a public client.
  const attested = walletProviders.length > 0 && headers[ATTESTATION_HEADER] !== undefined
  if (walletAttestationRequired && !attested)
    throw invalidClient('This issuer needs an attestation from a wallet provider that it trusts.', challenge)
  const wallet = attested ? await attestations.verify(tenant, request, walletProviders) : undefined

  const [id, ...others] = [wallet?.id, basic?.id, body.client_id].filter(Boolean)
  if (others.some((other) => other !== id)) throw invalidClient('The request names two clients.', challenge)
  const secret = basic?.secret || body.client_secret
  const secretHash = registrationOf(settings, id)?.secretHash
  const good = secretHash ? !!secret && sameSecret(sha256(secret), secretHash) : !secret
  if (!good) throw invalidClient('The client is unknown, or its secret is wrong or missing.', challenge)
  return { id, attested, proven: (wallet ?? secretHash) && sha256(JSON.stringify([id, wallet?.key])) }
}

export function isSiteOrApp(uri: string): boolean {
  const url = URL.parse(uri)
  return !!url && !uri.includes('#') && !BROWSER_SCHEMES.test(url.protocol)
}

/** The address to which this client's browser may be sent. */
export function checkedRedirectUri(
  settings: IssuanceConfig,
  clientId: string,
  given: string | undefined,
): string {
  const registered = registrationOf(settings, clientId)?.redirectUris
  const uri = given ?? (registered?.length === 1 ? registered[0] : undefined)
  if (!uri) throw invalidRequest('redirect_uri is missing.')
  if (registered && !registered.includes(uri))
    throw invalidRequest('redirect_uri is not registered for this client.')
  if (!isSiteOrApp(uri))
    throw invalidRequest('redirect_uri must be the address of a site or an app, without a fragment.')
  return uri
}
