import type { JsonObject } from '../../base/json.ts'
import { keyBindingMetadata, signingAlgorithms } from '../../issuer/metadata.ts'
import type { Entry, IssuanceDraft } from '../issuance-drafts/draft.ts'
import { withPicturesAt } from '../issuance-drafts/pictures.ts'

function describe({ common, format, keyBinding, vct, definition, display, claims }: Entry): JsonObject {
  return {
    ...common,
    ...(definition
      ? { credential_definition: { ...definition, credentialSubject: claims } }
      : { vct, claims }),
    credential_signing_alg_values_supported: signingAlgorithms(format),
    ...(keyBinding && keyBindingMetadata('ldp_vp')),
    // GovStack's profile of this draft still reads a logo's `url`.
    display: withPicturesAt(['uri', 'url'], display),
  }
}

export const draft13: IssuanceDraft = {
  id: 'draft13',
  passFormat: 'vc+sd-jwt',
  errors: {
    invalid_nonce: 'invalid_proof',
    unknown_credential_configuration: 'unsupported_credential_type',
    credential_request_denied: 'invalid_credential_request',
  },
  hasCredentialIdentifiers: true,
  hasSignedMetadata: true,
  deferredStatus: 202,

  offer: (current) => current,

  metadata: (issuer, { authorization_servers, credential_response_encryption, display }, entries) => ({
    authorization_servers,
    notification_endpoint: `${issuer}/notification`,
    credential_response_encryption,
    credential_identifiers_supported: true,
    display,
    credential_configurations_supported: Object.fromEntries(entries.map((one) => [one.id, describe(one)])),
  }),

  txCodeIn: ({ tx_code }) => tx_code,

  answer: (issuance) =>
    'transactionId' in issuance
      ? { transaction_id: issuance.transactionId }
      : { credential: issuance.credentials[0], notification_id: issuance.notificationId },

  pollIn: (accessToken, { transaction_id }) => ({ accessToken, transactionId: transaction_id }),
}
