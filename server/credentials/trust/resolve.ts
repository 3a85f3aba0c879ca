import { hash, X509Certificate } from 'node:crypto'
import { MAIN_TENANT } from '../../../shared/access/access.ts'
import type { ErrorCode } from '../../../shared/api/errors.ts'
import type { IssuerKey, IssuerSource, ResolvedIssuer } from '../../../shared/credentials/trust.ts'
import { ApiError } from '../../base/errors.ts'
import { isObject, type JsonObject, parseJson } from '../../base/json.ts'
import type { Outbound } from '../../base/outbound.ts'
import { assertionKeys, didWebUrl, keyInDid } from '../did.ts'
import { importPublicKey, SUPPORTED_KEYS } from '../public-key.ts'

const MAX_DOCUMENT_BYTES = 256 * 1024
const MAX_KEYS = 20
const MAX_PUBLISHED_LISTS = 100
/** What follows a Gatehouse's address when that is copied from a browser. */
const STAFF_PAGE = /\/(admin|desk|door|kiosk)(\/.*)?$/

type GetJson = (url: string) => Promise<JsonObject>

function refusal(code: ErrorCode, message: string): ApiError {
  return new ApiError(400, code, message)
}

function fromCertificate(text: string, issuer: string | undefined): ResolvedIssuer {
  if (text.includes('PRIVATE KEY'))
    throw refusal('private_key', 'This holds a private key. Give the certificate alone.')
  const blocks = [...text.matchAll(/-----BEGIN CERTIFICATE-----([^-]*)-----END/g)].map(
    ([, base64 = '']) => base64,
  )
  if (blocks.length > 1)
    throw refusal('several_certificates', `This holds ${blocks.length} certificates. Give the one to trust.`)
  let certificate: X509Certificate
  try {
    certificate = new X509Certificate(Buffer.from(blocks[0] ?? text, 'base64'))
  } catch {
    throw refusal('invalid_certificate', 'This is not a PEM certificate.')
  }
  const anchor = {
    pem: certificate.toString(),
    subject: (certificate.subject ?? '').replaceAll('\n', ', '),
    validFrom: certificate.validFromDate.toISOString(),
    validTo: certificate.validToDate.toISOString(),
    isAuthority: certificate.ca,
  }
  return { issuer, anchor, keys: [], fingerprint: hash('sha256', certificate.raw) }
}

async function fromKeys(issuer: string, given: unknown): Promise<ResolvedIssuer> {
  const keys: IssuerKey[] = []
  for (const jwk of [given].flat().filter(isObject)) {
    if ('d' in jwk) throw refusal('private_key', 'This holds a private key. Give the public keys alone.')
    const imported = jwk.use === 'enc' ? undefined : await importPublicKey(jwk)
    if (imported) keys.push({ ...imported.jwk, kid: typeof jwk.kid === 'string' ? jwk.kid : undefined })
  }
  if (keys.length === 0)
    throw refusal('no_usable_key', `It has no signing key of a supported kind: ${SUPPORTED_KEYS}.`)
  if (keys.length > MAX_KEYS) throw refusal('too_many_keys', `It has over ${MAX_KEYS} keys.`)
  return { issuer, keys, fingerprint: hash('sha256', JSON.stringify([issuer, keys])) }
}

async function fromDid(did: string, getJson: GetJson): Promise<ResolvedIssuer> {
  if (/^did:(key|jwk):[^#]+$/.test(did)) return fromKeys(did, await keyInDid(did))
  const url = didWebUrl(did)
  if (!url) throw refusal('invalid_did', 'This is not a did:web, did:key or did:jwk.')
  const document = await getJson(url)
  if (document.id !== did) throw refusal('wrong_issuer', 'The DID document is that of another DID.')
  return { ...(await fromKeys(did, await assertionKeys(document))), refreshFrom: { did } }
}

/** Reads a status list aggregation. It only saves time, since a credential names its list, so a failure is no fault. */
async function listsAt(endpoint: unknown, origin: string, getJson: GetJson): Promise<string[] | undefined> {
  const isOwn = (url: unknown): url is string =>
    typeof url === 'string' && url.length <= 2000 && URL.parse(url)?.origin === origin
  const lists = isOwn(endpoint) && (await getJson(endpoint).catch(() => undefined))?.status_lists
  return Array.isArray(lists) ? lists.filter(isOwn).slice(0, MAX_PUBLISHED_LISTS) : undefined
}

/** Takes the issuer's identifier, or the address of any of its well-known documents that has keys. */
async function fromMetadata(
  metadataUrl: string,
  getJson: GetJson,
  keysOnly: boolean,
): Promise<ResolvedIssuer> {
  const { origin, pathname } = new URL(metadataUrl)
  const [wellKnown] = /\/\.well-known\/[^/]+/.exec(pathname) ?? []
  const path = pathname.replace(wellKnown ?? '', '').replace(/\/$/, '')
  const hasKeys = wellKnown && !wellKnown.endsWith('openid-credential-issuer')
  const { issuer, jwks, jwks_uri, status_list_aggregation_endpoint } = await getJson(
    hasKeys ? metadataUrl : `${origin}/.well-known/jwt-vc-issuer${path}`,
  )
  if (typeof issuer !== 'string' || issuer.replace(/\/$/, '') !== origin + path) {
    const named = typeof issuer === 'string' ? ` It names ${issuer.slice(0, 200)}.` : ''
    throw refusal('wrong_issuer', `The metadata does not name ${origin + path} as its issuer.${named}`)
  }
  const keySet = typeof jwks_uri === 'string' ? await getJson(jwks_uri) : jwks
  return {
    ...(await fromKeys(issuer, isObject(keySet) && keySet.keys)),
    refreshFrom: { metadataUrl },
    publishedLists: keysOnly ? undefined : await listsAt(status_list_aggregation_endpoint, origin, getJson),
  }
}

/** A Gatehouse has no issuer at its plain address, which stands for its default tenant. */
async function fromAddress(address: string, getJson: GetJson): Promise<ResolvedIssuer> {
  try {
    return await fromMetadata(address, getJson, false)
  } catch (error) {
    const { origin, pathname } = new URL(address)
    const isMissing = error instanceof ApiError && ['bad_status', 'not_json'].includes(error.code)
    if (!isMissing || pathname.replace(STAFF_PAGE, '/') !== '/') throw error
    return fromMetadata(`${origin}/${MAIN_TENANT}`, getJson, false)
  }
}

/** The admin typed these hosts, so they may be fetched. */
export function hostsIn({ metadataUrl, did = '' }: IssuerSource, statusLists: string[] = []): string[] {
  return [metadataUrl, didWebUrl(did), ...statusLists].flatMap((url) => URL.parse(url ?? '')?.host ?? [])
}

export async function resolveIssuer(
  source: IssuerSource,
  outbound: Outbound,
  allowedHosts: string[] = [],
  { keysOnly = false } = {},
): Promise<ResolvedIssuer> {
  const { certificate, jwks, metadataUrl, did, issuer } = source
  if ([certificate, jwks, metadataUrl, did].filter((given) => given !== undefined).length !== 1) {
    throw refusal('invalid_request', 'Give exactly one of certificate, jwks, metadataUrl and did.')
  }
  const getJson: GetJson = async (url) => {
    const download = {
      maxBytes: MAX_DOCUMENT_BYTES,
      needsTls: true,
      allowedHosts: [...allowedHosts, ...hostsIn(source)],
    }
    const document = parseJson((await outbound.get(url, download)).body.toString())
    if (!isObject(document)) throw new ApiError(422, 'not_json', `${url} is not a JSON object.`)
    return document
  }
  if (did) return fromDid(did, getJson)
  if (metadataUrl)
    return keysOnly ? fromMetadata(metadataUrl, getJson, true) : fromAddress(metadataUrl, getJson)
  if (!jwks) return fromCertificate(certificate ?? '', issuer)
  if (!issuer)
    throw refusal('invalid_request', 'issuer: is needed with jwks, as the name that these keys sign in')
  return fromKeys(issuer, jwks.keys)
}
