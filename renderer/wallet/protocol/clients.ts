// Who asks, and whether the answer may go where the request says. A presentation is made out to the client id, so
// whoever could borrow an id and have the answer sent elsewhere could show it to that client as their own.
import { didIn, holdsItsKey, isSignedByDid } from '../crypto/did.ts'
import { decodeJson, digest } from '../crypto/encoding.ts'
import { verifyJwt } from '../crypto/jws.ts'
import { WalletError } from '../errors.ts'
import { textAt } from '../json.ts'
import { isWithin, webUrl } from './addresses.ts'
import type { Client } from './request.ts'

const PREFIXED =
  /^(redirect_uri|x509_san_dns|x509_san_uri|decentralized_identifier|verifier_attestation|openid_federation|origin):(.*)$/s

export async function checkedClient(
  jwt: string | undefined,
  given: unknown,
  responseUri: string,
): Promise<Client> {
  const clientId = textAt(given, 'client_id') ?? responseUri
  const { scheme, id } = schemeOf(clientId, textAt(given, 'client_id_scheme'))
  const header = jwt === undefined ? undefined : decodeJson(jwt.split('.')[0] ?? '')
  const signed = jwt !== undefined && textAt(header, 'alg') !== 'none' ? jwt : undefined
  const target = new URL(responseUri)

  if (scheme === 'redirect_uri') {
    demand(webUrl(id)?.href === target.href, 'The answer would not go to the client')
    return { clientId, proof: signed ? 'unchecked' : 'unsigned', chain: [] }
  }
  if (scheme === 'did' && holdsItsKey(id)) {
    const named = didIn(textAt(header, 'kid') ?? '') || id
    demand(named === id && isSignedByDid(signed ?? '', id), 'The client did not sign the request')
    return { clientId, proof: 'did', chain: [] }
  }
  if (scheme === 'x509_hash') {
    const { leaf, chain } = verifyJwt(signed ?? '')
    demand(id === digest(leaf), 'Another certificate signed the request')
    return { clientId, proof: 'certificate', chain }
  }
  if (scheme === 'x509_san_dns' || scheme === 'x509_san_uri') {
    const { leaf, chain } = verifyJwt(signed ?? '')
    const { dnsNames, uris } = (await import('../policy/certificates.ts')).parseCertificate(leaf)
    const isItsOwn =
      scheme === 'x509_san_dns'
        ? dnsNames.includes(target.hostname) && id.toLowerCase() === target.hostname
        : uris.includes(id) && webUrl(id)?.href === target.href
    demand(isItsOwn, 'The client, its certificate and the address for the answer do not agree')
    return { clientId, proof: 'host', chain }
  }
  // The wallet has no register of clients and fetches no keys, so the id must itself say where the client is.
  demand(
    scheme !== 'origin' && (scheme === 'pre-registered' || signed !== undefined),
    'The request must be signed',
  )
  if (!namesPlace(id, target)) throw new WalletError('unsupported_request')
  return { clientId, proof: signed ? 'unchecked' : 'unsigned', chain: [] }
}

function schemeOf(clientId: string, stated: string | undefined): { scheme: string; id: string } {
  const [, prefix, id = clientId] = PREFIXED.exec(clientId) ?? []
  const shown = prefix === 'decentralized_identifier' || id.startsWith('did:') ? 'did' : prefix
  const isVague = stated === undefined || stated === 'pre-registered'
  // Some verifiers of the drafts have a DID as the subject of their attestation.
  const isAttestedDid = stated === 'verifier_attestation' && !prefix
  demand(isVague || !shown || shown === stated || isAttestedDid, 'The client has two schemes')
  return { scheme: shown ?? stated ?? 'pre-registered', id }
}

function namesPlace(id: string, target: URL): boolean {
  const web = /^did:web:(.+)$/.exec(id)?.[1]
  const place = webUrl(web ? `https://${web.split(':').map(decodeURIComponent).join('/')}` : id)
  return place ? isWithin(target, place) : id.toLowerCase() === target.hostname
}

function demand(holds: boolean, problem: string): void {
  if (!holds) throw new Error(problem)
}
