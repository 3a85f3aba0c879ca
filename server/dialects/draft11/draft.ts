import { isObject, type JsonObject } from '../../base/json.ts'
import { SIGNATURE_ALGORITHMS } from '../../credentials/public-key.ts'
import { invalidRequest } from '../../issuer/authorization/refusals.ts'
import { BINDING_METHODS, signingAlgorithms } from '../../issuer/metadata.ts'
import { PRE_AUTHORIZED_CODE } from '../../issuer/offers.ts'
import type { Entry, IssuanceDraft } from '../issuance-drafts/draft.ts'
import { withPicturesAt } from '../issuance-drafts/pictures.ts'

const PIN = /^\d{1,8}$/

function describe({ id, common, format, keyBinding, vct, definition, display, claims }: Entry): JsonObject {
  // Wallets pick their proof's algorithm from this list too.
  const suites = [...signingAlgorithms(format), ...(keyBinding ? SIGNATURE_ALGORITHMS : [])]
  return {
    ...common,
    id,
    ...(definition
      ? { '@context': definition['@context'], types: definition.type, credentialSubject: claims }
      : { vct, claims }),
    cryptographic_suites_supported: [...new Set(suites)],
    cryptographic_binding_methods_supported: keyBinding ? BINDING_METHODS : undefined,
    display: withPicturesAt(['url'], display),
  }
}

function grantsOf(current: unknown): JsonObject {
  const { authorization_code: code, [PRE_AUTHORIZED_CODE]: granted } = isObject(current) ? current : {}
  if (!isObject(granted)) return { authorization_code: { issuer_state: isObject(code) && code.issuer_state } }
  return {
    [PRE_AUTHORIZED_CODE]: {
      'pre-authorized_code': granted['pre-authorized_code'],
      user_pin_required: !!granted.tx_code,
    },
  }
}

/** This also serves draft 10, which does not differ in any of it. */
export const draft11: IssuanceDraft = {
  id: 'draft11',
  passFormat: 'jwt_vc_json',
  errors: {
    invalid_nonce: 'invalid_or_missing_proof',
    invalid_proof: 'invalid_or_missing_proof',
    unknown_credential_configuration: 'unsupported_credential_type',
    invalid_credential_request: 'invalid_request',
    invalid_encryption_parameters: 'invalid_request',
    credential_request_denied: 'invalid_request',
    invalid_transaction_id: 'invalid_token',
  },
  hasCredentialIdentifiers: false,
  hasSignedMetadata: false,
  deferredStatus: 200,
  // The second is the path in the draft's example, which has no metadata for this endpoint.

  problemWith({ tx_code, authorization_server }, { responseEncryptionRequired }) {
    if (tx_code && !PIN.test(tx_code)) return 'tx_code: must be 1 to 8 digits in draft 11'
    if (authorization_server) return 'authorization_server: an offer of draft 11 cannot name one'
    if (responseEncryptionRequired)
      return 'dialect: draft 11 cannot encrypt responses, which this issuer requires'
    return undefined
  },

  offer: ({ credential_issuer, credential_configuration_ids, grants }) => ({
    credential_issuer,
    credentials: credential_configuration_ids,
    grants: grantsOf(grants),
  }),

  metadata: (issuer, { display }, entries) => ({
    authorization_server: issuer,
    // Some wallets look no further than this document.
    token_endpoint: `${issuer}/token`,
    display: withPicturesAt(['url'], display as JsonObject[]),
    credentials_supported: entries.map(describe),
  }),

  txCodeIn({ user_pin, tx_code }) {
    const pin = user_pin || tx_code
    if (pin && !PIN.test(pin)) throw invalidRequest('user_pin must be 1 to 8 digits.')
    return pin
  },

  // The acceptance token holds the access token, so it is bound to the same key and ends at the same time.
  answer: (issuance, { format, accessToken }) =>
    'transactionId' in issuance
      ? { acceptance_token: `${issuance.transactionId}~${accessToken}` }
      : { format, credential: issuance.credentials[0] },

  pollIn(token) {
    const [transactionId, accessToken = ''] = token.split('~', 2)
    return { accessToken, transactionId }
  },
}
