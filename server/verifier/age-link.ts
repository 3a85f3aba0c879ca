// The EU's age verification profile: an unsigned request that is whole in its link, and an answer by `direct_post`.
import type { DcqlQuery } from '../../shared/verifier/dcql.ts'
import { sha256 } from '../base/digest.ts'
import type { Handover } from '../credentials/shown.ts'
import type { OpenChallenge, OpenRequest } from './open-request.ts'
import { isComplete } from './query.ts'

const PROOF_OF_AGE = 'eu.europa.ec.av.1'
/** A QR code at error correction M holds 2331 bytes, and the link's start needs some. */
const MAX_LENGTH = 2300

/** The part of the query that the age app can answer, if that is enough by itself. */
export function ageQueryOf(query: DcqlQuery): DcqlQuery | undefined {
  const proof = query.credentials.find(
    ({ id, meta }) => meta?.doctype_value === PROOF_OF_AGE && isComplete(query, [id]),
  )
  return proof && { credentials: [proof] }
}

/** It names the request, since the profile's answer may have no `state`. */
function responseUriOf({ signer }: OpenChallenge, state: string): string {
  return `${signer.issuer}/oid4vp/av-responses/${state}`
}

/** The link holds the nonce, so all who scan one QR code share the request. */
export function ageRequestOf(challenge: OpenChallenge): Omit<OpenRequest, 'nonce'> {
  const state = sha256(`av ${challenge.path}`).slice(0, 22)
  return { challenge, dialect: 'av', state, audience: `redirect_uri:${responseUriOf(challenge, state)}` }
}

export function ageHandover({ challenge, state }: OpenRequest): Handover {
  return { via: 'redirect', responseUri: responseUriOf(challenge, state) }
}

/** Returns the link's query string, or undefined if it would not fit a QR code. */
export function ageParameters({ challenge, audience, state, nonce }: OpenRequest): string | undefined {
  const parameters = new URLSearchParams({
    client_id: audience,
    response_type: 'vp_token',
    response_mode: 'direct_post',
    response_uri: responseUriOf(challenge, state),
    nonce,
    state,
    dcql_query: JSON.stringify(ageQueryOf(challenge.query) ?? challenge.query),
  })
    .toString()
    // Not every wallet reads a plus as a space.
    .replaceAll('+', '%20')
  return parameters.length > MAX_LENGTH ? undefined : parameters
}
