import type { Principal } from '../../shared/access/access.ts'
import { type Clock, MINUTE, SECOND, toIso } from '../../shared/base/clock.ts'
import type { Challenge, Door, NewChallenge, Trial } from '../../shared/door/doors.ts'
import type { ShownCredential } from '../../shared/door/login.ts'
import type { Reason, Verdict } from '../../shared/door/verdict.ts'
import { appLinkTo, LINKS_PARAMETER } from '../../shared/verifier/vp-links.ts'
import { OWN_SCREEN } from '../access/sessions.ts'
import { ApiError, notFound } from '../base/errors.ts'
import { ExpiringMap } from '../base/expiring-map.ts'
import { RateLimiter } from '../base/rate-limiter.ts'
import type { Events } from '../events/events.ts'
import { SAMPLE_ID } from '../store/records.ts'
import { type ChallengeTerms, checkLink } from '../verifier/open-request.ts'
import { type Demand, type Presentation, shownClaims } from '../verifier/presentation.ts'
import type { ChallengeSpec, Verifier } from '../verifier/verifier.ts'
import { audienceOf } from './audience.ts'
import { askedBy } from './door-demand.ts'
import type { Doorkeeper, WalletWay } from './doorkeeper.ts'
import type { Holders } from './holders.ts'
import { isId } from './ids/age-claims.ts'

const OPEN_TRIALS = 100
const TRIAL_KEPT = 5 * MINUTE

interface Parts {
  clock: Clock
  publicAddresses: { walletOrigin(): string; isCutOff: boolean }
  events: Events
  verifier: Verifier
  holders: Holders
  doorkeeper: Doorkeeper
}

/** The result of a wallet's answer. A forgery over the rate limit gets a reason, but no logged verdict. */
export interface Judged {
  reason: Reason
  verdict?: Verdict
  presentation: Presentation
}

/** Throws the error that the wallet gets for a denial. */
export function refuseUnlessAdmitted({ reason, presentation: { fault } }: Judged): void {
  if (reason === 'ok') return
  const message = fault?.reason === reason ? fault.message : `The door refused this: ${reason}.`
  throw new ApiError(reason === 'storage_error' ? 503 : 400, reason, message)
}

export function shownCredentials({ credentials }: Presentation): ShownCredential[] {
  return credentials.map((one) => ({
    id: one.queryId,
    issuerId: one.issuerId,
    claims: isId(one) ? {} : shownClaims(one),
  }))
}

/** Only the web wallet's page lets a guest pick another dialect. */
function dialectsOf({
  link,
  dialect,
  otherDialects,
  drafts,
}: Door): Pick<ChallengeTerms, 'link' | 'dialect' | 'otherDialects' | 'drafts'> {
  return { link, dialect, drafts, otherDialects: link === 'web' ? otherDialects : [] }
}

/** A door's QR codes, and what becomes of their answers. */
export class Challenges {
  readonly #parts: Parts
  // Anyone can send a forgery, so only so many of them may reach the disk.
  readonly #loggedForgeries: RateLimiter
  readonly #trials: ExpiringMap<Trial>
  readonly #shown = new Map<string, { lockId: string; ownScreenUntil: number }>()

  constructor(parts: Parts) {
    this.#parts = parts
    this.#loggedForgeries = new RateLimiter(parts.clock, { burst: 100, perMinute: 10 })
    this.#trials = new ExpiringMap(parts.clock, OPEN_TRIALS)
  }

  /** The door that this computer's own screen is showing, else the one whose QR code was asked for last. */
  shownLockId(tenant: string): string | undefined {
    return this.#shown.get(tenant)?.lockId
  }

  /** Makes the QR code for a kiosk screen. */
  open(caller: Principal, door: Door, { direction, screen }: NewChallenge): Promise<Challenge> {
    const { tenant } = caller
    const demand = this.demandOf(tenant, door)
    const way = { direction, audience: audienceOf(caller, screen) }
    if (door.id !== SAMPLE_ID) this.#noteShown(caller, door)
    return this.ask(demand, door, {
      purpose: { action: direction },
      answered: async (presentation, address) =>
        refuseUnlessAdmitted(await this.judge(tenant, door.id, presentation, address, way)),
    })
  }

  /** A trial's answers count for nothing and reach no screen. `trial` tells what the door would have said. */
  async openTrial(tenant: string, door: Door): Promise<Challenge> {
    const trial: Trial = {}
    const demand = this.demandOf(tenant, door)
    const challenge = await this.ask(demand, door, {
      purpose: { action: 'trial' },
      answered: async (presentation, address) => {
        const judged = await this.judge(tenant, door.id, presentation, address, {
          direction: 'in',
          look: true,
        })
        trial.result = {
          reason: judged.reason,
          flag: judged.verdict?.flag,
          problem: presentation.fault?.message,
          credentials: shownCredentials(presentation),
        }
        refuseUnlessAdmitted(judged)
      },
    })
    this.#trials.set(`${tenant} ${challenge.id}`, trial, demand.expiresAt + TRIAL_KEPT)
    return challenge
  }

  trial(tenant: string, id: string): Trial {
    const trial = this.#trials.get(`${tenant} ${id}`)
    if (!trial) throw notFound('trial')
    return trial
  }

  demandOf(tenant: string, door: Door): Demand {
    const expiresAt = this.#parts.clock() + door.challengeLifetime * SECOND
    const event = this.#parts.events.find(tenant, door.eventId)
    return { tenant, expiresAt, ...askedBy(door, event?.alsoAdmits) }
  }

  /** Refuses a door whose dialect cannot work. It checks only if the change touches a setting that matters to that. */
  async checkDialect(tenant: string, door: Door, change: object): Promise<void> {
    const { link, dialect, otherDialects, drafts } = door
    if (drafts.acceptKeyAlone && !door.credentialQuery)
      throw new ApiError(400, 'invalid_request', 'drafts.acceptKeyAlone: a door for passes needs a pass')
    if (!Object.keys(change).some((field) => /^(link|dialect|drafts|credential|presentation)/.test(field)))
      return
    checkLink(link, dialect)
    if (dialect === '1.0' && (otherDialects.length === 0 || !('drafts' in change))) return
    const terms = { ...this.demandOf(tenant, door), ...dialectsOf(door), clientName: door.name }
    await this.#parts.verifier.check(terms, dialect === '1.0' ? 'draft20' : dialect)
  }

  async ask(
    demand: Demand,
    door: Door,
    use: Pick<ChallengeSpec, 'purpose' | 'answered' | 'declined'>,
  ): Promise<Challenge> {
    const { publicAddresses, events, verifier } = this.#parts
    const clientName = [...new Set([events.get(demand.tenant, door.eventId).name, door.name])].join(' · ')
    const { id, parameters, linksUri } = await verifier.open({
      ...demand,
      ...use,
      ...dialectsOf(door),
      clientName,
    })
    const pointer = door.dialect === '1.0' ? '' : `&${LINKS_PARAMETER}=${encodeURIComponent(linksUri)}`
    const uri =
      door.link === 'web'
        ? `${publicAddresses.walletOrigin()}/wallet/verify/authorize?${parameters}${pointer}`
        : appLinkTo(door.link, parameters)
    const challenge = { id, uri, expiresAt: toIso(demand.expiresAt) }
    return publicAddresses.isCutOff ? { ...challenge, cutOff: true } : challenge
  }

  async judge(
    tenant: string,
    lockId: string,
    presentation: Presentation,
    address: string,
    way: WalletWay,
  ): Promise<Judged> {
    const { credentials, fault } = presentation
    if (fault && credentials.length === 0 && !this.#loggedForgeries.tryCharge(address)) {
      return { reason: fault.reason, presentation }
    }
    await this.#parts.holders.prepare(tenant, presentation)
    const verdict = await this.#parts.doorkeeper.present(tenant, lockId, presentation, way)
    return { reason: verdict.reason, verdict, presentation }
  }

  /** A tablet at another door must not draw this computer's scanners away each time that it renews its code. */
  #noteShown({ tenant, id }: Principal, door: Door): void {
    const now = this.#parts.clock()
    const isOwnScreen = id === OWN_SCREEN
    if (!isOwnScreen && now < (this.#shown.get(tenant)?.ownScreenUntil ?? 0)) return
    const ownScreenUntil = isOwnScreen ? now + 2 * door.rotateEvery * SECOND : 0
    this.#shown.set(tenant, { lockId: door.id, ownScreenUntil })
  }
}
