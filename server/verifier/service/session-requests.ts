import type { Clock } from '../../../shared/base/clock.ts'
import type { Exchange } from '../../../shared/issuer/exchanges.ts'
import {
  RedirectUri,
  type RequestTerms,
  SESSION_PLACEHOLDER,
} from '../../../shared/verifier/presentations.ts'
import { notFound } from '../../base/errors.ts'
import { isObject, type JsonObject } from '../../base/json.ts'
import { newSecret } from '../../base/random.ts'
import type { Signers } from '../../credentials/signers.ts'
import type { Exchanges } from '../../exchanges/exchanges.ts'
import type { CredentialStatuses } from '../../status/kept/credential-status.ts'
import type { Store } from '../../store/store.ts'
import type { Webhooks } from '../../webhooks/webhooks.ts'
import type { OpenChallenge } from '../open-request.ts'
import type { Presentation } from '../presentation.ts'
import type { Verifier } from '../verifier.ts'
import { prepareLastCheck, presented, refusal, requestEnded } from './acceptance.ts'

export interface SessionParts {
  store: Store
  clock: Clock
  signers: Signers
  exchanges: Exchanges
  verifier: Verifier
  credentialStatuses: CredentialStatuses
  webhooks: Webhooks
}

type Answerable = Exchange & { terms: RequestTerms }

/**
 * A session's request, from the wallet's first read to its answer. Each read is made from the stored session, so a
 * restart loses none. Whoever sees the QR code can send a bad answer, so a failure leaves the request open.
 */
export class SessionRequests {
  readonly #parts: SessionParts

  constructor(parts: SessionParts) {
    this.#parts = parts
    parts.exchanges.ending.listen(({ tenant, id }) => {
      if (parts.exchanges.find(tenant, id)?.terms) parts.exchanges.update(tenant, id, { terms: undefined })
    })
  }

  /** For a wallet that fetches the request. */
  read(tenant: string, requestId: string, id: string): OpenChallenge {
    const { exchanges } = this.#parts
    const challenge = this.challengeOf(tenant, requestId, id)
    if (exchanges.find(tenant, id)?.status === 'active') exchanges.update(tenant, id, { status: 'fetched' })
    return challenge
  }

  challengeOf(tenant: string, requestId: string, id: string): OpenChallenge {
    const { exchanges, signers } = this.#parts
    if (exchanges.find(tenant, id)?.requestId !== requestId) throw notFound('request')
    const session = this.#answerable(tenant, id)
    if (!session) throw requestEnded()
    const { signerId, ...terms } = session.terms
    return {
      ...terms,
      tenant,
      path: `${requestId}/${id}`,
      signer: signers.get(signerId),
      expiresAt: Date.parse(session.expiresAt),
      answered: (presentation) => this.#judge(tenant, id, presentation),
      declined: () => this.#fail(tenant, id, 'access_denied'),
    }
  }

  async #judge(tenant: string, id: string, presentation: Presentation): Promise<JsonObject> {
    const { store, exchanges, credentialStatuses, webhooks } = this.#parts
    const lastCheck = await prepareLastCheck(credentialStatuses, tenant, presentation)
    // Nothing waits from here to the commit, so of two racing wallets one wins.
    const session = this.#answerable(tenant, id)
    if (!session) throw requestEnded()
    const fault = lastCheck()
    if (fault) {
      if (presentation.credentials.length > 0) this.#fail(tenant, id, fault.reason)
      // Anyone can send forgeries, so only the first is written down.
      else if (!session.failure) exchanges.update(tenant, id, { failure: fault.reason })
      throw refusal(fault)
    }
    const credentials = presented(presentation)
    const responseCode = newSecret()
    const deliveryId = store.transaction(() => {
      const ended = { terms: undefined, failure: undefined }
      exchanges.update(tenant, id, { ...ended, status: 'completed', credentials, responseCode })
      const message = { type: 'presentation', payload: { session: id, credentials } }
      return session.webhook && webhooks.report(tenant, session.webhook, message)
    })
    const answer = deliveryId && (await webhooks.answerTo(deliveryId))
    const target = RedirectUri.safeParse(isObject(answer) && answer.redirectUri).data ?? session.redirectUri
    return target ? { redirect_uri: redirectTo(target, id, responseCode) } : {}
  }

  #fail(tenant: string, id: string, failure: string): void {
    const session = this.#answerable(tenant, id)
    if (session && (session.status !== 'failed' || session.failure !== failure))
      this.#parts.exchanges.update(tenant, id, { status: 'failed', failure })
  }

  #answerable(tenant: string, id: string): Answerable | undefined {
    const session = this.#parts.exchanges.find(tenant, id)
    if (!session?.terms || this.#parts.clock() >= Date.parse(session.expiresAt)) return undefined
    return { ...session, terms: session.terms }
  }
}

function redirectTo(target: string, id: string, responseCode: string): string {
  const url = new URL(target.replaceAll(SESSION_PLACEHOLDER, id))
  // Appended as text, since `searchParams` would encode the site's own query anew.
  url.search += `${url.search ? '&' : ''}response_code=${responseCode}`
  return url.href
}
