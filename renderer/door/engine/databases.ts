import { type DBSchema, deleteDB, type IDBPDatabase, type IDBPTransaction, openDB } from 'idb'
import { type CopyHead, pageOf, type PassRow } from '../../../shared/phone/copy.ts'
import { DOOR_COPY } from '../../ui/staff-storage.ts'
import { randomId } from '../../ui/tab.ts'
import {
  type CopyMark,
  type CopyStep,
  Displaced,
  type StoredDeed,
  type PhoneStorage,
  type Standing,
  type StoredCopy,
} from './storage.ts'

const DOOR_DEEDS = 'gatehouse-door-deeds'
/** The key in a store of one record. */
const ONLY = 0

interface Deeds extends DBSchema {
  tab: { key: number; value: string }
  standing: { key: number; value: Standing }
  deeds: { key: number; value: StoredDeed }
}

interface Copy extends DBSchema {
  head: { key: number; value: CopyHead }
  mark: { key: number; value: CopyMark }
  pages: { key: number; value: string }
  changed: { key: string; value: PassRow }
}

const DEED_STORES = ['tab', 'standing', 'deeds'] as const
const COPY_STORES = ['head', 'mark', 'pages', 'changed'] as const

type Stores<Schema extends DBSchema> = IDBPDatabase<Schema>['objectStoreNames'][number][]
type Work<Schema extends DBSchema, Result> = (
  transaction: IDBPTransaction<Schema, Stores<Schema>, 'readwrite'>,
) => Promise<Result>

/** Gives a function that runs work in one transaction. It connects anew if the browser has closed the database. */
function database<Schema extends DBSchema>(name: string, stores: Stores<Schema>) {
  let connection: Promise<IDBPDatabase<Schema>> | undefined
  const disconnect = (): void => {
    void connection?.then((open) => open.close()).catch(() => undefined)
    connection = undefined
  }
  const begin = async (durability: IDBTransactionDurability) => {
    connection ??= openDB<Schema>(name, 1, {
      upgrade: (made) => stores.forEach((store) => made.createObjectStore(store)),
      blocking: disconnect,
    })
    try {
      return (await connection).transaction(stores, 'readwrite', { durability })
    } catch (error) {
      disconnect()
      throw error
    }
  }
  return async <Result>(work: Work<Schema, Result>, durability: IDBTransactionDurability = 'relaxed') => {
    const transaction = await begin(durability).catch(() => begin(durability))
    const worked = work(transaction).catch((error: unknown) => {
      if (!transaction.error) transaction.abort()
      throw error
    })
    const [result] = await Promise.all([worked, transaction.done])
    return result
  }
}

/** Two databases, so that a verdict never waits for a write of the list, and the list can be deleted whole. */
export class Databases implements PhoneStorage {
  readonly #tab = randomId()
  readonly #deeds = database<Deeds>(DOOR_DEEDS, [...DEED_STORES])
  readonly #copy = database<Copy>(DOOR_COPY, [...COPY_STORES])

  takeOver(): Promise<{ standing?: Standing; deeds: StoredDeed[] }> {
    return this.#deeds(async (all) => {
      await all.objectStore('tab').put(this.#tab, ONLY)
      const standing = await all.objectStore('standing').get(ONLY)
      return { standing, deeds: await all.objectStore('deeds').getAll() }
    })
  }

  keepStanding(standing: Standing): Promise<void> {
    return this.#asOnlyTab((all) => all.objectStore('standing').put(standing, ONLY))
  }

  keepDeeds(deeds: StoredDeed[]): Promise<void> {
    return this.#asOnlyTab(
      (all) => Promise.all(deeds.map((kept) => all.objectStore('deeds').put(kept, kept.number))),
      deeds.some(({ state }) => state === 'unsent') ? 'strict' : 'relaxed',
    )
  }

  dropDeeds(numbers: number[]): Promise<void> {
    return this.#asOnlyTab((all) => Promise.all(numbers.map((key) => all.objectStore('deeds').delete(key))))
  }

  readCopy(): Promise<StoredCopy | undefined> {
    return this.#copy(async (all) => {
      const [head, mark, pages, changed] = await Promise.all([
        all.objectStore('head').get(ONLY),
        all.objectStore('mark').get(ONLY),
        all.objectStore('pages').getAll(),
        all.objectStore('changed').getAll(),
      ])
      return head && mark && { ...mark, head, pages, changed }
    })
  }

  replaceCopy({ head, pages, ...mark }: Omit<StoredCopy, 'changed'>): Promise<void> {
    return this.#copy(async (all) => {
      await Promise.all([
        ...COPY_STORES.map((store) => all.objectStore(store).clear()),
        all.objectStore('head').put(head, ONLY),
        all.objectStore('mark').put(mark, ONLY),
        ...pages.map((page, number) => all.objectStore('pages').put(page, number)),
      ])
    })
  }

  advanceCopy(from: string, { head, rows, gone, ...mark }: CopyStep): Promise<void> {
    return this.#copy(async (all) => {
      const [pages, changed] = [all.objectStore('pages'), all.objectStore('changed')]
      if ((await all.objectStore('mark').get(ONLY))?.cursor !== from) throw new Error('The copy has moved.')
      // An erased guest's old row must not lie under the new one.
      const struck = new Set([...gone, ...rows.filter((row) => row[4]?.erased).map(([id]) => id)])
      const count = struck.size > 0 ? await pages.count() : 0
      for (const number of new Set(count > 0 ? [...struck].map((id) => pageOf(id, count)) : [])) {
        const page = JSON.parse((await pages.get(number)) ?? '[]') as PassRow[]
        await pages.put(JSON.stringify(page.filter(([id]) => !struck.has(id))), number)
      }
      await Promise.all([
        ...gone.map((id) => changed.delete(id)),
        ...rows.map((row) => changed.put(row, row[0])),
        head && all.objectStore('head').put(head, ONLY),
        all.objectStore('mark').put(mark, ONLY),
      ])
    })
  }

  wipeCopy(): Promise<void> {
    return deleteDB(DOOR_COPY)
  }

  /** Web Locks are withheld on plain http, so the check is a part of the write. */
  async #asOnlyTab(work: Work<Deeds, unknown>, durability?: IDBTransactionDurability): Promise<void> {
    await this.#deeds(async (all) => {
      const tab = await all.objectStore('tab').get(ONLY)
      // The browser has cleared its storage.
      if (tab === undefined) await all.objectStore('tab').put(this.#tab, ONLY)
      else if (tab !== this.#tab) throw new Displaced()
      await work(all)
    }, durability)
  }
}
