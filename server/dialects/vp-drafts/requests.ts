import { UnsecuredJWT } from 'jose'
import { type Clock, toSeconds } from '../../../shared/base/clock.ts'
import type { VpDraft } from '../../../shared/verifier/vp-dialects.ts'
import { sharesNonce } from '../../../shared/verifier/vp-links.ts'
import { sha256 } from '../../base/digest.ts'
import { ApiError, notFound } from '../../base/errors.ts'
import type { JsonObject } from '../../base/json.ts'
import { newSecret } from '../../base/random.ts'
import { signJwt } from '../../credentials/jws.ts'
import { backdated } from '../../credentials/times.ts'
import {
  type Dialect,
  newResponseKeys,
  type OpenChallenge,
  type OpenRequest,
  speaks,
} from '../../verifier/open-request.ts'
import { REQUEST_OBJECT_TYPE } from '../../verifier/request-object.ts'
import type { Verifier } from '../../verifier/verifier.ts'
import { chosenClient, type Client, didClient } from './client.ts'
import { clientMetadata } from './metadata.ts'
import { definitionOf, settingsOf } from './terms.ts'

/** A QR code at error correction M holds 2331 bytes, and the link's start needs some. */
const MAX_LINK_LENGTH = 2100

function urlOf({ signer }: OpenChallenge, dialect: string, rest: string): string {
  return `${signer.issuer}/oid4vp/${dialect}/${rest}`
}

function queryString(parameters: JsonObject): string {
  const texts = Object.entries(parameters).flatMap(([name, value]): [string, string][] =>
    value === undefined ? [] : [[name, typeof value === 'string' ? value : JSON.stringify(value)]],
  )
  // Not every wallet reads a plus as a space. Characters that a query may hold stay unescaped, to fit a QR code.
  return new URLSearchParams(texts)
    .toString()
    .replaceAll('+', '%20')
    .replace(/%(3A|2F|2C|24)/g, decodeURIComponent)
}

/** Links and requests in drafts 18 and 20. */
export class DraftRequests implements Dialect {
  readonly #verifier: Verifier
  readonly #clock: Clock

  constructor({ verifier, clock }: { verifier: Verifier; clock: Clock }) {
    this.#verifier = verifier
    this.#clock = clock
  }

  async link(challenge: OpenChallenge, dialect: VpDraft): Promise<string | undefined> {
    const settings = settingsOf(challenge)
    if (settings.responseType !== 'id_token' && 'reason' in definitionOf(challenge)) return undefined
    const client = this.#clientOf(challenge, dialect)
    const request_uri = urlOf(challenge, dialect, `request/${challenge.path}`)
    const named = { client_id: client.id, client_id_scheme: client.scheme }
    if (!sharesNonce(settings)) return queryString({ ...named, request_uri })
    const request = await this.#begin(challenge, dialect, client)
    named.client_id = request.audience
    if (settings.requestBy === 'reference') return queryString({ ...named, request_uri })
    if (!client.header) return queryString(this.#parameters(request, client))
    return queryString({ ...named, request: await this.#requestObject(request, client) })
  }

  async problemWith(challenge: OpenChallenge, dialect: VpDraft): Promise<string | undefined> {
    const settings = settingsOf(challenge)
    const client = chosenClient(challenge.signer, settings, dialect, this.#clock())
    if (typeof client === 'string') return client
    if (settings.encryptResponse && settings.responseMode !== 'direct_post.jwt')
      return 'drafts.encryptResponse: needs the responseMode direct_post.jwt'
    if ((settings.responseType === 'id_token') !== settings.acceptKeyAlone)
      return 'drafts.acceptKeyAlone: must be true with the responseType id_token, and only then; such a token proves a key that anyone can make'
    // A dialect that guests could only pick is left off their list instead.
    if (challenge.dialect !== dialect) return undefined
    const definition = definitionOf(challenge)
    if (settings.responseType !== 'id_token' && 'reason' in definition)
      return `dialect: the drafts need the query in Presentation Exchange, which cannot say it (${definition.reason})`
    const { length } = (await this.link(challenge, dialect)) ?? ''
    return length > MAX_LINK_LENGTH
      ? `drafts.requestBy: by value, the request has ${length} characters and a QR code holds ${MAX_LINK_LENGTH}; pass it, or its definition and metadata, by reference`
      : undefined
  }

  /** What a `request_uri` serves. */
  async read(challenge: OpenChallenge, dialect: VpDraft, address: string): Promise<string> {
    if (!speaks(challenge, dialect)) throw notFound('request')
    const settings = settingsOf(challenge)
    if (settings.responseType !== 'id_token' && 'reason' in definitionOf(challenge))
      throw new ApiError(400, 'invalid_request', 'This request can only be put in OID4VP 1.0.')
    const client = this.#clientOf(challenge, dialect)
    const request = await this.#begin(challenge, dialect, client, sharesNonce(settings) ? undefined : address)
    return this.#requestObject(request, client)
  }

  definition({ challenge }: OpenRequest): JsonObject {
    const definition = definitionOf(challenge)
    if ('reason' in definition) throw notFound('presentation definition')
    return { ...definition.value }
  }

  metadata(request: OpenRequest): JsonObject {
    return clientMetadata(request, settingsOf(request.challenge))
  }

  /** An address or a key may have changed since the settings were saved, and the door must stay open. */
  #clientOf(challenge: OpenChallenge, dialect: VpDraft): Client {
    const client = chosenClient(challenge.signer, settingsOf(challenge), dialect, this.#clock())
    return typeof client === 'string' ? didClient(challenge.signer, settingsOf(challenge)) : client
  }

  async #begin(
    challenge: OpenChallenge,
    dialect: VpDraft,
    client: Client,
    address?: string,
  ): Promise<OpenRequest> {
    const state = address === undefined ? sha256(`${dialect} ${challenge.path}`).slice(0, 22) : newSecret()
    const audience = client.id ?? urlOf(challenge, dialect, `response/${state}`)
    const keys = settingsOf(challenge).encryptResponse ? await newResponseKeys() : undefined
    return this.#verifier.begin({ challenge, dialect, state, audience, keys, address })
  }

  #parameters(request: OpenRequest, client: Client): JsonObject {
    const { challenge, dialect, state, nonce, audience } = request
    const { responseType, responseMode, definitionBy, metadataBy } = settingsOf(challenge)
    const at = (what: string): string => urlOf(challenge, dialect, `${what}/${state}`)
    return {
      client_id: audience,
      client_id_scheme: client.scheme,
      response_type: responseType,
      response_mode: responseMode,
      // It names the request, since Talao's signed answer has no `state`.
      response_uri: at('response'),
      state,
      nonce,
      ...(responseType !== 'vp_token' && { scope: 'openid', id_token_type: 'subject_signed_id_token' }),
      ...(responseType !== 'id_token' &&
        (definitionBy === 'value'
          ? { presentation_definition: this.definition(request) }
          : { presentation_definition_uri: at('definition') })),
      ...(metadataBy === 'value'
        ? { client_metadata: this.metadata(request) }
        : { client_metadata_uri: at('metadata') }),
    }
  }

  async #requestObject(request: OpenRequest, client: Client): Promise<string> {
    const { signer, expiresAt } = request.challenge
    const payload = {
      iss: request.audience,
      aud: 'https://self-issued.me/v2',
      iat: backdated(this.#clock()),
      exp: toSeconds(expiresAt) + 1,
      ...this.#parameters(request, client),
    }
    if (!client.header) return new UnsecuredJWT(payload).encode()
    return signJwt({ ...client.header, alg: 'ES256', typ: REQUEST_OBJECT_TYPE }, payload, signer.key)
  }
}
