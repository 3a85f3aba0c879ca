import { createPublicKey } from 'node:crypto'
import { isIP } from 'node:net'
import { SECOND } from '../../../shared/base/clock.ts'
import type { IssuerKey } from '../../../shared/credentials/trust.ts'
import type { DraftSettings, VpDraft } from '../../../shared/verifier/vp-dialects.ts'
import { isObject, type JsonObject } from '../../base/json.ts'
import { didJwkOf, didKeyOf, keyUrlOf } from '../../credentials/did.ts'
import { parseJwt } from '../../credentials/jws.ts'
import { leafOf, type Signer } from '../../credentials/signers.ts'

/** Who the verifier says it is. */
export interface Client {
  scheme: DraftSettings['clientIdScheme']
  /** Without an id, the response URI identifies the client. */
  id?: string
  /** The header tells a wallet the request's key. Without it, the request is not signed. */
  header?: JsonObject
}

function publicKeyOf({ key }: Signer): IssuerKey {
  return createPublicKey(key).export({ format: 'jwk' }) as IssuerKey
}

export function didClient(signer: Signer, { didMethod }: DraftSettings): Client {
  const id = (didMethod === 'jwk' ? didJwkOf : didKeyOf)(publicKeyOf(signer))
  return { scheme: 'did', id, header: { kid: keyUrlOf(id) } }
}

function dnsClient(signer: Signer): Client | string {
  const { hostname } = new URL(signer.issuer)
  if (isIP(hostname.replace(/^\[|\]$/g, '')))
    return 'drafts.clientIdScheme: x509_san_dns needs a public URL with a host name, not an IP address'
  if (!leafOf(signer).checkHost(hostname, { subject: 'never', wildcards: false }))
    return `drafts.clientIdScheme: x509_san_dns needs a request certificate with the DNS name ${hostname}`
  return { scheme: 'x509_san_dns', id: hostname, header: { x5c: signer.x5c } }
}

/** Whether its issuer is trusted is for the wallet to say. */
function attestedClient(signer: Signer, attestation: string, now: number): Client | string {
  const jwt = parseJwt(attestation)
  const { sub, cnf, exp, redirect_uris } = jwt?.payload ?? {}
  if (jwt?.header.typ !== 'verifier-attestation+jwt' || typeof sub !== 'string')
    return 'drafts.attestation: must be a JWT of the type verifier-attestation+jwt, with a sub'
  const [attested, own] = [isObject(cnf) ? cnf.jwk : undefined, publicKeyOf(signer)]
  if (!isObject(attested) || attested.x !== own.x || attested.y !== own.y)
    return 'drafts.attestation: its cnf.jwk must be the key that signs requests'
  if (typeof exp !== 'number' || exp * SECOND <= now) return 'drafts.attestation: has expired, or has no exp'
  if (redirect_uris !== undefined)
    return 'drafts.attestation: must not list redirect_uris, since each request has its own'
  return { scheme: 'verifier_attestation', id: sub, header: { jwt: attestation } }
}

/** The client that the settings name, or why it cannot be. */
export function chosenClient(
  signer: Signer,
  settings: DraftSettings,
  dialect: VpDraft,
  now: number,
): Client | string {
  const scheme = settings.clientIdScheme
  if (scheme === 'did') return didClient(signer, settings)
  if (scheme === 'redirect_uri') return { scheme }
  if (dialect === 'draft18') return `drafts.clientIdScheme: draft 18 has no ${scheme}; choose draft 20 or did`
  return scheme === 'x509_san_dns' ? dnsClient(signer) : attestedClient(signer, settings.attestation, now)
}
