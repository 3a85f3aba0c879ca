import type { ApplicationState, Evidence } from '../../shared/issuer/applications.ts'
import { notFound } from '../base/errors.ts'
import type { JsonObject } from '../base/json.ts'
import type { Recorder } from '../store/journal.ts'
import type { Storage } from '../store/storage.ts'
import type { Store } from '../store/store.ts'

export type Reviewer = 'hand' | 'rule' | 'webhook'

interface Names {
  id: string
  manifestId: string
  /** Stands for one key at one manifest. Its data is erased under this id, and its pass has this id. */
  subject: string
  eventId: string | null
}

interface Outcome {
  reason?: string
  /** Set only for a configured credential. */
  claims?: JsonObject
}

export interface Application extends Names {
  state: ApplicationState
  receivedAt: number
  decidedBy?: Reviewer
  evidence: Evidence[]
  outcome: Outcome
}

/** An application without what it says. */
export interface Entry {
  id: string
  subject: string
  stamp: string
}

type Row = Omit<Application, 'evidence' | 'outcome' | 'decidedBy'> & {
  evidence: string
  outcome: string | null
  decidedBy: Reviewer | null
}

/** An erased application is read by nobody. Its row stays, so that it cannot be sent again. */
const KEPT = 'FROM applications WHERE tenant = ? AND evidence IS NOT NULL'
const SELECT = `SELECT id, manifest_id AS manifestId, subject, event_id AS eventId, state, evidence, outcome,
  received_at AS receivedAt, decided_by AS decidedBy ${KEPT}`

function fromRow({ evidence, outcome, decidedBy, ...row }: Row): Application {
  return {
    ...row,
    decidedBy: decidedBy ?? undefined,
    evidence: JSON.parse(evidence) as Evidence[],
    outcome: JSON.parse(outcome ?? '{}') as Outcome,
  }
}

/** The applications and decisions of every kiosk. */
export class Ledger {
  readonly #store: Store
  readonly #receive: Recorder<Names & { at: number }, Evidence[]>
  readonly #decide: Recorder<Names & { approved: boolean; by: Reviewer }, Outcome>

  constructor({ store, journal }: Storage) {
    this.#store = store
    const ensure = (tenant: string, { id, manifestId, subject, eventId }: Names): number =>
      store.run(
        'INSERT OR IGNORE INTO applications (id, tenant, manifest_id, subject, event_id) VALUES (?, ?, ?, ?, ?)',
        ...[id, tenant, manifestId, subject, eventId],
      )
    this.#receive = journal.define('application.received', ({ tenant, body, personal }, stamp) => {
      ensure(tenant, body)
      store.run(
        `UPDATE applications SET stamp = @stamp, received_at = @at, evidence = @evidence
         WHERE id = @id AND @stamp < stamp`,
        { id: body.id, stamp, at: body.at, evidence: personal ? JSON.stringify(personal.data) : null },
      )
    })
    // An approval outranks a rejection, since its pass exists. Among equals the first counts.
    this.#decide = journal.define('application.decided', ({ tenant, body, personal }, stamp) => {
      ensure(tenant, body)
      store.run(
        `UPDATE applications SET state = @state, decision_stamp = @stamp, decided_by = @by, outcome = @outcome
         WHERE id = @id AND (@state <> 'approved', @stamp) < (state <> 'approved', decision_stamp)`,
        {
          id: body.id,
          stamp,
          by: body.by,
          state: body.approved ? 'approved' : 'rejected',
          outcome: personal ? JSON.stringify(personal.data) : null,
        },
      )
    })
    journal.erasing.listen((subject) =>
      store.run('UPDATE applications SET evidence = NULL, outcome = NULL WHERE subject = ?', subject),
    )
  }

  receive(tenant: string, application: Application): void {
    const { id, manifestId, subject, eventId, receivedAt: at, evidence } = application
    this.#receive(tenant, { id, manifestId, subject, eventId, at }, { subject, data: evidence })
  }

  decide(tenant: string, names: Names, approved: boolean, by: Reviewer, outcome: Outcome): void {
    const { id, manifestId, subject, eventId } = names
    this.#decide(tenant, { id, manifestId, subject, eventId, approved, by }, { subject, data: outcome })
  }

  has(id: string): boolean {
    return this.#store.get('SELECT 1 FROM applications WHERE id = ?', id) !== undefined
  }

  find(tenant: string, id: string): Application | undefined {
    const row = this.#store.get<Row>(`${SELECT} AND id = ?`, tenant, id)
    return row && fromRow(row)
  }

  get(tenant: string, id: string): Application {
    const application = this.find(tenant, id)
    if (!application) throw notFound('application')
    return application
  }

  /** Returns the subject's approved application, or else a waiting one, or else the latest. */
  ofSubject(tenant: string, subject: string): Application | undefined {
    const row = this.#store.get<{ id: string }>(
      `SELECT id FROM applications WHERE subject = ?
       ORDER BY state = 'approved' DESC, state = 'waiting' DESC, stamp DESC LIMIT 1`,
      subject,
    )
    return row && this.find(tenant, row.id)
  }

  /** The oldest first. */
  entries(tenant: string, states: ApplicationState[], manifestId?: string): Entry[] {
    return this.#store.all<Entry>(
      `SELECT id, subject, stamp ${KEPT} AND state IN (SELECT value FROM json_each(?))
       AND manifest_id = ifnull(?, manifest_id) ORDER BY stamp`,
      ...[tenant, JSON.stringify(states), manifestId ?? null],
    )
  }

  count(tenant: string, state: ApplicationState, manifestId: string): number {
    return this.#count(`${KEPT} AND state = ? AND manifest_id = ?`, tenant, state, manifestId)
  }

  /** Counts erased applications too. */
  countEver(tenant: string, manifestId: string, state?: ApplicationState): number {
    const all = 'FROM applications WHERE tenant = ? AND manifest_id = ?'
    return state
      ? this.#count(`${all} AND state = ?`, tenant, manifestId, state)
      : this.#count(all, tenant, manifestId)
  }

  subjectsOfEvent(tenant: string, eventId: string, limit: number): string[] {
    return this.#subjects(`AND event_id = ? LIMIT ${limit}`, tenant, eventId)
  }

  /** Lists the applicants who hold no pass. */
  subjectsWithoutPass(tenant: string, manifestId: string, limit: number): string[] {
    const noPass = 'NOT EXISTS (SELECT 1 FROM passes WHERE passes.id = subject)'
    return this.#subjects(`AND manifest_id = ? AND ${noPass} LIMIT ${limit}`, tenant, manifestId)
  }

  #subjects(clause: string, ...values: string[]): string[] {
    return this.#store
      .all<{ subject: string }>(`SELECT subject ${KEPT} ${clause}`, ...values)
      .map(({ subject }) => subject)
  }

  #count(from: string, ...values: string[]): number {
    return this.#store.get<{ count: number }>(`SELECT count(*) AS count ${from}`, ...values)?.count ?? 0
  }
}
