import type { Manifest } from '../../shared/issuer/applications.ts'
import { ApiError } from '../base/errors.ts'
import { type PublicUrl, tenantUrl } from '../base/http.ts'
import type { Events } from '../events/events.ts'
import type { Storage } from '../store/storage.ts'
import { derivedId, invalid, subjectOf } from './applicant.ts'
import { meets } from './claims.ts'
import type { Decisions } from './decisions.ts'
import type { EvidenceParts } from './evidence.ts'
import type { Application, Ledger } from './ledger.ts'
import type { Manifests } from './manifests.ts'
import { readApplication } from './signed-application.ts'
import type { WebhookReview } from './webhook-review.ts'

const MAX_EVIDENCE_BYTES = 16 * 1024
const NOT_MET = 'The application does not meet the conditions.'
const NO_PLACES = 'All places have been given out.'

interface Parts extends Storage, EvidenceParts {
  events: Events
  ledger: Ledger
  manifests: Manifests
  decisions: Decisions
  webhookReview: WebhookReview
  publicUrl: PublicUrl
}

/** Takes applications in. Nothing is written for one that is refused. */
export class Intake {
  readonly #parts: Parts

  constructor(parts: Parts) {
    this.#parts = parts
  }

  /** Resolves to the application's id. */
  async submit(tenant: string, manifestId: string, compact: string): Promise<string> {
    const { store, clock, ledger, manifests, publicUrl, webhookReview } = this.#parts
    const manifest = manifests.records.get(tenant, manifestId)
    const audiences = [manifests.urlOf(tenant, manifestId), tenantUrl(publicUrl, tenant)]
    const signed = await readApplication(compact, { manifestId, audiences, now: clock() })
    const subject = subjectOf(manifestId, signed.jwk)
    const id = derivedId('application', subject, signed.id)
    this.#refuseUnlessDue(tenant, manifestId, id, subject)

    const { checkEvidence } = await import('./evidence.ts')
    const evidence = await checkEvidence(this.#parts, tenant, manifest, signed)
    if (Buffer.byteLength(JSON.stringify(evidence)) > MAX_EVIDENCE_BYTES)
      throw invalid('verifiableCredentials', `say more than ${MAX_EVIDENCE_BYTES / 1024} KiB`)
    const application: Application = {
      id,
      manifestId,
      subject,
      eventId: manifest.yields.type === 'pass' ? manifest.yields.eventId : null,
      state: 'waiting',
      receivedAt: Math.floor(clock()),
      evidence,
      outcome: {},
    }
    const applyRule = await this.#ruleFor(tenant, manifest, application)
    store.transaction(() => {
      this.#refuseUnlessDue(tenant, manifestId, id, subject)
      ledger.receive(tenant, application)
      applyRule?.()
      if (manifest.review.by === 'webhook') webhookReview.ask(tenant, application)
    })
    return id
  }

  #refuseUnlessDue(tenant: string, manifestId: string, id: string, subject: string): void {
    const { ledger, journal, manifests, events } = this.#parts
    // All these cases get the same error, so that someone who replays an application does not learn its state.
    const state = ledger.ofSubject(tenant, subject)?.state ?? 'rejected'
    if (ledger.has(id) || state !== 'rejected' || journal.isErased(subject))
      throw new ApiError(409, 'already_applied', 'iss: this key has already applied. Ask for the result.')
    const { open, yields, maxWaiting, maxApplications } = manifests.records.get(tenant, manifestId)
    if (!open || (yields.type === 'pass' && !events.find(tenant, yields.eventId)))
      throw new ApiError(409, 'applications_closed', 'This manifest takes no more applications.')
    if (
      ledger.count(tenant, 'waiting', manifestId) >= maxWaiting ||
      ledger.countEver(tenant, manifestId) >= maxApplications
    )
      throw new ApiError(429, 'applications_full', 'There are too many applications. Try again later.')
  }

  /** Resolves to a function that counts the quota and decides. Call that inside the transaction. */
  async #ruleFor(
    tenant: string,
    manifest: Manifest,
    application: Application,
  ): Promise<(() => void) | undefined> {
    const { ledger, decisions } = this.#parts
    const { review } = manifest
    if (review.by !== 'rule') return
    const decline = (reason: string): void => {
      if (review.otherwise === 'reject') ledger.decide(tenant, application, false, 'rule', { reason })
    }
    if (!review.conditions.every((one) => meets(one, application.evidence))) return () => decline(NOT_MET)
    try {
      const approve = await decisions.prepare(tenant, manifest, application, { approved: true })
      return () =>
        ledger.countEver(tenant, manifest.id, 'approved') < (review.quota ?? Infinity)
          ? approve('rule')
          : decline(NO_PLACES)
    } catch (error) {
      // The application lacks a name or a claim, so it waits for staff to supply it.
      if (!(error instanceof ApiError && error.status === 400)) throw error
    }
  }
}
