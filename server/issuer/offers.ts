import type { JWK } from 'jose'
import { type Clock, DAY, MINUTE } from '../../shared/base/clock.ts'
import { hmac, sameSecret, sha256 } from '../base/digest.ts'
import { newId, newSecret } from '../base/random.ts'
import { Signal } from '../base/signal.ts'
import type { StatusReference } from '../status/own-lists.ts'
import type { Storage } from '../store/storage.ts'
import type { Store } from '../store/store.ts'

export const PRE_AUTHORIZED_CODE = 'urn:ietf:params:oauth:grant-type:pre-authorized_code'
export const ACCESS_TOKEN_LIFETIME = 10 * MINUTE
/** A spent offer is kept this long after its token ends, so that an applicant's wallet can fetch a lost answer again. */
export const SPENT_KEPT = 7 * DAY
const PRUNE_SLICE = 200

export type SourceName = 'pass' | 'configured'

export interface OfferTerms {
  source: SourceName
  configurationIds: string[]
  flow: 'pre_authorized_code' | 'authorization_code'
  txCode?: { digest: string; input_mode: 'numeric' | 'text'; length: number; description?: string }
  /** Names an outside authorization server. */
  authorizationServer?: string
  /** Until when the code can be spent. A pass's offer has no end. */
  expiresAt?: number
}

/** What an access token is good for, and to whom. */
export interface Grant {
  /** This is set if the wallet asked for fewer configurations than the offer has. */
  configurationIds?: string[]
  /** The thumbprint of the DPoP key that the token is bound to. */
  jkt?: string
}

/** The state of a grant's refresh tokens. Each follows from the one before and the `salt`. */
export interface Refresh {
  salt: string
  /** The digests of the newest token, and of the one that it was traded for. */
  current: string
  previous?: string
  /** How many have been traded. */
  round: number
  until: number
  /** The client's `proven`, if it had authenticated. */
  client?: string
}

export interface Issued {
  /** A digest of the keys. */
  holders: string
  statusReferences: StatusReference[]
  /** When the credential expires, in seconds. */
  endsAt?: number
  /** The refresh round in which these keys got it. */
  round?: number
}

/** A credential request that is answered later. */
export interface Waiting {
  transactionId: string
  holders: JWK[]
  format?: string
  /** The request's `credential_response_encryption`. */
  encryption?: unknown
}

/** What has become of an offer. `issued` and `deferred` are by configuration id. */
export interface Progress {
  wrongTries?: number
  grant?: Grant
  refresh?: Refresh
  issued?: Record<string, Issued>
  deferred?: Record<string, Waiting | undefined>
}

export interface Offer {
  id: string
  tenant: string
  /** A pass's id, or an exchange's. */
  subject: string
  /** The secret in its link, and its first pre-authorized code or `issuer_state`, as the flow has it. */
  code: string
  /** An offer is `offered` until its code is spent, then `redeemed` (a pending offer) until all is `issued`. */
  state: 'offered' | 'redeemed' | 'issued'
  terms: OfferTerms
  progress: Progress
  /** The pass's generation when its offer was made. */
  generation: number
  tokenHash: string | null
  tokenExpiresAt: number | null
}

type Row = Omit<Offer, 'terms' | 'progress'> & {
  configurationId: string
  terms: string | null
  progress: string | null
}

const SELECT = `SELECT id, tenant, subject, code, state, terms, progress, generation, configuration_id AS configurationId,
  token_hash AS tokenHash, token_expires_at AS tokenExpiresAt FROM offers`

// Codes and tokens begin with their offer's id, so that they need no index.
export function secretFor(id: string): string {
  return `${id}.${newSecret()}`
}

function passTerms(configurationId: string): OfferTerms {
  return { source: 'pass', configurationIds: [configurationId], flow: 'pre_authorized_code' }
}

/** A wallet can start on an offer until a credential is issued or deferred, and so can take over a pending offer. */
export function isOpen({ state, progress }: Offer): boolean {
  return state === 'offered' || !(progress.issued ?? progress.deferred)
}

/**
 * The code that gets the next token. It follows from the last token, so each code is good once, and reading the link
 * writes nothing and disturbs no wallet that is still at work.
 */
export function grantCode({ id, code, state, tokenHash }: Offer): string {
  return state === 'offered' ? code : `${id}.${hmac(code, tokenHash ?? '')}`
}

export class Offers {
  /** Both emit inside the transaction. */
  readonly redeemed = new Signal<Offer>()
  readonly killed = new Signal<{ offer: Offer; cause: string }>()
  /** Emits when somebody shows the secret in an offer's link, or spends its code. */
  readonly opened = new Signal<Offer>()
  readonly #isOutlived: (offer: Offer) => boolean
  readonly #store: Store
  readonly #clock: Clock
  #prunedUpTo = ''

  constructor({ store, clock }: Storage, isOutlived: (offer: Offer) => boolean) {
    this.#isOutlived = isOutlived
    this.#store = store
    this.#clock = clock
  }

  /** Makes an offer and withdraws the subject's last one. For a pass, `what` is only its configuration's id. */
  create(tenant: string, subject: string, what: string | OfferTerms, generation = 0): Offer {
    const id = newId()
    const code = secretFor(id)
    const terms = typeof what === 'string' ? passTerms(what) : what
    this.#store.transaction(() => {
      this.withdraw(tenant, subject)
      this.#store.run(
        `INSERT INTO offers (id, tenant, subject, configuration_id, code, state, terms, generation)
         VALUES (?, ?, ?, ?, ?, 'offered', ?, ?)`,
        id,
        tenant,
        subject,
        terms.configurationIds[0] ?? '',
        code,
        typeof what === 'string' ? null : JSON.stringify(terms),
        generation,
      )
    })
    return {
      id,
      tenant,
      subject,
      code,
      state: 'offered',
      terms,
      progress: {},
      generation,
      tokenHash: null,
      tokenExpiresAt: null,
    }
  }

  withdraw(tenant: string, subject: string): void {
    this.#store.run('DELETE FROM offers WHERE subject = ? AND tenant = ?', subject, tenant)
  }

  /** Ends the offer and its token for good. `cause` is a failure code. */
  kill(offer: Offer, cause: string): void {
    this.#store.transaction(() => {
      this.withdraw(offer.tenant, offer.subject)
      this.killed.emit({ offer, cause })
    })
  }

  ofSubject(tenant: string, subject: string): Offer | undefined {
    return this.#read('WHERE subject = ? AND tenant = ?', subject, tenant)
  }

  /** Finds an unexpired offer, in any state, by the secret in its link. */
  byCode(tenant: string, code: string): Offer | undefined {
    const offer = this.#unexpired(tenant, code)
    if (!offer || !sameSecret(code, offer.code)) return undefined
    this.opened.emit(offer)
    return offer
  }

  /** Finds an offer by a pre-authorized code or an `issuer_state` that has not been spent. */
  byGrantCode(tenant: string, code: string): Offer | undefined {
    const offer = this.#unexpired(tenant, code)
    return offer && isOpen(offer) && sameSecret(code, grantCode(offer)) ? offer : undefined
  }

  /** Spends the code, ends any earlier token, and returns the access token. */
  redeem(offer: Offer, grant: Grant = {}, refresh?: Refresh): string {
    const token = secretFor(offer.id)
    this.#store.transaction(() => {
      this.save({
        ...offer,
        state: 'redeemed',
        progress: { ...offer.progress, grant, refresh },
        tokenHash: sha256(token),
        tokenExpiresAt: Math.floor(this.#clock() + ACCESS_TOKEN_LIFETIME),
      })
      this.redeemed.emit(offer)
    })
    this.opened.emit(offer)
    return token
  }

  byAccessToken(tenant: string, token: string): Offer | undefined {
    const offer = this.#named(tenant, token)
    return offer && this.#hasLiveToken(offer) && offer.tokenHash === sha256(token) ? offer : undefined
  }

  /** Finds an offer by the newest refresh token, or by the one before, whose answer may have been lost. */
  byRefreshToken(tenant: string, token: string): Offer | undefined {
    const offer = this.#named(tenant, token)
    const { current, previous } = offer?.progress.refresh ?? {}
    return [current, previous].includes(sha256(token)) ? offer : undefined
  }

  /** The offer as it is now, if it still has the same, live token. */
  stillGranted({ tenant, id, tokenHash }: Offer): Offer | undefined {
    const offer = this.#named(tenant, id)
    return offer && this.#hasLiveToken(offer) && offer.tokenHash === tokenHash ? offer : undefined
  }

  /** Pass an offer that was read since the last await. */
  save({ id, state, progress, tokenHash, tokenExpiresAt }: Offer): void {
    this.#store.run(
      'UPDATE offers SET state = ?, progress = ?, token_hash = ?, token_expires_at = ? WHERE id = ?',
      state,
      JSON.stringify(progress),
      tokenHash,
      tokenExpiresAt,
      id,
    )
  }

  /**
   * Removes the passes' issued offers among the next few, and says whether more follow. It walks the table, since an
   * index would cost every issuance a write. Other offers end with their exchange.
   */
  prune(): boolean {
    const slice = this.#store.all<{ id: string; isOver: number | null }>(
      `SELECT id, terms IS NULL AND state = 'issued' AND token_expires_at < ? AS isOver
       FROM offers WHERE id > ? ORDER BY id LIMIT ?`,
      this.#clock() - SPENT_KEPT,
      this.#prunedUpTo,
      PRUNE_SLICE,
    )
    const over = slice.filter(({ isOver }) => isOver)
    if (over.length > 0)
      this.#store.transaction(() =>
        over.forEach(({ id }) => this.#store.run('DELETE FROM offers WHERE id = ?', id)),
      )
    this.#prunedUpTo = slice[PRUNE_SLICE - 1]?.id ?? ''
    return this.#prunedUpTo !== ''
  }

  #hasLiveToken({ tokenExpiresAt }: Offer): boolean {
    return (tokenExpiresAt ?? 0) > this.#clock()
  }

  #unexpired(tenant: string, secret: string): Offer | undefined {
    const offer = this.#named(tenant, secret)
    return offer && this.#clock() < (offer.terms.expiresAt ?? Infinity) ? offer : undefined
  }

  #named(tenant: string, secret: string): Offer | undefined {
    const [id = ''] = secret.split('.', 1)
    return this.#read('WHERE id = ? AND tenant = ?', id, tenant)
  }

  #read(where: string, ...parameters: string[]): Offer | undefined {
    const row = this.#store.get<Row>(`${SELECT} ${where}`, ...parameters)
    if (!row) return undefined
    const { configurationId, terms, progress, ...rest } = row
    const offer = {
      ...rest,
      terms: terms ? (JSON.parse(terms) as OfferTerms) : passTerms(configurationId),
      progress: progress ? (JSON.parse(progress) as Progress) : {},
    }
    return this.#isOutlived(offer) ? undefined : offer
  }
}
