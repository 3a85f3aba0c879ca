import { familyOf } from '../../../../shared/credentials/formats.ts'
import { PASS_VCT_PREFIX } from '../../../../shared/passes/pass-type.ts'
import { orFail, WalletError } from '../../errors.ts'
import { listAt, requiredTextAt, textAt, textsAt, valueAt } from '../../json.ts'
import { canHold } from '../credential.ts'
import { describe, inLanguage } from '../display.ts'
import { readMetadata, readServer } from '../oauth/metadata.ts'
import { PRE_AUTHORIZED_GRANT } from '../oauth/token.ts'
import {
  type AuthorizationServer,
  type Catalogue,
  type Grant,
  type Listed,
  type Offer,
  type Offered,
  type OfferLink,
  readOffer,
  requireConsent,
} from '../offer.ts'
import { SD_JWT_FORMAT } from '../sd-jwt.ts'

const MAX_CREDENTIALS = 50

/** `consented` holds the origins, besides the wallet's own, that the guest has agreed to contact. */
export async function resolveOffer(
  link: OfferLink,
  { consented, languages }: { consented: string[]; languages: string[] },
): Promise<Offer> {
  const offer = await readOffer(link, consented)
  const url = orFail('bad_link', () => requiredTextAt(offer, 'credential_issuer'))
  const count = Math.max(
    listAt(offer, 'credential_configuration_ids').length,
    listAt(offer, 'credentials').length,
  )
  if (count === 0 || count > MAX_CREDENTIALS) throw new WalletError('bad_link')
  requireConsent(url, consented)

  // Most issuers are their own authorization server, so both documents are asked for at once.
  const ownServer = readServer(url)
  ownServer.catch(() => undefined)
  const metadata = await readMetadata(url, 'openid-credential-issuer', languages)
  if (textAt(metadata, 'credential_issuer') !== url) throw new WalletError('bad_link')
  if (valueAt(metadata, 'credential_response_encryption', 'encryption_required') === true) {
    throw new WalletError('unsupported_offer')
  }

  const { draft, listed } = await catalogueOf(offer, metadata)
  if (listed.length === 0) throw new WalletError('bad_link')
  const preAuthorized = valueAt(offer, 'grants', PRE_AUTHORIZED_GRANT)
  const terms = preAuthorized ?? valueAt(offer, 'grants', 'authorization_code')
  const serverUrl = serverFor(terms, metadata, url)
  const [server, credentials] = await Promise.all([
    (serverUrl === url ? ownServer : readServer(serverUrl)).catch((error: unknown) => {
      const token = draft && textAt(metadata, 'token_endpoint')
      if (!token) throw error
      // Older issuers often name the token endpoint in their own metadata, and publish no OAuth metadata.
      return { url, takesDpop: false, endpoints: { token } } satisfies AuthorizationServer
    }),
    Promise.all(listed.map((one) => offered(one, languages))),
  ])
  return {
    id: link.id,
    issuer: {
      url,
      draft,
      name: textAt(inLanguage(listAt(metadata, 'display'), languages), 'name') ?? new URL(url).host,
      endpoints: {
        credential: requiredTextAt(metadata, 'credential_endpoint'),
        nonce: textAt(metadata, 'nonce_endpoint'),
        deferred: textAt(metadata, 'deferred_credential_endpoint'),
        notification: textAt(metadata, 'notification_endpoint'),
      },
    },
    server,
    grant: preAuthorized ? preAuthorizedGrant(terms, draft) : { issuerState: textAt(terms, 'issuer_state') },
    credentials,
  }
}

/** No document states its version, so 1.0 is recognised by members that the drafts lack. */
async function catalogueOf(offer: unknown, metadata: unknown): Promise<Catalogue> {
  const listed = [...new Set(textsAt(offer, 'credential_configuration_ids'))].map((id) => ({
    id,
    entry: valueAt(metadata, 'credential_configurations_supported', id),
  }))
  const isFinal = ({ entry }: Listed): boolean =>
    Boolean(valueAt(metadata, 'nonce_endpoint') ?? valueAt(entry, 'credential_metadata')) ||
    textAt(entry, 'format') === SD_JWT_FORMAT
  if (listed.some(isFinal)) return { listed }
  return (await import('../drafts/catalogue.ts')).draftCatalogue(offer, metadata)
}

/** An offer may choose among the issuer's authorization servers, but not bring its own. */
function serverFor(terms: unknown, metadata: unknown, issuerUrl: string): string {
  const listed = textsAt(metadata, 'authorization_servers')
  const first = listed[0] ?? textAt(metadata, 'authorization_server') ?? issuerUrl
  const chosen = textAt(terms, 'authorization_server') ?? first
  if (chosen !== first && !listed.includes(chosen)) throw new WalletError('bad_link')
  return chosen
}

function preAuthorizedGrant(terms: unknown, draft: Catalogue['draft']): Grant {
  const code = orFail('bad_link', () => requiredTextAt(terms, 'pre-authorized_code'))
  const txCode = valueAt(terms, 'tx_code')
  if (!txCode && !(draft && valueAt(terms, 'user_pin_required') === true)) return { code }
  return {
    code,
    txCode: {
      numeric: textAt(txCode, 'input_mode') !== 'text',
      length: Number(valueAt(txCode, 'length')) || undefined,
      description: textAt(txCode, 'description'),
    },
  }
}

async function offered({ id, entry, naming }: Listed, languages: string[]): Promise<Offered> {
  if (!entry) throw new WalletError('offer_gone')
  const format = textAt(entry, 'format') ?? ''
  const keyBinding = valueAt(entry, 'proof_types_supported') !== undefined
  const algorithms = textsAt(entry, 'proof_types_supported', 'jwt', 'proof_signing_alg_values_supported')
  if (!canHold(format) || (algorithms.length > 0 && !algorithms.includes('ES256'))) {
    throw new WalletError('unsupported_offer')
  }
  const policy = valueAt(entry, 'disclosure_policy')
  const isSdJwt = familyOf(format) === 'sd-jwt'
  return {
    configurationId: id,
    naming,
    scope: textAt(entry, 'scope'),
    keyBinding,
    holderDid: didMethodFor(textsAt(entry, 'cryptographic_binding_methods_supported'), isSdJwt),
    isPass: isSdJwt && keyBinding && !policy && (textAt(entry, 'vct') ?? '').startsWith(PASS_VCT_PREFIX),
    description: await describe(valueAt(entry, 'credential_metadata') ?? entry, id, languages),
    policy,
  }
}

/** An SD-JWT holds its holder's key as it is, while a W3C credential names a subject. */
function didMethodFor(methods: string[], isSdJwt: boolean): Offered['holderDid'] {
  if (isSdJwt && (methods.length === 0 || methods.includes('jwk'))) return undefined
  if (methods.includes('did:jwk')) return 'did:jwk'
  if (methods.includes('did:key')) return 'did:key'
  return methods.includes('jwk') ? undefined : 'did:jwk'
}
