import { hash } from 'node:crypto'
import { toIso } from '../../../shared/base/clock.ts'
import type { Asking, PastAnswer } from '../../../shared/door/asking.ts'
import { type KeptAnswer, PaidBy, type Signature, type StepKind } from '../../../shared/door/steps.ts'
import { newId } from '../../base/random.ts'
import type { Recorder } from '../../store/journal.ts'
import type { Storage } from '../../store/storage.ts'
import type { Store } from '../../store/store.ts'

/** Where, when and by whom answers were taken. */
export interface Taking {
  eventId: string
  lockId: string
  passId: string
  at: number
  by: string
  byGuest: boolean
}

interface LoggedAnswer extends Taking {
  id: string
  stepId: string
  kind: StepKind
  digest: string
  /** Only with a wording that this computer did not have yet. */
  text?: string
  amount?: number
  paidBy?: PaidBy
}

type Said = Pick<KeptAnswer, 'value' | 'signature'>

export interface StepPayment extends Pick<Taking, 'lockId' | 'at' | 'by'> {
  id: string
  text: string
  /** Null if the step names no amount. */
  amount: number | null
  /** Null if staff only confirmed it. */
  paidBy: PaidBy | null
}

interface Row extends Pick<KeptAnswer, 'id' | 'stepId' | 'kind' | 'text' | 'by' | 'eventId' | 'lockId'> {
  at: number
  value: string
  signature: string | null
  amount: number | null
  byGuest: number
  isUndone: number | null
}

/** Of answers that are alike, the newest is enough. */
const PAST = `SELECT id, step_id AS stepId, kind, text, at, is_undone IS NOT NULL AS isUsed, max(stamp) AS newest
  FROM kept_answers WHERE pass_id = ? AND +event_id = ? AND tenant = ? AND is_undone IS NOT 1
  GROUP BY step_id, kind, digest, isUsed ORDER BY newest DESC`

const OF_PASS = `SELECT id, step_id AS stepId, kind, text, value, signature, amount, at, by, by_guest AS byGuest,
    event_id AS eventId, lock_id AS lockId, is_undone AS isUndone
  FROM kept_answers WHERE pass_id = ? AND tenant = ? AND value IS NOT NULL ORDER BY stamp DESC LIMIT ?`

const PAYMENTS = `SELECT id, lock_id AS lockId, at, by, text, amount, paid_by AS paidBy FROM kept_answers
  WHERE event_id = ? AND tenant = ? AND kind = 'payment' AND is_undone IS NOT 1 ORDER BY stamp`

const WITHOUT_PASS = `SELECT DISTINCT pass_id AS id FROM step_answers
  WHERE event_id = ? AND tenant = ? AND value IS NOT NULL AND pass_id NOT IN (SELECT id FROM passes) LIMIT ?`

/** The answers to doors' steps, of every computer. What a guest said is kept beside the journal. */
export class AnswerLog {
  readonly #store: Store
  readonly #record: Recorder<LoggedAnswer, Said>
  readonly #use: Recorder<{ verdictId: string; ids: string[] }>

  constructor({ store, journal }: Storage) {
    this.#store = store
    this.#record = journal.define('step.answered', ({ tenant, body, personal }, stamp) => {
      const { id, eventId, lockId, passId, stepId, kind, digest, text, amount, paidBy, at, by, byGuest } =
        body
      const json = (part: unknown): string | null => (part === undefined ? null : JSON.stringify(part))
      if (text !== undefined)
        store.run('INSERT OR IGNORE INTO step_texts VALUES (?, ?, ?)', tenant, digest, text)
      store.run(
        `INSERT INTO step_answers VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)
         ON CONFLICT DO UPDATE SET stamp = excluded.stamp, at = excluded.at, by = excluded.by
           WHERE excluded.stamp < stamp`,
        ...[id, tenant, eventId, lockId, passId, stepId, kind, digest, amount ?? null, paidBy ?? null],
        ...[at, by, Number(byGuest), stamp, json(personal?.data.value), json(personal?.data.signature)],
      )
    })
    this.#use = journal.define('step.answers-used', ({ body: { verdictId, ids } }) => {
      for (const id of ids) store.run('INSERT OR IGNORE INTO used_answers VALUES (?, ?)', id, verdictId)
    })
    journal.erasing.listen((subject) =>
      store.run('UPDATE step_answers SET value = NULL, signature = NULL WHERE pass_id = ?', subject),
    )
  }

  /**
   * Call it in the verdict's transaction. `entryId` is the verdict, if that lets the guest in. Answers that two
   * computers may both be given need the same ids at both, from `idFor`.
   */
  keep(
    tenant: string,
    taking: Taking,
    { taken, standing }: Omit<Asking, 'open'>,
    entryId?: string,
    idFor: (stepId: string) => string = newId,
  ): void {
    const ids = [
      ...standing.filter(({ isUsed }) => !isUsed).map(({ id }) => id),
      ...taken.map((one) => this.#add(tenant, taking, idFor(one.step.id), one)),
    ]
    if (entryId && ids.length > 0) this.#use(tenant, { verdictId: entryId, ids })
  }

  past(tenant: string, eventId: string, passId: string): PastAnswer[] {
    return this.#store
      .all<Omit<PastAnswer, 'isUsed'> & { isUsed: number }>(PAST, passId, eventId, tenant)
      .map((row) => ({ ...row, isUsed: !!row.isUsed }))
  }

  /** Newest first. An erased guest has none. */
  ofPass(tenant: string, passId: string, limit: number): KeptAnswer[] {
    return this.#store.all<Row>(OF_PASS, passId, tenant, limit).map(({ isUndone, ...row }) => ({
      ...row,
      at: toIso(row.at),
      value: JSON.parse(row.value) as Said['value'],
      signature: row.signature ? (JSON.parse(row.signature) as Signature) : undefined,
      amount: row.amount ?? undefined,
      byGuest: row.byGuest ? true : undefined,
      undone: isUndone ? true : undefined,
    }))
  }

  /** Oldest first, without those whose entry was undone. An erased guest's payment still counts. */
  payments(tenant: string, eventId: string): StepPayment[] {
    return this.#store.all<StepPayment>(PAYMENTS, eventId, tenant)
  }

  /** Those who answered but have no pass to be erased with, such as a walk-up who left. */
  strangers(tenant: string, eventId: string, limit: number): string[] {
    return this.#store.all<{ id: string }>(WITHOUT_PASS, eventId, tenant, limit).map(({ id }) => id)
  }

  #add(tenant: string, taking: Taking, id: string, { step, answer }: Asking['taken'][number]): string {
    const { id: stepId, kind, text } = step
    const digest = hash('sha256', text, 'base64url')
    const isKnown = this.#store.get(
      'SELECT 1 FROM step_texts WHERE tenant = ? AND digest = ?',
      tenant,
      digest,
    )
    const payment = kind === 'payment' && { amount: step.amount, paidBy: PaidBy.safeParse(answer).data }
    const said: Said =
      typeof answer === 'object' ? { value: true, signature: answer.signature } : { value: answer }
    this.#record(
      tenant,
      { ...taking, id, stepId, kind, digest, text: isKnown ? undefined : text, ...payment },
      { subject: taking.passId, data: said },
    )
    return id
  }
}
