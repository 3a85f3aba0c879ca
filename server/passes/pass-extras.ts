import { areaKey } from '../../shared/door/rules.ts'
import { type LabelInUse, MAX_LISTS_PER_PASS } from '../../shared/passes/extras.ts'
import {
  FIELD_LIMITS,
  fieldOf,
  type FieldPlace,
  type Fields,
  fieldsAt,
  labelsAt,
} from '../../shared/passes/fields.ts'
import { ApiError } from '../base/errors.ts'
import { Signal } from '../base/signal.ts'
import type { Recorder } from '../store/journal.ts'
import type { Storage } from '../store/storage.ts'
import {
  defineExtrasLog,
  type ListsChange,
  type PersonalChange,
  type StoredExtras,
  storedExtras,
} from './extras-log.ts'
import { labelsInUse } from './label-sets.ts'

export interface PassOfEvent {
  id: string
  eventId: string
}

/** What is left out stays, also of the fields and lists. Null takes away. */
export interface ExtrasPatch {
  order?: string | null
  /** Any key, such as the host's pass id. It wins over the order, so it is for companions who have none. */
  party?: string | null
  listOnly?: boolean
  fields?: Record<string, string | null | undefined>
  join?: string[]
  leave?: string[]
}

export interface ListsJoining {
  tenant: string
  eventId: string
  passId: string
  lists: string[]
}

interface Difference {
  personal?: PersonalChange
  joined: string[]
  left: string[]
}

/** What a patch changes of the order, party and fields. */
export function personalChangeOf(before: StoredExtras, patch: ExtrasPatch): PersonalChange | undefined {
  const personal: PersonalChange = {}
  for (const name of ['order', 'party'] as const)
    if (patch[name] !== undefined && patch[name] !== (before[name] ?? null)) personal[name] = patch[name]
  if (patch.listOnly !== undefined && patch.listOnly !== !!before.listOnly)
    personal.listOnly = patch.listOnly || null
  const fields = Object.entries(patch.fields ?? {})
    .map(([label, text]): [string, string | null] => [label, text || null])
    .filter(([label, text]) => text !== (fieldOf(before.fields, label) ?? null))
  if (fields.length > 0) personal.fields = fields
  return Object.keys(personal).length > 0 ? personal : undefined
}

function differenceOf(before: StoredExtras, lists: string[], patch: ExtrasPatch): Difference {
  const personal = personalChangeOf(before, patch)
  const wanted = new Map(patch.join?.map((name) => [areaKey(name), name]))
  const unwanted = new Set(patch.leave?.map(areaKey).filter((key) => !wanted.has(key)))
  for (const name of lists) wanted.delete(areaKey(name))
  return { personal, joined: [...wanted.values()], left: lists.filter((name) => unwanted.has(areaKey(name))) }
}

/** Two computers can each add to one pass, so a pass may be past a limit. Only a change that adds more is refused. */
function refuseGrowth(name: string, count: number, growth: number, max: number): void {
  if (growth > 0 && count + growth > max)
    throw new ApiError(400, 'invalid_request', `${name}: a pass can have at most ${max}`)
}

/** Each pass's order, fields and lists. A caller first finds the pass in its tenant. */
export class PassExtras {
  /**
   * Emits inside the transaction, before staff put a guest on lists or reinstate one who is on some. A listener
   * refuses by throwing.
   */
  readonly listsJoining = new Signal<ListsJoining>()
  readonly #storage: Storage
  readonly #record: Recorder<ListsChange, PersonalChange>

  constructor(storage: Storage, passChanging: Signal<string>) {
    this.#storage = storage
    this.#record = defineExtrasLog(storage, passChanging)
  }

  /** A change by staff, within the limits and quotas. Returns whether anything changed. */
  change(tenant: string, pass: PassOfEvent, patch: ExtrasPatch): boolean {
    const [before, lists] = [this.of(pass.id), this.listsOf(pass.id)]
    const join = patch.join?.map((name) => this.#usualSpelling(pass.eventId, name))
    const difference = differenceOf(before, lists, { ...patch, join })
    const { personal, joined, left } = difference
    const growth = (personal?.fields ?? []).reduce(
      (sum, [label, text]) =>
        sum + Number(text !== null) - Number(fieldOf(before.fields, label) !== undefined),
      0,
    )
    refuseGrowth('fields', Object.keys(before.fields ?? {}).length, growth, FIELD_LIMITS.perPass)
    refuseGrowth('lists', lists.length, joined.length - left.length, MAX_LISTS_PER_PASS)
    return this.#storage.store.transaction(() => {
      if (joined.length > 0)
        this.listsJoining.emit({ tenant, eventId: pass.eventId, passId: pass.id, lists: joined })
      return this.#write(tenant, pass, difference)
    })
  }

  /** Like `change`, for an import, which sees to limits and quotas itself. */
  write(tenant: string, pass: PassOfEvent, patch: ExtrasPatch): boolean {
    return this.#write(tenant, pass, differenceOf(this.of(pass.id), this.listsOf(pass.id), patch))
  }

  /** The lists that an import makes a pass on. */
  writeInitialLists(tenant: string, pass: PassOfEvent, join: string[]): void {
    this.#write(tenant, pass, differenceOf({}, [], { join }), true)
  }

  of(id: string): StoredExtras {
    return storedExtras(this.#storage.store, id)
  }

  listsOf(id: string): string[] {
    const sql = 'SELECT name FROM pass_lists WHERE pass_id = ? ORDER BY list_key'
    return this.#storage.store.all<{ name: string }>(sql, id).map(({ name }) => name)
  }

  /** `fieldsAt` for a stored pass, or undefined for none. It reads nothing if the event shows no field there. */
  shownAt(event: Parameters<typeof fieldsAt>[0], id: string, place: FieldPlace): Fields | undefined {
    if (labelsAt(event, place).length === 0) return undefined
    const sql =
      'SELECT fields, barcode FROM pass_extras JOIN passes USING (id) WHERE id = ? AND fields NOT NULL'
    const row = this.#storage.store.get<{ fields: string; barcode: string | null }>(sql, id)
    if (!row) return undefined
    const pass = { fields: JSON.parse(row.fields) as Fields, barcode: row.barcode ?? undefined }
    const shown = fieldsAt(event, pass, place)
    return Object.keys(shown).length > 0 ? shown : undefined
  }

  labels(eventId: string): LabelInUse[] {
    return labelsInUse(this.#storage.store, eventId)
  }

  #usualSpelling(eventId: string, name: string): string {
    const sql = 'SELECT name FROM pass_lists WHERE event_id = ? AND list_key = ? LIMIT 1'
    return this.#storage.store.get<{ name: string }>(sql, eventId, areaKey(name))?.name ?? name
  }

  #write(
    tenant: string,
    { id, eventId }: PassOfEvent,
    { personal, joined, left }: Difference,
    initial?: true,
  ): boolean {
    const lists = [...joined, ...left].map((name, index): [string, boolean] => [name, index < joined.length])
    if (!personal && lists.length === 0) return false
    this.#record(
      tenant,
      { id, eventId, lists: lists.length > 0 ? lists : undefined, initial },
      personal && { subject: id, data: personal },
    )
    return true
  }
}
