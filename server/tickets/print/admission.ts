import { type Clock, toIso } from '../../../shared/base/clock.ts'
import type { FailedBadge, LabelJob, PrintFailure, PrintPages } from '../../../shared/tickets/print.ts'
import { ApiError } from '../../base/errors.ts'
import { originOf } from '../../store/journal.ts'
import { renderOnThread } from './threads.ts'
import { printSettings } from './settings.ts'
import { passJob, type TicketParts } from './ticket.ts'

const JUST_NOW_MS = 120_000
const FAILURES_KEPT = 50

export interface AdmissionParts extends TicketParts {
  clock: Clock
}

/** Badges for guests who have just come in, and the ones that did not print. */
export class AdmissionBadges {
  readonly #parts: AdmissionParts
  /** When each entry's badge was taken, by verdict. */
  readonly #taken = new Map<string, number>()
  readonly #failures = new Map<string, (PrintFailure & { at: number })[]>()

  constructor(parts: AdmissionParts) {
    this.#parts = parts
  }

  /** Returns undefined if no badge is due. Each entry gives one badge, however many screens ask. */
  async take(
    tenant: string,
    lockId: string,
    passId: string,
    verdictId: string,
  ): Promise<LabelJob | undefined> {
    const { store, journal, clock } = this.#parts
    const { onAdmission, printer } = printSettings(store, tenant)
    if (onAdmission === 'off') return undefined

    const entries = store.all<{ id: string; lockId: string; at: number; stamp: string }>(
      `SELECT id, lock_id AS lockId, at, stamp FROM verdicts
       WHERE pass_id = ? AND decision = 'admit' AND direction = 'in' AND NOT look AND tenant = ?
         AND details ->> 'login' IS NULL
         AND id NOT IN (SELECT id FROM undone_verdicts) ORDER BY stamp`,
      passId,
      tenant,
    )
    const entry = entries.find(({ id }) => id === verdictId)
    const since = clock() - JUST_NOW_MS
    if (entry?.lockId !== lockId || entry.at < since) {
      throw new ApiError(403, 'not_just_admitted', 'This pass has not just come in at this door.')
    }
    // Several computers can serve one door, and only the one that admitted the guest prints.
    if (originOf(entry.stamp) !== journal.origin) return undefined
    if (this.#taken.has(verdictId) || (onAdmission === 'first' && entry !== entries[0])) return undefined
    if (journal.isErased(passId)) return undefined
    for (const [id, at] of this.#taken) if (at < since) this.#taken.delete(id)
    this.#taken.set(verdictId, clock())

    const pages = await renderOnThread(
      passJob(this.#parts, tenant, passId, { kind: 'badge', format: 'pages' }),
    )
    return { ...(JSON.parse(pages.toString()) as PrintPages), printer }
  }

  noteFailure(tenant: string, failure: PrintFailure): void {
    this.#parts.guestList.get(tenant, failure.passId)
    this.dismiss(tenant, failure.passId)
    const failures = [{ ...failure, at: this.#parts.clock() }, ...(this.#failures.get(tenant) ?? [])]
    this.#failures.set(tenant, failures.slice(0, FAILURES_KEPT))
  }

  dismiss(tenant: string, passId: string): void {
    this.#failures.set(
      tenant,
      this.#failures.get(tenant)?.filter((failure) => failure.passId !== passId) ?? [],
    )
  }

  /** Newest first. */
  failures(tenant: string): FailedBadge[] {
    return (this.#failures.get(tenant) ?? []).map((failure) => ({
      ...failure,
      at: toIso(failure.at),
      name: this.#parts.guestList.find(tenant, failure.passId)?.name ?? '',
    }))
  }
}
