import { orFail, WalletError } from '../../errors.ts'
import { listAt, requiredTextAt, textAt, textsAt, valueAt } from '../../json.ts'
import { describe, inLanguage } from '../display.ts'
import { readMetadata, readServer } from '../oauth/metadata.ts'
import { PRE_AUTHORIZED_GRANT } from '../oauth/token.ts'
import { type Grant, type Offer, type Offered, type OfferLink, readOffer, requireConsent } from '../offer.ts'
import { SD_JWT_FORMAT } from '../sd-jwt.ts'

const MAX_CREDENTIALS = 50
/** As in shared/passes.ts, which would bring zod into the wallet. */
const PASS_VCT_PREFIX = 'urn:gatehouse:pass:'

/** `consented` holds the origins, besides the wallet's own, that the guest has agreed to contact. */
export async function resolveOffer(
  link: OfferLink,
  { consented, languages }: { consented: string[]; languages: string[] },
): Promise<Offer> {
  const offer = await readOffer(link, consented)
  const url = orFail('bad_link', () => requiredTextAt(offer, 'credential_issuer'))
  const ids = [...new Set(textsAt(offer, 'credential_configuration_ids'))]
  if (ids.length === 0 || ids.length > MAX_CREDENTIALS) throw new WalletError('bad_link')
  requireConsent(url, consented)

  // Most issuers are their own authorization server, so both documents are asked for at once.
  const ownServer = readServer(url)
  ownServer.catch(() => undefined)
  const metadata = await readMetadata(url, 'openid-credential-issuer', languages)
  if (textAt(metadata, 'credential_issuer') !== url) throw new WalletError('bad_link')

  const preAuthorized = valueAt(offer, 'grants', PRE_AUTHORIZED_GRANT)
  const terms = preAuthorized ?? valueAt(offer, 'grants', 'authorization_code')
  const servers = textsAt(metadata, 'authorization_servers')
  const serverUrl = servers.find((one) => one === textAt(terms, 'authorization_server')) ?? servers[0] ?? url
  const [server, credentials] = await Promise.all([
    serverUrl === url ? ownServer : readServer(serverUrl),
    Promise.all(ids.map((id) => offered(metadata, id, languages))),
  ])
  return {
    id: link.id,
    issuer: {
      url,
      name: textAt(inLanguage(listAt(metadata, 'display'), languages), 'name') ?? new URL(url).host,
      endpoints: {
        credential: requiredTextAt(metadata, 'credential_endpoint'),
        nonce: textAt(metadata, 'nonce_endpoint'),
        deferred: textAt(metadata, 'deferred_credential_endpoint'),
        notification: textAt(metadata, 'notification_endpoint'),
      },
    },
    server,
    grant: preAuthorized ? preAuthorizedGrant(terms) : { issuerState: textAt(terms, 'issuer_state') },
    credentials,
  }
}

function preAuthorizedGrant(terms: unknown): Grant {
  const code = orFail('bad_link', () => requiredTextAt(terms, 'pre-authorized_code'))
  const txCode = valueAt(terms, 'tx_code')
  if (!txCode) return { code }
  return {
    code,
    txCode: {
      numeric: textAt(txCode, 'input_mode') !== 'text',
      length: Number(valueAt(txCode, 'length')) || undefined,
      description: textAt(txCode, 'description'),
    },
  }
}

async function offered(metadata: unknown, configurationId: string, languages: string[]): Promise<Offered> {
  const entry = valueAt(metadata, 'credential_configurations_supported', configurationId)
  if (!entry) throw new WalletError('offer_gone')
  if (textAt(entry, 'format') !== SD_JWT_FORMAT) throw new WalletError('unsupported_offer')
  const keyBinding = valueAt(entry, 'proof_types_supported') !== undefined
  const policy = valueAt(entry, 'disclosure_policy')
  return {
    configurationId,
    scope: textAt(entry, 'scope'),
    keyBinding,
    isPass: keyBinding && !policy && (textAt(entry, 'vct') ?? '').startsWith(PASS_VCT_PREFIX),
    description: await describe(valueAt(entry, 'credential_metadata') ?? entry, configurationId, languages),
    policy,
  }
}
