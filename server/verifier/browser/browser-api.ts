import type { Clock } from '../../../shared/base/clock.ts'
import type { BrowserAnswer, BrowserRequests } from '../../../shared/verifier/browser.ts'
import { ApiError } from '../../base/errors.ts'
import type { PublicUrl } from '../../base/http.ts'
import { newSecret } from '../../base/random.ts'
import { newResponseKeys, type OpenChallenge, type OpenRequest } from '../open-request.ts'
import { askingParameters, signRequestObject } from '../request-object.ts'
import { decryptResponse, invalidResponse, offeredIn } from '../response.ts'
import { askerOf } from '../results.ts'
import type { Verifier } from '../verifier.ts'
import { isoAnswer, isoRequest } from './iso-mdoc.ts'

interface Parts {
  clock: Clock
  walletOrigin: PublicUrl
  verifier: Verifier
}

/**
 * OID4VP 1.0, Appendix A. The browser tells the wallet which origin asks, and the holder signs that. So an answer that
 * another site got with these requests is worth nothing here.
 */
export class BrowserApi {
  readonly #parts: Parts

  constructor(parts: Parts) {
    this.#parts = parts
  }

  /** One request, put in each protocol that can say it. A wallet that does not know our certificate takes it unsigned. */
  async ask(challenge: OpenChallenge, origin: string, address: string): Promise<BrowserRequests> {
    const { clock, verifier } = this.#parts
    this.#checkOrigin(challenge, origin)
    if (challenge.query.credentials.length === 0)
      throw new ApiError(400, 'invalid_request', 'This request can only be put in Presentation Exchange.')
    const audience = `origin:${origin}`
    const request = verifier.begin({
      challenge,
      dialect: 'browser',
      state: newSecret(),
      audience,
      address,
      origin,
    })
    request.keys = await newResponseKeys()
    const data = { ...askingParameters(request, request.keys.publicJwk), response_mode: 'dc_api.jwt' }
    const signed = await signRequestObject(challenge, { ...data, expected_origins: [origin] }, clock())
    const requests: BrowserRequests['requests'] = [
      { protocol: 'openid4vp-v1-signed', data: { request: signed } },
      { protocol: 'openid4vp-v1-unsigned', data },
    ]
    const iso = isoRequest(request, request.keys)
    if (iso) requests.push({ protocol: 'org-iso-mdoc', data: iso })
    return { id: request.state, asker: askerOf(challenge), requests }
  }

  /** Resolves to false if the wallet declined, and rejects with a denial. */
  async answer(request: OpenRequest, { protocol, data }: BrowserAnswer, address: string): Promise<boolean> {
    const { verifier } = this.#parts
    const { keys, origin = '', challenge } = request
    if (!keys || typeof data.response !== 'string')
      throw invalidResponse('must be encrypted, in data.response')
    if (protocol === 'org-iso-mdoc') {
      const { offered, handover } = await isoAnswer(request, keys, data.response)
      if (offered.length > 0) await verifier.conclude(request, offered, address, handover)
      return offered.length > 0
    }
    const response = await decryptResponse(data.response, keys.privateKey)
    if (response.error !== undefined) return false
    const handover = { via: 'browser', origin, encryptionKey: keys.publicJwk } as const
    await verifier.conclude(request, offeredIn(response.vp_token, challenge.query), address, handover)
    return true
  }

  /** A login's purpose names its site only if the door allows that. */
  #checkOrigin({ signer, purpose }: OpenChallenge, origin: string): void {
    const own = [this.#parts.walletOrigin(), signer.issuer].map((address) => new URL(address).origin)
    if (own.includes(origin) || origin === purpose?.origin) return
    throw new ApiError(
      403,
      'origin_not_allowed',
      'origin: is neither the web wallet nor the site of this login',
    )
  }
}
