import type { Clock } from '../../shared/base/clock.ts'
import { familyOf } from '../../shared/credentials/formats.ts'
import type { ApplicationResult, CredentialResponse, Manifest } from '../../shared/issuer/applications.ts'
import { ApiError, notFound } from '../base/errors.ts'
import { newId } from '../base/random.ts'
import type { Trust } from '../credentials/trust/trust.ts'
import type { Issuer } from '../issuer/issuer.ts'
import { verifyProof } from '../issuer/proof.ts'
import { subjectOf } from './applicant.ts'
import type { Handover } from './handover.ts'
import type { Application, Ledger } from './ledger.ts'
import { outputIdOf, outputOf, type PublishingParts, SPEC_VERSION } from './published.ts'

const POLL_SECONDS = 3

interface Parts extends PublishingParts {
  clock: Clock
  trust: Trust
  issuer: Issuer
  ledger: Ledger
  handover: Handover
}

interface Question {
  proof: string
  format?: string
}

/** Tells an applicant what became of their application. The proof's key alone identifies the application. */
export class Results {
  readonly #parts: Parts
  readonly #collecting = new Set<string>()

  constructor(parts: Parts) {
    this.#parts = parts
  }

  async tell(tenant: string, manifestId: string, question: Question): Promise<ApplicationResult> {
    const { clock, trust, issuer, ledger, manifests } = this.#parts
    const manifest = manifests.records.get(tenant, manifestId)
    const expected = { tenant, audience: manifests.urlOf(tenant, manifestId), now: clock() }
    const { holder, nonce } = await verifyProof(question.proof, expected, trust)
    if (!issuer.nonces.isLive(tenant, nonce))
      throw new ApiError(400, 'invalid_nonce', 'The nonce has been used or has expired. Fetch a new one.')
    const subject = subjectOf(manifestId, holder)
    const application = ledger.ofSubject(tenant, subject)
    if (!application) throw notFound('application')
    if (application.state === 'waiting' || this.#collecting.has(subject)) {
      issuer.nonces.spend(nonce)
      return { status: 'waiting', interval: POLL_SECONDS }
    }
    const response = { id: newId(), spec_version: SPEC_VERSION, manifest_id: manifestId }
    if (application.state === 'rejected') {
      issuer.nonces.spend(nonce)
      const { reason } = application.outcome
      return { status: 'rejected', reason, credential_response: { ...response, denial: { reason } } }
    }
    this.#collecting.add(subject)
    try {
      return await this.#fulfil(tenant, manifest, application, question, response)
    } finally {
      issuer.nonces.spend(nonce)
      this.#collecting.delete(subject)
    }
  }

  async #fulfil(
    tenant: string,
    manifest: Manifest,
    application: Application,
    question: Question,
    response: CredentialResponse,
  ): Promise<ApplicationResult> {
    const { handover, manifests } = this.#parts
    const { yields } = manifest
    const usual = outputOf(this.#parts, tenant, manifest).format
    const wantsJwt = yields.type === 'pass' && familyOf(question.format ?? usual) === 'jwt-vc'
    const format = wantsJwt ? 'jwt_vc_json' : usual
    const asked = { proofs: [question.proof], audience: manifests.urlOf(tenant, manifest.id), format }
    const credential = await (yields.type === 'pass'
      ? handover.pass(tenant, application, yields.eventId, asked)
      : handover.credential(tenant, application, yields.configurationId, asked))
    const descriptor_map = [{ id: outputIdOf(manifest), format, path: '$.verifiableCredentials[0]' }]
    return {
      status: 'approved',
      credential_response: { ...response, fulfillment: { descriptor_map } },
      verifiableCredentials: [credential],
    }
  }
}
