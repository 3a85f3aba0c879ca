import { z } from 'zod'
import { SECOND } from '../../../shared/base/clock.ts'
import type { Peers } from '../../base/peers.ts'
import type { Store } from '../../store/store.ts'

export const MAIL_JOB = 'pass-mail'
const QUESTION = 'waiting-mail'
const PAGE = 2000
const TIMEOUT = 2 * SECOND

const Question = z.object({ tenant: z.string(), after: z.string() })

/** Finds the passes in other computers' outboxes, so that a mailing from here does not send them too. */
export class WaitingElsewhere {
  readonly #peers: Peers

  constructor(store: Store, peers: Peers) {
    this.#peers = peers
    peers.answer(QUESTION, (body) =>
      store
        .all<{ subject: string }>(
          `SELECT subject FROM outbox INDEXED BY outbox_by_subject
           WHERE subject > @after AND kind = @kind AND tenant = @tenant AND state = 'waiting'
           ORDER BY subject LIMIT ${PAGE}`,
          { ...Question.parse(body), kind: MAIL_JOB },
        )
        .map(({ subject }) => subject),
    )
  }

  /** A computer that does not answer may never send its mail, so its passes are not left out. */
  async passes(tenant: string): Promise<Set<string>> {
    const ids = new Set<string>()
    const gather = async (kiosk: string): Promise<void> => {
      for (let after: string | undefined = ''; after !== undefined;) {
        const page = z
          .array(z.string())
          .parse(await this.#peers.ask(kiosk, QUESTION, { tenant, after }, TIMEOUT))
        for (const id of page) ids.add(id)
        after = page[PAGE - 1]
      }
    }
    await Promise.allSettled(this.#peers.reachable().map(gather))
    return ids
  }
}
