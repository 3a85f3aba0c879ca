import { toIso } from '../../shared/base/clock.ts'
import { Decision } from '../../shared/issuer/applications.ts'
import { ApiError } from '../base/errors.ts'
import { isObject } from '../base/json.ts'
import type { Log } from '../base/log.ts'
import type { Job } from '../store/outbox-jobs.ts'
import { Outbox, type Outcome } from '../store/outbox.ts'
import type { Storage } from '../store/storage.ts'
import type { Webhooks } from '../webhooks/webhooks.ts'
import type { Decisions } from './decisions.ts'
import type { Application, Ledger } from './ledger.ts'
import type { Manifests } from './manifests.ts'

const NO_REASON = 'No reason was given.'
/** These errors mean that the receiver answered, so the fault may lie with one application only. */
const ANSWERED = ['bad_status', 'bad_answer', 'invalid_request', 'invalid_claims']

interface Parts extends Storage {
  log: Log
  webhooks: Webhooks
  ledger: Ledger
  manifests: Manifests
  decisions: Decisions
}

/** Asks a manifest's webhook until it, or someone at a desk, has decided. */
export class WebhookReview {
  readonly outbox: Outbox
  readonly #parts: Parts

  constructor(parts: Parts) {
    this.#parts = parts
    this.outbox = new Outbox(parts, 'application', (job) => this.#attempt(job))
    parts.manifests.records.changed.listen(({ tenant, id }) =>
      this.outbox.release({ tenant, destination: id }),
    )
  }

  /** Joins the caller's transaction. */
  ask(tenant: string, { id, manifestId }: Application): void {
    this.outbox.jobs.add({ tenant, destination: manifestId }, id)
  }

  async #attempt({ tenant, subject: id, destination }: Job): Promise<Outcome> {
    const { ledger, manifests, webhooks, decisions } = this.#parts
    const application = ledger.find(tenant, id)
    const manifest = manifests.records.find(tenant, destination)
    if (application?.state !== 'waiting' || manifest?.review.by !== 'webhook')
      return { result: 'failed', reason: 'not_needed' }
    const payload = {
      application: id,
      manifest: { id: manifest.id, name: manifest.name },
      receivedAt: toIso(application.receivedAt),
      evidence: application.evidence,
    }
    try {
      const answer = await webhooks.ask(tenant, manifest.review.webhook, { type: 'application', payload })
      const lacksReason = isObject(answer) && answer.approved === false && !answer.reason
      const decision = Decision.safeParse(lacksReason ? { ...answer, reason: NO_REASON } : answer).data
      if (!decision) return { result: 'later', reason: 'bad_answer' }
      const commit = await decisions.prepare(tenant, manifest, application, decision)
      const record = (): void => {
        if (ledger.find(tenant, id)?.state === 'waiting') commit('webhook')
      }
      return { result: 'sent', record }
    } catch (error) {
      if (!(error instanceof ApiError)) throw error
      return { result: ANSWERED.includes(error.code) ? 'later' : 'unreachable', reason: error.code }
    }
  }
}
