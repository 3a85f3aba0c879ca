import type { Claim, ClaimedPassage, Precedents } from '../../fleet/carrier.ts'
import type { Fleet } from '../../fleet/fleet.ts'
import { patience } from '../../fleet/patience.ts'
import { isPrecedents } from '../../fleet/shapes.ts'
import type { VerdictLog } from '../verdict-log.ts'

/** What the other doors had to say to a claim. Without precedents, this door is on its own. */
export interface Consulted {
  precedents?: Precedents
  /** The claim was answered, but this door has yet to fetch what it missed, which may hold a revocation. */
  isBehind?: boolean
}

/** A door's side of claiming: it tells the carrier of an entry before it admits, and learns what came first. */
export class Claims {
  readonly #fleet: Fleet
  readonly #verdictLog: VerdictLog

  constructor(fleet: Fleet, verdictLog: VerdictLog) {
    this.#fleet = fleet
    this.#verdictLog = verdictLog
  }

  get areNeeded(): boolean {
    return this.#fleet.standing !== 'single'
  }

  get areAnswered(): boolean {
    return this.#fleet.standing === 'together'
  }

  claim(claim: Claim): Promise<Consulted> | Consulted {
    const { carrier } = this.#fleet
    const { areAnswered } = this
    // Sent all the same: if it does get there, it keeps the pass from the next door.
    const answer = carrier.claim(claim).catch(() => undefined)
    if (!areAnswered) return {}
    return new Promise((resolve) => {
      let isOpen = true
      const giveUp = (): void => {
        if (isOpen) carrier.claimMissed()
        resolve({})
      }
      // One more turn, so that an answer which waited while this process was busy is read first.
      const timer = setTimeout(() => setImmediate(giveUp), patience.claim)
      void Promise.all([answer, this.#fleet.backlogs.arrival()]).then(([precedents]) => {
        isOpen = false
        clearTimeout(timer)
        resolve(isPrecedents(precedents) ? { precedents, isBehind: this.#fleet.isBehind } : {})
      })
    })
  }

  withdraw(claimId: string): void {
    this.#fleet.carrier.withdraw(claimId)
  }

  /** The carrier's passages in its order, then those that only this door knows. */
  merged(passId: string, own: ClaimedPassage[], { passages }: Precedents): ClaimedPassage[] {
    const isOwn = (id: string): boolean => own.some((one) => one.id === id)
    // One whose verdict is here without being a passage was denied, or has been undone.
    const theirs = passages.filter(({ id }) => isOwn(id) || !this.#verdictLog.has(passId, id))
    return [...theirs, ...own.filter(({ id }) => !theirs.some((one) => one.id === id))]
  }
}
