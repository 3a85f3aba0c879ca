import { randomInt } from 'node:crypto'
import { z } from 'zod'
import { type Clock, MINUTE, SECOND } from '../../../shared/base/clock.ts'
import { ApiError, notFound } from '../../base/errors.ts'
import { ExpiringMap } from '../../base/expiring-map.ts'
import type { Peers } from '../../base/peers.ts'
import { type KeptCopies, type ListRow, MAX_TOKEN_BYTES } from './kept-copies.ts'

const HOLDINGS = 'kept-lists'
const PIECE = 'kept-list-piece'
/** A piece fits any transport's message, and does not delay a reservation that is sent after it. */
const PIECE_LENGTH = 256 * 1024
const TIMEOUT = 5 * SECOND
const RETRY_REFUSED = MINUTE
const REFUSALS_KEPT = 1000

/** Times are spans from now, so that they mean the same on a kiosk whose clock is wrong. `issuedAt` is the issuer's. */
const Holding = z.object({
  id: z.string(),
  digest: z.string(),
  issuedAt: z.number(),
  age: z.number().min(0),
  lifeLeft: z.number().nullable(),
})
type Holding = z.infer<typeof Holding>
const PieceWanted = z.object({ id: z.string(), digest: z.string(), from: z.number().int().min(0) })

interface Parts {
  clock: Clock
  keptLists: KeptCopies
  peers: Peers
}

/**
 * Takes newer lists, and news of how fresh they are, from other kiosks. Each turn asks one of them at random, so a
 * list reaches all in a few turns, and nothing piles up in the journal.
 */
export class ListSharing {
  readonly #parts: Parts
  readonly #refused: ExpiringMap<true>
  #turn?: Promise<void>
  #stopped = false

  constructor(parts: Parts) {
    this.#parts = parts
    this.#refused = new ExpiringMap(parts.clock, REFUSALS_KEPT)
    parts.peers.answer(this.#topic(HOLDINGS), () => this.#holdings())
    parts.peers.answer(this.#topic(PIECE), (body) => {
      const { id, digest, from } = PieceWanted.parse(body)
      if (parts.keptLists.find(id)?.digest !== digest) throw notFound('status list')
      return parts.keptLists.tokenPiece(id, from, PIECE_LENGTH)
    })
  }

  async takeTurn(): Promise<void> {
    if (this.#turn) return
    const { peers, keptLists } = this.#parts
    const kiosks = peers.reachable()
    const kiosk = kiosks.length > 0 && keptLists.hasAny() && kiosks[randomInt(kiosks.length)]
    if (kiosk) await (this.#turn = this.#learnFrom(kiosk).finally(() => (this.#turn = undefined)))
  }

  /** Resolves when every kiosk in reach has been asked. */
  async askAll(): Promise<void> {
    if (!this.#parts.keptLists.hasAny()) return
    for (const kiosk of this.#parts.peers.reachable()) await this.#learnFrom(kiosk)
  }

  async stop(): Promise<void> {
    this.#stopped = true
    await this.#turn?.catch(() => undefined)
  }

  /** Status lists keep the plain names, which older kiosks ask by. */
  #topic(name: string): string {
    const { kind } = this.#parts.keptLists
    return kind === 'status' ? name : `${name}-${kind}`
  }

  #holdings(): Holding[] {
    const now = this.#parts.clock()
    return this.#parts.keptLists
      .ofEveryTenant()
      .flatMap(({ id, digest, issuedAt, confirmedAt, expiresAt }) => {
        // A confirmation in the future means that this clock was set back, so the list's age is unknown.
        if (digest === null || issuedAt === null || confirmedAt === null || confirmedAt > now) return []
        return { id, digest, issuedAt, age: now - confirmedAt, lifeLeft: expiresAt && expiresAt - now }
      })
  }

  async #learnFrom(kiosk: string): Promise<void> {
    const { clock, peers, keptLists } = this.#parts
    // Ages count from before the question, so a list that is handed to and fro never gets fresher.
    const askedAt = Math.floor(clock())
    const answer = await peers.ask(kiosk, this.#topic(HOLDINGS), {}, TIMEOUT).catch(() => [])
    for (const theirs of z.array(Holding).parse(answer)) {
      if (this.#stopped) return
      const own = keptLists.find(theirs.id)
      if (!own) continue
      const confirmedAt = Math.floor(askedAt - theirs.age)
      const isFresher = confirmedAt > (own.confirmedAt ?? -Infinity)
      if (theirs.digest === own.digest) {
        if (isFresher) keptLists.confirm(own.id, confirmedAt)
      } else if (theirs.issuedAt === own.issuedAt ? isFresher : theirs.issuedAt > (own.issuedAt ?? -1)) {
        await this.#take(kiosk, own, theirs, askedAt)
      }
    }
  }

  async #take(kiosk: string, own: ListRow, theirs: Holding, askedAt: number): Promise<void> {
    const { clock, keptLists } = this.#parts
    const offer = `${kiosk} ${theirs.id} ${theirs.digest}`
    if (this.#refused.get(offer)) return
    const token = await this.#fetch(kiosk, theirs).catch(() => undefined)
    if (!token || !keptLists.find(own.id)) return
    try {
      const expiresAt = askedAt + (theirs.lifeLeft ?? Infinity)
      await keptLists.accept(own, token, askedAt - theirs.age, { expiresAt })
    } catch (error) {
      if (!(error instanceof ApiError)) throw error
      this.#refused.set(offer, true, clock() + RETRY_REFUSED)
    }
  }

  async #fetch(kiosk: string, { id, digest }: Holding): Promise<string | undefined> {
    let token = ''
    while (!this.#stopped && token.length <= MAX_TOKEN_BYTES) {
      const wanted = { id, digest, from: token.length }
      const piece = z.string().parse(await this.#parts.peers.ask(kiosk, this.#topic(PIECE), wanted, TIMEOUT))
      token += piece
      if (piece.length < PIECE_LENGTH) return this.#stopped ? undefined : token
    }
    return undefined
  }
}
