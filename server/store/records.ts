import { notFound } from '../base/errors.ts'
import { deepFreeze } from '../base/json.ts'
import { ID_PATTERN } from '../base/random.ts'
import { Signal } from '../base/signal.ts'
import { hlcOf, originOf, type Recorder } from './journal.ts'
import { editOf, mergeVersions, type Save, type Version, versionOf } from './record-merge.ts'
import type { Storage } from './storage.ts'
import type { Store } from './store.ts'
import type { SealedJson } from './vault/sealed-json.ts'

/** The kind of record that marks a tenant as deleted. */
export const ENDED_TENANT = 'ended-tenant'
/** The id of the event and the door of "Try it". They are found by it, and are in no list. */
export const SAMPLE_ID = 'samplesamplesamp'

/**
 * What becomes of changes that two computers make while apart. `whole`: the latest save wins, even over a removal.
 * `fields`: each field keeps its latest change, and no edit brings back what has been removed.
 * `groups`: the same, and each member of these fields is a field too.
 */
type Merging = 'whole' | 'fields' | { groups: string[] }

/**
 * Small journaled documents of one kind, such as events or doors.
 * `defaults` fills in fields that a record was saved without, so that a new setting needs no migration.
 */
export class Records<Value extends { id: string }> {
  readonly changed = new Signal<{ tenant: string; id: string }>()
  readonly #store: Store
  readonly #json: SealedJson
  readonly #kind: string
  readonly #defaults: Partial<Value>
  readonly #merging: Merging
  readonly #groups: string[]
  readonly #record: Recorder<Save & { id: string }>
  /** The key is the cached row, so a value is dropped together with its row. */
  readonly #shared = new WeakMap<object, Value>()

  constructor(
    { store, journal }: Storage,
    kind: string,
    defaults: Partial<Value> = {},
    merging: Merging = 'whole',
  ) {
    this.#store = store
    this.#json = journal.json
    this.#kind = kind
    this.#defaults = defaults
    this.#merging = merging
    this.#groups = typeof merging === 'object' ? merging.groups : []
    this.#record = journal.define(`${kind}.saved`, ({ tenant, body: { id, ...save } }, stamp) => {
      // The save goes through JSON, so that this computer merges exactly what the others will receive.
      const arrived = versionOf(JSON.parse(JSON.stringify(save)) as Save, stamp)
      const known = this.#version(tenant, id)
      const { born, edits, value } = known ? mergeVersions(known, arrived) : arrived
      store.run(
        `INSERT INTO records VALUES (@tenant, @kind, @id, @stamp, @stamp, @value, @born, @edits)
         ON CONFLICT DO UPDATE SET first_stamp = min(first_stamp, @stamp), stamp = max(stamp, @stamp),
           value = @value, born = @born, edits = @edits`,
        {
          tenant,
          kind,
          id,
          stamp,
          born,
          edits: JSON.stringify(edits),
          value: value && this.#json.stringify(`${kind}.saved`, value),
        },
      )
      store.afterCommit(() => this.changed.emit({ tenant, id }))
    })
  }

  find(tenant: string, id: string): Value | undefined {
    const row = this.#row(tenant, id)
    return row && this.#parse(row)
  }

  get(tenant: string, id: string): Value {
    return this.find(tenant, id) ?? this.#missing()
  }

  /** `get` for a hot path: parsed once for each change, shared by all callers, and so frozen. */
  getShared(tenant: string, id: string): Readonly<Value> {
    return this.findShared(tenant, id) ?? this.#missing()
  }

  findShared(tenant: string, id: string): Readonly<Value> | undefined {
    const row = this.#row(tenant, id)
    if (!row) return undefined
    let value = this.#shared.get(row)
    if (!value) this.#shared.set(row, (value = deepFreeze(structuredClone(this.#parse(row)))))
    return value
  }

  /** Newest first. */
  list(tenant: string): Value[] {
    return this.#store
      .all<{ value: string }>(
        'SELECT value FROM records WHERE tenant = ? AND kind = ? AND value IS NOT NULL ORDER BY first_stamp DESC',
        tenant,
        this.#kind,
      )
      .map((row) => this.#parse(row))
      .filter(({ id }) => id !== SAMPLE_ID)
  }

  /** Lists records for work outside a request, such as a timer's. Deleted tenants are left out. */
  ofEveryTenant(): { tenant: string; value: Value }[] {
    return this.#store
      .all<{ tenant: string; value: string }>(
        `SELECT tenant, value FROM records AS own WHERE kind = ? AND value IS NOT NULL
           AND NOT EXISTS (SELECT 1 FROM records WHERE tenant = own.tenant AND kind = ?)`,
        this.#kind,
        ENDED_TENANT,
      )
      .map((row) => ({ tenant: row.tenant, value: this.#parse(row) }))
  }

  save(tenant: string, value: Value): Value {
    this.#write(tenant, value.id, value)
    return value
  }

  update(tenant: string, id: string, change: Partial<Value>): Value {
    return this.save(tenant, { ...this.get(tenant, id), ...change })
  }

  remove(tenant: string, id: string): void {
    this.#write(tenant, id, null)
  }

  /** The computer that first saved it, and when by that computer's clock. */
  originOf(tenant: string, id: string): { kiosk: string; at: number } | undefined {
    const sql = 'SELECT first_stamp AS stamp FROM records WHERE tenant = ? AND kind = ? AND id = ?'
    const row = this.#store.get<{ stamp: string }>(sql, tenant, this.#kind, id)
    return row && { kiosk: originOf(row.stamp), at: Math.floor(hlcOf(row.stamp) / 1000) }
  }

  /** Every save that the journal holds, oldest first. */
  protected history(tenant: string): { id: string; version: Version }[] {
    return this.#store
      .all<{ stamp: string; body: string }>(
        `SELECT printf('%014x', hlc) || origin AS stamp, body FROM journal
         WHERE type = '${this.#kind}.saved' AND tenant = ? ORDER BY stamp`,
        tenant,
      )
      .map(({ stamp, body }) => {
        const { id, ...save } = this.#json.parse(body) as Save & { id: string }
        return { id, version: versionOf(save, stamp) }
      })
  }

  #write(tenant: string, id: string, value: Value | null): void {
    const known = this.#merging === 'whole' ? undefined : this.#version(tenant, id)
    // A default that this save fills in is no change, and must not outrank another computer's.
    if (known?.value) known.value = this.#withDefaults(known.value)
    this.#record(tenant, { id, ...editOf(known, value, this.#groups) })
  }

  #version(tenant: string, id: string): Version | undefined {
    const row = this.#store.get<{ born: string; edits: string; value: string | null }>(
      'SELECT born, edits, value FROM records WHERE tenant = ? AND kind = ? AND id = ?',
      tenant,
      this.#kind,
      id,
    )
    if (!row) return undefined
    const edits = JSON.parse(row.edits) as Version['edits']
    return { born: row.born, edits, value: this.#json.parse(row.value ?? 'null') as Version['value'] }
  }

  #row(tenant: string, id: string): { value: string } | undefined {
    const sql = 'SELECT value FROM records WHERE tenant = ? AND kind = ? AND id = ? AND value IS NOT NULL'
    return this.#store.getCached(sql, tenant, this.#kind, id)
  }

  #missing(): never {
    throw notFound(this.#kind.replaceAll('-', ' '))
  }

  #parse(row: { value: string }): Value {
    return this.#withDefaults(this.#json.parse(row.value) as Value)
  }

  #withDefaults<Saved extends object>(saved: Saved): Saved {
    const groups = this.#groups
      .filter((group) => group in this.#defaults)
      .map((group): [string, object] => [
        group,
        { ...(Reflect.get(this.#defaults, group) as object), ...(Reflect.get(saved, group) as object) },
      ])
    return { ...this.#defaults, ...saved, ...Object.fromEntries(groups) }
  }
}

export interface RecordKey {
  tenant: string
  kind: string
  id: string
}

/** Lists the records whose ids are not random. Another computer may have made records with the same ids. */
export function namedRecords(store: Store): RecordKey[] {
  return store.all<RecordKey>('SELECT tenant, kind, id FROM records').filter(({ id }) => !ID_PATTERN.test(id))
}

/** Saves those of the records that this computer has again, so that its values become the latest. */
export function saveAgain({ store, journal }: Storage, keys: RecordKey[]): void {
  store.transaction(() => {
    for (const { tenant, kind, id } of keys) {
      const sql = 'SELECT value FROM records WHERE tenant = ? AND kind = ? AND id = ? AND value IS NOT NULL'
      const row = store.get<{ value: string }>(sql, tenant, kind, id)
      if (row) journal.write(`${kind}.saved`, tenant, { id, value: journal.json.parse(row.value) })
    }
  })
}
