import { WalletError } from '../errors.ts'

const NAME = 'gatehouse-wallet'

/** The database's version is the length of this list. Only ever append to it. */
const MIGRATIONS: ((database: IDBDatabase) => void)[] = [
  (database) => {
    database.createObjectStore('passes', { keyPath: 'id' })
    database.createObjectStore('claims', { keyPath: 'offer.id' })
  },
  (database) => {
    database.createObjectStore('credentials', { keyPath: 'id' })
    database.createObjectStore('waiting', { keyPath: 'id' })
  },
  (database) => database.createObjectStore('applications', { keyPath: 'id' }),
]

const STORES = ['passes', 'claims', 'credentials', 'waiting', 'applications'] as const

export type Stores = Record<(typeof STORES)[number], IDBObjectStore>

/** Runs one transaction, and gives the result of the request that `work` returns once all is committed. */
export async function transact<T>(
  mode: IDBTransactionMode,
  work: (stores: Stores) => IDBRequest<T>,
): Promise<T> {
  let database: IDBDatabase | undefined
  try {
    // Safari drops the connections of pages in the background, so none is kept.
    database = await open()
    const transaction = database.transaction(STORES, mode, { durability: 'strict' })
    const request = work(
      Object.fromEntries(STORES.map((name) => [name, transaction.objectStore(name)])) as Stores,
    )
    await new Promise((resolve, reject) => {
      transaction.oncomplete = resolve
      transaction.onabort = () => reject(transaction.error)
    })
    return request.result
  } catch (cause) {
    throw new WalletError('no_storage', { cause })
  } finally {
    database?.close()
  }
}

function open(): Promise<IDBDatabase> {
  return new Promise((resolve, reject) => {
    const request = indexedDB.open(NAME, MIGRATIONS.length)
    request.onupgradeneeded = ({ oldVersion }) => {
      for (const migrate of MIGRATIONS.slice(oldVersion)) migrate(request.result)
    }
    request.onsuccess = () => resolve(request.result)
    request.onerror = () => reject(request.error)
  })
}
