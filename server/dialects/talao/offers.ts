import { calculateJwkThumbprint } from 'jose'
import { type Clock, toIso, toSeconds } from '../../../shared/base/clock.ts'
import type { Tenants } from '../../access/tenants.ts'
import { sha256 } from '../../base/digest.ts'
import { ApiError } from '../../base/errors.ts'
import type { JsonObject } from '../../base/json.ts'
import type { Keyring } from '../../credentials/keyring.ts'
import { edwardsKeyOf, ldpDocument } from '../../credentials/ldp/issue.ts'
import type { Signers } from '../../credentials/signers.ts'
import type { Signed } from '../../credentials/unsigned.ts'
import type { Exchanges } from '../../exchanges/exchanges.ts'
import type { Issuer } from '../../issuer/issuer.ts'
import { isOpen, type Offer, type Offers } from '../../issuer/offers.ts'
import type { Store } from '../../store/store.ts'
import { type Answer, invalid } from './answer.ts'
import { checkGuard, type GuardParts } from './guard.ts'
import { provedHolder } from './holder.ts'
import { outputDescriptor } from './manifest.ts'
import { TALAO, type Terms, termsOf, type TermsParts } from './terms.ts'

export interface Parts extends TermsParts, GuardParts {
  store: Store
  clock: Clock
  tenants: Tenants
  keyring: Keyring
  signers: Signers
  offers: Offers
  exchanges: Exchanges
  issuer: Issuer
}

function denied(problem: string): ApiError {
  return new ApiError(400, 'credential_request_denied', problem)
}

function taken(): ApiError {
  return new ApiError(409, 'offer_taken', 'This offer has been taken. Ask for a new one.')
}

/** The challenge is the same at each reading. Spending the offer changes its token, so no answer can be replayed. */
function challengeOf({ code, tokenHash }: Offer): string {
  return sha256(`${TALAO} ${code} ${tokenHash}`)
}

/** The issuer's offers, read and taken in one URL. */
export class TalaoOffers {
  readonly #parts: Parts

  constructor(parts: Parts) {
    this.#parts = parts
  }

  /** Whoever has the URL can read this and leave no trace, so it holds none of the credential's claims. */
  async describe(tenant: string, code: string): Promise<JsonObject> {
    const { configurations, signers, keyring, tenants, clock } = this.#parts
    const { offer, config, guard } = this.#open(tenant, code)
    const { key } = await signers.current(tenant, 'credentials', config.keyId)
    const issuer = keyring.dids.of(tenant, edwardsKeyOf(key))
    const kind = configurations.describe(tenant, config)
    const preview = { format: 'ldp_vc', kind, claims: {}, iat: toSeconds(clock()) }
    return {
      type: 'CredentialOffer',
      id: offer.id,
      credentialPreview: ldpDocument(issuer, preview),
      expires: toIso(offer.terms.expiresAt ?? 0),
      challenge: challengeOf(offer),
      domain: this.#domain(),
      credential_manifest: {
        id: config.id,
        issuer: { id: issuer, name: tenants.get(tenant).name },
        output_descriptors: [outputDescriptor(config.id, kind)],
        presentation_definition: guard?.definition,
      },
    }
  }

  async take(tenant: string, code: string, answer: Answer): Promise<Signed> {
    const { store, offers, exchanges, issuer, trust, clock } = this.#parts
    const { offer: read, config, guard } = this.#open(tenant, code)
    if (answer.id !== undefined && answer.id !== read.id) throw invalid("id: is not this offer's")
    const expected = {
      tenant,
      nonce: challengeOf(read),
      audience: this.#domain(),
      now: clock(),
      expiresAt: read.terms.expiresAt ?? Infinity,
      // The wallet signs for this purpose when it shows credentials.
      mayAssert: true,
    }
    const holder = await provedHolder(answer, expected, trust)
    const jkt = await calculateJwkThumbprint(holder)
    const lastCheck = guard && (await checkGuard(this.#parts, guard, answer.presentations, expected))

    const granted = store.transaction(() => {
      // Read again: another wallet may have got ahead while signatures were checked.
      const { offer } = this.#open(tenant, code)
      const isAnothers = !isOpen(offer) && offer.progress.grant?.jkt !== jkt
      if (isAnothers || challengeOf(offer) !== expected.nonce) throw taken()
      const credentials = lastCheck?.()
      // The token is never sent. The key stored with it lets this holder, and no other, ask again.
      const spent = offers.byAccessToken(tenant, offers.redeem(offer, { jkt }))
      if (!spent) throw taken()
      exchanges.update(tenant, offer.subject, {
        credentials,
        status: offer.state === 'issued' ? 'completed' : undefined,
      })
      return spent
    })
    const issuance = await issuer.issueTo(granted, config.id, holder)
    if ('credentials' in issuance) return issuance.credentials[0] as Signed
    throw new ApiError(
      503,
      'issuance_pending',
      'The credential is not ready yet. Scan the offer again later.',
      {
        'retry-after': String(issuance.interval),
      },
    )
  }

  #domain(): string {
    return new URL(this.#parts.publicUrl()).host
  }

  #open(tenant: string, code: string): Terms & { offer: Offer } {
    const { offers, exchanges, issuer } = this.#parts
    const offer = offers.byCode(tenant, code)
    // Another dialect's offer may rest on a tx_code or a sign-in, which would go unasked here.
    if (!offer || exchanges.find(tenant, offer.subject)?.credentialPayload?.dialect !== TALAO)
      throw new ApiError(
        412,
        'offer_expired',
        'This offer has expired or has been withdrawn. Ask for a new one.',
      )
    const refusal = issuer.refusal(offer)
    if (refusal) throw denied(refusal)
    const terms = termsOf(this.#parts, tenant, offer.terms.configurationIds[0] ?? '')
    if ('problem' in terms) throw denied(`This offer can no longer be taken: ${terms.problem}`)
    // Its code would work at the token endpoint, on the strength of another wallet's presentation.
    if (terms.guard && offer.terms.flow === 'pre_authorized_code')
      throw denied('This credential now needs a presentation. Ask for a new offer.')
    return { ...terms, offer }
  }
}
